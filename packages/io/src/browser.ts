/**
 * The reader without a file system, for browsers and web workers.
 * @module
 */

export { parseColumns } from './market/parse-columns.js';
export { type Inspection, parseMarketData } from './market/parse-market-data.js';
export type {
  CurveFile,
  DatedFileOptions,
  FileOptions,
  NamedBytes,
  Needs,
  ReadOptions,
  SurfaceFile,
  ValueKind,
} from './options.js';
export { parseModel } from './parse-model.js';
export { parseFlows } from './plans/parse-flows.js';
export { parseLifeTables } from './plans/parse-life-tables.js';
export type { Money } from './positions/amounts.js';
export type { Holding } from './positions/holding.js';
export {
  parsePositions,
  parseStatement,
  type ReadPositionsOptions,
  type Statement,
} from './positions/parse-positions.js';
export { parseLatestCurve } from './rates/latest-curve.js';
export type { ScenarioSource } from './scenarios/batches.js';
export { encodeScenarios, type ScenarioFormat, scenarioFormatOf } from './scenarios/encode.js';
export { parseScenarios } from './scenarios/parse-scenarios.js';
export type { Suspect, SuspectKind } from './suspects/suspect.js';
export { parseRecords, type TableRecord } from './table/parse-records.js';
export { encodeTable } from './write/csv.js';
