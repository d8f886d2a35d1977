/**
 * Portfolios that are traded and drawn on along paths.
 * @module
 */

export type { Outlook } from './model/outlook.js';
export type { Flow } from './paths/flows.js';
export { type Account, Ledger, type LedgerOptions, type Policy } from './planning/ledger.js';
export type { LifeTable } from './planning/mortality.js';
export type { Allocation, Plan } from './planning/plan.js';
export type { ProjectedYear, YearlyReturn } from './planning/plan-record.js';
export { type ProjectOptions, project, replayPlan } from './planning/project.js';
export type { Projection } from './planning/projection.js';
export { separateSteady, type WithoutSteady } from './planning/steady.js';
