/**
 * The reader without a file system, for browsers and web workers.
 * @module
 */
export { type Inspection, parseMarketData } from './market/parse-market-data.js';
export type {
  CurveFile,
  DatedFileOptions,
  FileOptions,
  NamedBytes,
  Needs,
  ReadOptions,
  ValueKind,
} from './options.js';
export { parsePositions, type ReadPositionsOptions } from './positions/parse-positions.js';
export type { Suspect, SuspectKind } from './suspects/suspect.js';
