import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { assetReturns, conditionLevels, type MarketData } from '@esg/core';
import { column } from '@esg/core/authoring';
import { sampleMarket } from '@esg/core/conformance';
import { DOCS } from '../scripts/pages.js';

const ROWS = 1500;

export interface ExampleFolder {
  readonly path: string;
  remove(): void;
}

const index = sampleMarket({ rows: ROWS });
const stocks = sampleMarket({ rows: ROWS, assets: 3, seed: 2 });
const rates = sampleMarket({ rows: ROWS, assets: 3, seed: 3 });
const months = sampleMarket({ rows: 480, economy: true });
const FILES = {
  'package.json': '{ "type": "module" }',
  'prices.csv': csv(index, { SPX: closes(index, 'A'), VIX: conditionLevels(index, 'VIX') }),
  'stocks.csv': csv(stocks, {
    AAPL: closes(stocks, 'A'),
    MSFT: closes(stocks, 'B'),
    XOM: closes(stocks, 'C'),
  }),
  'curve.csv': csv(index, { '1Y': yields(2.5, 'A'), '5Y': yields(3, 'B'), '10Y': yields(3.5, 'C') }),
  'monthly.csv': csv(months, {
    stocks: closes(months, 'A', 4, 0.007),
    CPI: closes(months, 'CPI'),
    '3M': percents(months, '3M'),
    '10Y': percents(months, '10Y'),
  }),
  'book.csv': `name,type,quantity,factor,multiplier,maturity,coupon,strike,volatility
Index fund,spot,5000,SPX,,,,,
Treasury,bond,500000,,,10Y,par,,
Hedge,put,20,SPX,100,3M,,95%,VIX
`,
};

/** A new folder with what the examples may count on: the packages, and made-up prices, yields and positions. */
export function createExampleFolder(): ExampleFolder {
  const path = mkdtempSync(join(tmpdir(), 'esg-docs-'));
  symlinkSync(join(DOCS, 'node_modules'), join(path, 'node_modules'), 'junction');
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(path, name), text);
  return { path, remove: () => rmSync(path, { recursive: true }) };
}

function closes(data: MarketData, asset: string, scale = 1, growth = 0): Float64Array {
  let total = 0;
  return assetReturns(data, asset).map((change) => {
    total += scale * change + growth;
    return 100 * Math.exp(total);
  });
}

function percents({ prices, assets }: MarketData, rate: string): Float64Array {
  return column(prices ?? new Float64Array(), assets.length, assets.indexOf(rate)).map(
    (level) => 100 * level,
  );
}

/** Percent, from `start`. */
function yields(start: number, asset: string): Float64Array {
  return closes(rates, asset).map((close) => start + 2 * Math.log(close / 100));
}

function csv({ dates }: MarketData, columns: Record<string, Float64Array>): string {
  const rows = (dates ?? []).map((date, row) => [
    date,
    ...Object.values(columns).map((values) => values[row].toFixed(3)),
  ]);
  return `${[['date', ...Object.keys(columns)], ...rows].join('\n')}\n`;
}
