export { checkpointFolder } from './files/checkpoints.js';
export { loadModel, saveModel } from './files/models.js';
export {
  inspectMarketData,
  readBytes,
  readColumns,
  readMarketData,
  readPositions,
  readScenarios,
} from './files/read.js';
export { type FileContent, writeFileAtomic } from './files/write-atomic.js';
export { type WriteScenariosOptions, writeScenarios } from './files/write-scenarios.js';
export { writeTable } from './files/write-table.js';
export type { Columns, ReadColumnsOptions } from './market/parse-columns.js';
export type { Inspection } from './market/parse-market-data.js';
export type {
  CurveFile,
  DatedFileOptions,
  FileOptions,
  Needs,
  ReadOptions,
  SurfaceFile,
  ValueKind,
} from './options.js';
export type { Money } from './positions/amounts.js';
export type { Holding } from './positions/holding.js';
export {
  parsePositions,
  parseStatement,
  type ReadPositionsOptions,
  type Statement,
} from './positions/parse-positions.js';
export type { ScenarioSource } from './scenarios/batches.js';
export { type ScenarioFormat, scenarioFormatOf } from './scenarios/encode.js';
export type { ReadScenariosOptions } from './scenarios/parse-scenarios.js';
export type { Suspect, SuspectKind } from './suspects/suspect.js';
