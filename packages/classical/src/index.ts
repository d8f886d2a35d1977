// These are re-exported from core, because a strict package manager hides core from a program that depends
// only on this package.
export {
  assessRisk,
  createMarketData,
  EsgError,
  type FittedModel,
  forecastRisk,
  type MarketData,
  measureRisk,
  type Portfolio,
  type RiskEstimate,
  type ScenarioSet,
} from '@esg/core';
export { type BootstrapOptions, bootstrap } from './bootstrap/bootstrap.js';
export { dcc, type FittedDcc } from './dcc/dcc.js';
export type { DccOptions } from './dcc/options.js';
export { economy } from './economy/economy.js';
export type { EconomyOptions } from './economy/options.js';
export { fhs } from './fhs/fhs.js';
export type { FhsOptions } from './fhs/options.js';
export { type FittedGarch, garch } from './garch/garch.js';
export { type GarchVixMethods, garchVix } from './garch-vix/garch-vix.js';
export type { GarchVixOptions } from './garch-vix/options.js';
export { type HistoricalOptions, historical } from './historical/historical.js';
export { hmm } from './hmm/hmm.js';
export type { GarchOptions } from './margins/options.js';
export type { Regime, RegimeMethods } from './markov/methods.js';
export type { RegimeOptions } from './markov/options.js';
export { classicalModels } from './models.js';
export { type MsarOptions, msar } from './msar/msar.js';
export { multiscale } from './multiscale/multiscale.js';
export type { MultiscaleOptions } from './multiscale/options.js';
export { restoreModel } from './restore.js';
