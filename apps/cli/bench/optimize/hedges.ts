// A book of the index with short puts, hedged at the start of each month from 2007 and held for that month.

import { readFile } from 'node:fs/promises';
import { createValuer, expectedShortfall, marketOf, type Position, sliceRows } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { sharedPath } from '@esg/dev';
import { readMarketData } from '@esg/io';
import { runOptimize } from '@esg/jobs';

const MONTH = 21;
const BUMP = 1e-4;

/** The index position is worth 100, so a P&L is in percent of it. The puts cover twice that amount. */
function bookAt(level: number): Position[] {
  return [
    { name: 'index', factor: 'SPX', quantity: 100 / level },
    {
      name: 'short puts',
      type: 'put',
      factor: 'SPX',
      quantity: -200 / level,
      strike: '95%',
      maturity: '3M',
      volatility: 'VIX',
    },
  ];
}

/** Neither put is the one that the book has sold, so the hedge cannot simply buy that back. */
const CANDIDATES: readonly Position[] = [
  { name: 'future', type: 'future', factor: 'SPX', quantity: 1 },
  {
    name: 'near put',
    type: 'put',
    factor: 'SPX',
    quantity: 1,
    strike: '100%',
    maturity: '2M',
    volatility: 'VIX',
  },
  {
    name: 'far put',
    type: 'put',
    factor: 'SPX',
    quantity: 1,
    strike: '90%',
    maturity: '6M',
    volatility: 'VIX',
  },
];

export async function hedgeStudy(): Promise<void> {
  const file = sharedPath('data/spx-vix.csv');
  const data = await readMarketData(file, { assets: ['SPX', 'VIX'], roles: { VIX: 'volatility' } });
  const dates = data.dates as readonly string[];
  const prices = await readFile(file);
  const pnls = { unhedged: [] as number[], delta: [] as number[], optimised: [] as number[] };
  const forecasts: number[] = [];
  for (let row = dates.findIndex((date) => date >= '2007'); row + MONTH <= data.rows; row += MONTH) {
    const market = marketOf(sliceRows(data, 0, row));
    const level = market.levels?.[0] as number;
    const book = bookAt(level);
    const files: Record<string, string | Uint8Array> = {
      'prices.csv': prices,
      'book.json': JSON.stringify(book),
      'hedge.json': JSON.stringify(CANDIDATES),
    };
    const { hedge = [], holdout } = await runOptimize(
      {
        files: ['prices.csv'],
        from: dates[row - 2500],
        to: dates[row - 1],
        positions: 'book.json',
        hedge: 'hedge.json',
        horizon: MONTH,
        paths: 2000,
      },
      { readFile: (path) => files[path] },
    );
    const moved = (change: number): number =>
      createValuer({ positions: book }, market, 0).pnl(Float64Array.of(change, 0))[0];
    const delta = (moved(BUMP) - moved(-BUMP)) / (2 * BUMP * level);
    const realized = (added: readonly Position[]): number => {
      const valuer = createValuer({ positions: [...book, ...added] }, market, MONTH);
      const { returns } = sliceRows(data, row, row + MONTH);
      const sums = Float64Array.from([0, 1], (factor) =>
        returns.reduce((sum, one, at) => sum + (at % 2 === factor ? one : 0), 0),
      );
      return valuer.pnl(valuer.steps === 1 ? sums : returns)[0];
    };
    pnls.unhedged.push(realized([]));
    pnls.delta.push(realized([{ ...CANDIDATES[0], quantity: -delta }]));
    pnls.optimised.push(
      realized(CANDIDATES.map((position, at) => ({ ...position, quantity: hedge[at].quantity }))),
    );
    forecasts.push(holdout as number);
  }
  console.log(
    `${forecasts.length} months, in percent of the index held. The mean forecast of the hedged ES was ${mean(forecasts).toFixed(2)}.`,
  );
  console.log('book | ES 95% | worst month | mean P&L');
  for (const [name, own] of Object.entries(pnls))
    console.log(
      [
        name,
        ...[expectedShortfall(own, 0.95), -Math.min(...own), mean(own)].map((one) => one.toFixed(2)),
      ].join(' | '),
    );
}
