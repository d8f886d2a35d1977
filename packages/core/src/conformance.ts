/**
 * The checks that every model must pass, and the synthetic market data that they run on.
 * @module
 */
export { type ConformanceCheck, type ConformanceSettings, conformanceChecks } from './conformance/checks.js';
export { type SampleMarketOptions, sampleMarket } from './conformance/sample-market.js';
