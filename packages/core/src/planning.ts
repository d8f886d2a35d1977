/**
 * Projection of portfolios with contributions, withdrawals and rebalancing along simulated paths.
 * @module
 */

export type { Outlook } from './model/outlook.js';
export type { Flow } from './paths/flows.js';
export type { Alternative, ShareSearch } from './planning/alternatives.js';
export { type CashFlowLayout, forCashFlowModel } from './planning/cash-flow-model.js';
export { type Account, Ledger, type LedgerOptions, type Policy } from './planning/ledger.js';
export type { FundingYear, LiabilitiesToday } from './planning/liabilities.js';
export type { LifeTable } from './planning/mortality.js';
export { type Allocation, type Plan, paysOut } from './planning/plan.js';
export type { ProjectedYear, SpendingCuts, SpendingYear } from './planning/plan-record.js';
export { type ProjectOptions, project, replayPlan } from './planning/project.js';
export type { Comparisons, Projection } from './planning/projection.js';
export type { HoldingReturn, YearlyReturn } from './planning/return-record.js';
export type { StartEffect } from './planning/start-effect.js';
export { separateSteady, type WithoutSteady } from './planning/steady.js';
