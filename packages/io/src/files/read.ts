import { open } from 'node:fs/promises';
import { EsgError, type MarketData, type Position, type ScenarioSet } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { releasable } from '../formats/release.js';
import { collectBytes, requireSize } from '../limits.js';
import { type Columns, parseColumns, type ReadColumnsOptions } from '../market/parse-columns.js';
import { type Inspection, parseMarketData } from '../market/parse-market-data.js';
import {
  checkOptions,
  DATED_FILE_KEYS,
  FILE_KEYS,
  type FileOptions,
  type NamedBytes,
  READ_KEYS,
  type ReadOptions,
} from '../options.js';
import { POSITIONS_KEYS, parsePositions, type ReadPositionsOptions } from '../positions/parse-positions.js';
import { parseScenarios, type ReadScenariosOptions } from '../scenarios/parse-scenarios.js';
import { accessError } from './access.js';

/** Reads market data from a file, or from several that are joined by date. `-` is standard input. With a curve, the list may be empty. */
export async function readMarketData(
  paths: string | readonly string[],
  options: ReadOptions = {},
): Promise<MarketData> {
  return (await inspectMarketData(paths, options)).data;
}

/** Reads like {@link readMarketData}, and also returns the decisions, the warnings and the suspect values. */
export async function inspectMarketData(
  paths: string | readonly string[],
  options: ReadOptions = {},
): Promise<Inspection> {
  checkOptions('readMarketData', options, READ_KEYS);
  const files: NamedBytes[] = [];
  for (const path of [paths].flat()) files.push(await readBytes(path, options));
  async function withBytes<Source extends { file: string | NamedBytes }>(
    sources: readonly Source[] = [],
  ): Promise<Source[]> {
    const read: Source[] = [];
    for (const source of sources) {
      const { file } = source;
      read.push({ ...source, file: typeof file === 'string' ? await readBytes(file, options) : file });
    }
    return read;
  }
  const [curves, surfaces] = [await withBytes(options.curves), await withBytes(options.surfaces)];
  return parseMarketData(files, { ...options, curves, surfaces });
}

/**
 * Reads the named columns without converting them to returns, such as a P&L and a VaR series. Rows with a gap
 * are left out, with a warning, unless `keepGaps` is set.
 */
export async function readColumns(path: string, options: ReadColumnsOptions): Promise<Columns> {
  checkOptions('readColumns', options, ['columns', 'keepGaps', ...DATED_FILE_KEYS]);
  return parseColumns(await readBytes(path, options), options);
}

/**
 * Reads a book from CSV, xlsx or JSON, with one row for each position. An unreadable row is an error that
 * names the row.
 */
export async function readPositions(path: string, options: ReadPositionsOptions = {}): Promise<Position[]> {
  checkOptions('readPositions', options, POSITIONS_KEYS);
  return parsePositions(await readBytes(path, options), options);
}

/** Reads a file with the columns `path,step,<asset>...`, as {@link writeScenarios} writes it. */
export async function readScenarios(path: string, options: ReadScenariosOptions = {}): Promise<ScenarioSet> {
  checkOptions('readScenarios', options, ['input', 'lastPrices', 'market', 'roles', ...FILE_KEYS]);
  return parseScenarios(await readBytes(path, options), options);
}

/** Reads the content of a file. A file that exceeds the size limit is refused before it is read. */
export async function readBytes(path: string, options: FileOptions): Promise<NamedBytes> {
  if (typeof path !== 'string')
    throw new EsgError('INVALID_OPTION', `A file is named by its path; got ${quote(path)}.`);
  try {
    if (path === '-')
      return { name: 'stdin', bytes: await collectBytes('Standard input', process.stdin, options) };
    const file = await open(path);
    try {
      const stats = await file.stat();
      requireSize(quote(path), stats.size, options);
      // A pipe has no size to check beforehand.
      const bytes = stats.isFile()
        ? releasable(await file.readFile())
        : await collectBytes(quote(path), file.createReadStream({ autoClose: false }), options);
      return { name: path, bytes };
    } finally {
      await file.close();
    }
  } catch (error) {
    throw accessError(error, 'read', path);
  }
}
