import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { createMarketData, type MarketData } from '@esg/core';

const folder = process.env.ESG_SHARED_DIR;

/** Whether ESG_SHARED_DIR names the folder of real data. Use it as `describe.skipIf(!hasSharedData)`. */
export const hasSharedData: boolean = Boolean(folder);

/** A path under ESG_SHARED_DIR, such as `data/spx-vix.csv`. */
export function sharedPath(relative: string): string {
  if (!folder) throw new Error('Set ESG_SHARED_DIR to the folder that holds data/ and reference/.');
  return join(folder, relative);
}

/** The parsed JSON of another tool's results, such as `garch`. */
export function sharedReference(name: string): unknown {
  return JSON.parse(readFileSync(sharedPath(`reference/${name}.json`), 'utf8'));
}

export interface SharedMarketOptions {
  /** The default is every column that is not a condition. */
  readonly assets?: readonly string[];
  readonly conditions?: readonly string[];
  /** The first and last close, as in the `priceRange` of the reference files. */
  readonly priceRange?: readonly [string, string];
}

/**
 * Reads one of the clean data files. It does not use `@esg/io`, so that the tests of any package can call it.
 * Files without dates contain returns in percent.
 */
export function sharedMarket(file: string, options: SharedMarketOptions = {}): MarketData {
  const bytes = readFileSync(sharedPath(`data/${file}`));
  const text = (file.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
  const [header, ...all] = text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  if (header[0] !== 'date')
    return createMarketData({ returns: { [header[0]]: all.map(([cell]) => Number(cell) / 100) } });

  const { conditions = [], priceRange: [first, last] = ['0', '9'] } = options;
  const { assets = header.slice(1).filter((name) => !conditions.includes(name)) } = options;
  const rows = all.filter(([date]) => date >= first && date <= last);
  const series = (names: readonly string[]): Map<string, number[]> =>
    new Map(
      names.map((name) => {
        const index = header.indexOf(name);
        return [name, rows.map((row) => Number(row[index]))];
      }),
    );
  return createMarketData({
    prices: series(assets),
    conditions: series(conditions),
    dates: rows.map(([date]) => date),
  });
}
