// Compares instruments with real data. The tests use these checks, and `study:instruments` prints them in
// full.
import { readFileSync } from 'node:fs';
import {
  bookExposures,
  createValuer,
  EsgError,
  type MarketData,
  marketOf,
  type Portfolio,
  type Position,
  realizedPnl,
} from '@esg/core';
import { column, covarianceMatrix, variance } from '@esg/core/authoring';
import { marketBefore } from '@esg/core/internal';
import { sharedPath } from '@esg/dev';
import { readMarketData } from '@esg/io';

const data = (name: string): string => sharedPath(`data/${name}.csv`);
const rowsOf = (history: MarketData): number[] => Array.from({ length: history.rows }, (_, row) => row);

function legs(
  ...terms: [quantity: number, type: 'call' | 'put', strike: number, maturity: string][]
): Position[] {
  return terms.map(([quantity, type, strike, maturity]) => ({
    type,
    factor: 'SPX',
    quantity,
    strike: `${strike}%`,
    maturity,
  }));
}
const straddle = (maturity: string): Position[] =>
  legs([1, 'call', 100, maturity], [1, 'put', 100, maturity]);

export const OPTION_BOOKS: Readonly<Record<string, Position[]>> = {
  '3-month straddle': straddle('3M'),
  '1-year straddle': straddle('1Y'),
  '2-year straddle': straddle('2Y'),
  '3-month 92% put': legs([1, 'put', 92, '3M']),
  '1-year 95% put': legs([1, 'put', 95, '1Y']),
  '3-month strangle': legs([1, 'put', 93, '3M'], [1, 'call', 107, '3M']),
  'short 3-month, long 1-year call': legs([-1, 'call', 100, '3M'], [1, 'call', 100, '1Y']),
};

/**
 * The standard deviation of each book's daily P&L from its options' prices and the VIX, divided by that on
 * the real surface.
 */
export async function optionBookRatios(): Promise<Record<string, number>> {
  const surfaces = [{ file: data('spx-iv-surface'), underlying: 'SPX' }];
  const history = await readMarketData(data('spx-vix'), { surfaces, missing: 'drop' });
  const plain = { ...history, factors: history.factors?.map(({ surface: _, ...factor }) => factor) };
  const ratios = Object.entries(OPTION_BOOKS).map(([name, positions]) => {
    const real = rowsOf(history).map((row) => realizedPnl(history, { positions }, row));
    const approximate = rowsOf(history).map((row) => {
      const { values } = createValuer({ positions }, marketBefore(history, row), 0);
      const priced = positions.map((one, i) => ({
        ...one,
        price: values[i] / (one.quantity ?? 1),
        volatility: 'VIX',
      }));
      return realizedPnl(plain, { positions: priced }, row);
    });
    return [name, Math.sqrt(variance(approximate) / variance(real))];
  });
  return Object.fromEntries(ratios);
}

/**
 * Values every `step`-th quote of an option chain. `wrong` lists the quotes that are neither repriced nor
 * refused for breaking a price bound.
 */
export async function chainOutcomes(
  name: string,
  style: Position['style'],
  step: number,
): Promise<{ repriced: number; refused: number; wrong: string[] }> {
  const lines = readFileSync(data(`chain-${name}-2023-09-14`), 'utf8')
    .trim()
    .split('\n')
    .slice(1);
  const curves = [{ file: data('ust-par-yields'), quote: 'par' as const }];
  const rates = marketOf(await readMarketData([], { curves, from: '2023-09-01', to: '2023-09-14' }));
  const spot = Number(lines[0].split(',')[1]);
  const market = {
    ...rates,
    assets: [name, ...rates.assets],
    factors: [{ kind: 'price' as const }, ...(rates.factors ?? [])],
    levels: Float64Array.of(spot, ...(rates.levels ?? [])),
  };
  const outcomes = { repriced: 0, refused: 0, wrong: [] as string[] };
  for (let row = 0; row < lines.length; row += step) {
    const [, , , maturity, type, strike, bid, ask] = lines[row].split(',');
    const price = (Number(bid) + Number(ask)) / 2;
    // The dividend yield of the index was about 1.5% at that time.
    const position = {
      type,
      factor: name,
      quantity: 1,
      maturity,
      strike: Number(strike),
      price,
      style,
      dividend: 1.5,
      row,
    };
    try {
      const [value] = createValuer({ positions: [position as Position] }, market, 0).values;
      if (Math.abs(value - price) < 1e-9 * spot) outcomes.repriced++;
      else outcomes.wrong.push(`${lines[row]}: ${value}`);
    } catch (error) {
      if (
        error instanceof EsgError &&
        new RegExp(`row ${row} .*(er bound of|above zero)`).test(error.message)
      )
        outcomes.refused++;
      else outcomes.wrong.push(`${lines[row]}: ${error}`);
    }
  }
  return outcomes;
}

/**
 * The correlation between the daily P&L of an 8-year linker at par and the return of the fund TIP, from 2005.
 */
export async function linkerCorrelation(): Promise<number> {
  const curves = [{ file: data('tips-real-yields'), quote: 'par' as const, isReal: true as const }];
  const needed = (): { factors: string[] } => ({ factors: ['TIP', 'real 5Y', 'real 7Y', 'real 10Y'] });
  const history = await readMarketData(data('tips-floating-etfs'), {
    assets: ['TIP'],
    curves,
    needed,
    from: '2005-01-01',
    missing: 'drop',
  });
  const linker: Portfolio = { positions: [{ type: 'linker', quantity: 1, maturity: '8Y', coupon: 'par' }] };
  const fund = column(history.returns, history.assets.length, 0);
  const pairs = Float64Array.from(
    rowsOf(history).flatMap((row) => [realizedPnl(history, linker, row), Math.expm1(fund[row])]),
  );
  const [own, shared, , other] = covarianceMatrix(pairs, 2);
  return shared / Math.sqrt(own * other);
}

/**
 * The share of the yen exposure of Japanese shares that remains after a forward hedge, for a book in euros.
 */
export async function hedgedYenExposure(): Promise<number> {
  const curves = [{ file: data('euro-zero-yields'), quote: 'zero' as const, currency: 'EUR' }];
  const history = await readMarketData([data('ohlc-nikkei'), data('fx-ecb')], {
    curves,
    from: '2023-01-01',
    to: '2023-12-01',
  });
  const market = marketOf(history);
  const shares: Position = { factor: history.assets[0], value: 1e9, currency: 'JPY' };
  const euros = 1e9 / (market.levels?.[market.assets.indexOf('EURJPY')] ?? Number.NaN);
  const yenOf = (...positions: Position[]): number =>
    bookExposures({ positions, base: 'EUR' }, market).find(({ name }) => name === 'JPY')?.amount ??
    Number.NaN;
  return Math.abs(
    yenOf(shares, { type: 'forward', factor: 'EURJPY', quantity: euros, maturity: '3M' }) / yenOf(shares),
  );
}
