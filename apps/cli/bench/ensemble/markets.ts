// The books that the default model is measured on.
import { type MarketData, neededFactors, type Portfolio, type Position } from '@esg/core';
import { sharedMarket, sharedPath, sharedReference } from '@esg/dev';
import { type ReadOptions, readMarketData } from '@esg/io';

export type Parts = Readonly<Record<string, () => Promise<void>>>;

export interface Book {
  readonly name: string;
  readonly data: MarketData;
  readonly portfolio: Portfolio;
  /** The first day that is forecast. */
  readonly start?: string | number;
}

interface ListedBook {
  readonly name: string;
  readonly file: string;
  readonly weights?: Readonly<Record<string, number>>;
  readonly start: string;
  readonly to?: string;
}

export const LEVELS: readonly number[] = [0.95, 0.975, 0.99];
export const RIVAL = 'fhs:filter=garch';

/** The number of daily rows in five years. */
const FIRST_WINDOW = 1250;

export const print = (...cells: unknown[]): void => console.log(`| ${cells.join(' | ')} |`);
export const percent = (share: number, digits = 2): string => `${(100 * share).toFixed(digits)}%`;

export function quantile(values: readonly number[], probability: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const at = probability * (sorted.length - 1);
  const below = sorted[Math.floor(at)];
  return below + (at % 1) * (sorted[Math.ceil(at)] - below);
}

/**
 * The 28 books of shares, funds and oil. Their data have either the held columns only, or all columns of the
 * file.
 */
export function listedBooks(columns: 'held' | 'all' = 'held'): Book[] {
  return (sharedReference('books') as ListedBook[]).map(({ name, file, weights, start, to = '9' }) => {
    const assets = weights && columns === 'held' ? Object.keys(weights) : undefined;
    return {
      name,
      data: sharedMarket(file, { assets, priceRange: ['0', to] }),
      portfolio: { weights },
      start,
    };
  });
}

/**
 * Some of the books, with the VIX. Its column is named FEAR, so that a model uses it as an index only if it
 * is told to.
 */
export function booksWithVix(names: readonly string[]): Promise<Book[]> {
  const books = (sharedReference('books') as ListedBook[]).filter(({ name }) => names.includes(name));
  return Promise.all(
    books.map(async ({ name, file, weights, start }) => {
      const assets = weights ? Object.keys(weights) : sharedMarket(file).assets;
      const files = [file, 'spx-vix.csv'].map((one) => sharedPath(`data/${one}`));
      const data = await readMarketData(files, { assets, conditions: ['VIX'] });
      return { name, data: { ...data, conditions: ['FEAR'] }, portfolio: { weights }, start };
    }),
  );
}

export function ohlcBooks(): Promise<Book[]> {
  return Promise.all(
    ['spx', 'dax', 'nikkei', 'ftse'].map(async (name) => {
      const data = await readMarketData(sharedPath(`data/ohlc-${name}.csv`));
      return { name, data, portfolio: {}, start: FIRST_WINDOW };
    }),
  );
}

/** Bonds, options and currencies. */
export function positionBooks(): Promise<Book[]> {
  const path = (file: string): string => sharedPath(`data/${file}.csv`);
  const dollars = { curves: [{ file: path('ust-par-yields'), quote: 'par', currency: 'USD' }] } as const;
  const euros = { curves: [{ file: path('euro-zero-yields'), quote: 'zero', currency: 'EUR' }] } as const;
  const bond = (maturity: string, quantity = 1e6): Position => ({
    type: 'bond',
    coupon: 'par',
    maturity,
    quantity,
  });
  const option = { factor: 'SPX', quantity: -100, maturity: '30D', volatility: 'VIX' };
  const books: [name: string, files: string[], options: ReadOptions, portfolio: Portfolio][] = [
    ['10-year Treasury', [], dollars, { base: 'USD', positions: [bond('10Y')] }],
    ['2s10s steepener', [], dollars, { base: 'USD', positions: [bond('2Y', 4.3e6), bond('10Y', -1e6)] }],
    ['10-year euro bond', [], euros, { base: 'EUR', positions: [bond('10Y')] }],
    [
      'Baa bond',
      ['baa-spread'],
      { ...dollars, rates: ['BAA10Y'] },
      { base: 'USD', positions: [{ ...bond('10Y'), spread: 'BAA10Y' }] },
    ],
    [
      'short strangle',
      ['spx-vix'],
      {},
      {
        positions: [
          { ...option, type: 'put', strike: '95%' },
          { ...option, type: 'call', strike: '105%' },
        ],
      },
    ],
    [
      'dollar shares and bonds, in euros',
      ['spx-vix', 'fx-ecb'],
      dollars,
      {
        base: 'EUR',
        positions: [
          { factor: 'SPX', value: 6e5, currency: 'USD' },
          { ...bond('10Y', 4e5), currency: 'USD' },
        ],
      },
    ],
  ];
  return Promise.all(
    books.map(async ([name, files, options, portfolio]) => {
      const needed: ReadOptions['needed'] = (available) => ({ factors: neededFactors(portfolio, available) });
      const data = await readMarketData(files.map(path), { ...options, needed });
      return { name, data, portfolio, start: FIRST_WINDOW };
    }),
  );
}
