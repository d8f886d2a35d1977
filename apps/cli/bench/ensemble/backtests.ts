// Walk-forward runs of the default model against a benchmark model, with one row for each book.
import { fileURLToPath } from 'node:url';
import {
  type CompareOptions,
  compareModels,
  createEnsemble,
  type Executor,
  type RankedModel,
  usualModels,
} from '@esg/backtest';
import { classicalModels } from '@esg/classical';
import type { Model } from '@esg/core';
import { sharedMarket } from '@esg/dev';
import { readMarketData } from '@esg/io';
import { DEFAULT_MODEL, modelOf } from '@esg/jobs/internal';
import {
  type Book,
  booksWithVix,
  LEVELS,
  listedBooks,
  ohlcBooks,
  type Parts,
  percent,
  positionBooks,
  print,
  RIVAL,
} from './markets.js';

const SIGNIFICANCE = 0.05;
/** A few books of spreads can dominate the mean, so the mean is also given without this many best books. */
const BEST_BOOKS = 3;
const SHIFTS = [2];
const SAMPLE = fileURLToPath(
  new URL('../../../../packages/jobs/dist/sample/sp500-2000.csv', import.meta.url),
);

function passed({ levels }: RankedModel, test: 'kupiec' | 'christoffersen'): number {
  return levels.filter((level) => (level[test].pValue ?? 1) >= SIGNIFICANCE).length;
}

/** One row for each book, and then their summary. Counts in brackets are those of the benchmark model. */
async function race(
  books: readonly Book[],
  rival: Model,
  options: Partial<CompareOptions>,
  label = DEFAULT_MODEL,
): Promise<void> {
  const models = [await modelOf(label), rival];
  const rows: number[][] = [];
  print(
    'book',
    "FZ0 minus the rival's",
    'Diebold-Mariano p',
    'exceedances',
    'Kupiec',
    'conditional coverage',
  );
  for (const { name, data, portfolio, start } of books) {
    const run = await compareModels(data, {
      models,
      portfolio,
      start,
      levels: LEVELS,
      refitEvery: 63,
      ...options,
    });
    const [own, other] = models.map(({ label }) => run.models.filter(({ model }) => model === label)[0]);
    if (run.ranking.score !== 'fz0' || own.failures.length > 0)
      throw new Error(`${name}: ${run.warnings.join(' ')}`);
    const gap = own.score - other.score;
    const p = run.models[1].dieboldMariano?.pValue ?? 1;
    const counts = (['kupiec', 'christoffersen'] as const).flatMap((test) => [
      passed(own, test),
      passed(other, test),
    ]);
    const shares = own.levels.map(({ exceedances }) => percent(exceedances / run.rows.length));
    print(name, gap.toFixed(4), p.toFixed(3), shares.join(' '), ...coverageCells(counts));
    rows.push([gap, Number(p < SIGNIFICANCE && gap < 0), Number(p < SIGNIFICANCE && gap > 0), ...counts]);
  }
  const [gaps, wins, losses, ...counts] = rows.reduce((sums, row) => sums.map((sum, i) => sum + row[i]));
  const tests = `of ${LEVELS.length * books.length}`;
  print(
    'all',
    (gaps / books.length).toFixed(4),
    `${wins} wins, ${losses} losses`,
    tests,
    ...coverageCells(counts),
  );
  const rest = rows
    .map(([gap]) => gap)
    .sort((a, b) => a - b)
    .slice(BEST_BOOKS);
  if (rest.length > BEST_BOOKS)
    print(`without the best ${BEST_BOOKS}`, (rest.reduce((sum, gap) => sum + gap) / rest.length).toFixed(4));
}

function coverageCells(counts: readonly number[]): string[] {
  return [`${counts[0]} (${counts[1]})`, `${counts[2]} (${counts[3]})`];
}

export function backtestParts(executor: Executor): Parts {
  const rival = (): Promise<Model> => modelOf(RIVAL);
  return {
    'one-day': async () => race(listedBooks(), await rival(), { executor }),
    'ten-day': async () =>
      race(listedBooks(), await rival(), { executor, horizon: 10, refitEvery: 250, paths: 4000 }),
    /**
     * Ten-day periods do not overlap, so only one day in ten starts a period. This run shows how much the
     * choice of those days matters.
     */
    async 'ten-day-shifted'() {
      for (const shift of SHIFTS) {
        const books = listedBooks().map((book) => ({
          ...book,
          start: shift + (book.data.dates?.findIndex((date) => date >= String(book.start)) ?? 0),
        }));
        print(`starting ${shift} days later`);
        await race(books, await rival(), { executor, horizon: 10, refitEvery: 250, paths: 4000 });
      }
    },
    ohlc: async () => race(await ohlcBooks(), await rival(), { executor }),

    /** The share of exceedances, with the p-values of Kupiec's test and of conditional coverage. */
    async positions() {
      const models = [await modelOf(DEFAULT_MODEL)];
      for (const { name, data, portfolio, start } of await positionBooks()) {
        const run = await compareModels(data, { models, portfolio, start, levels: LEVELS, executor });
        const cells = run.models[0].levels.map(
          ({ exceedances, kupiec, christoffersen }) =>
            `${percent(exceedances / run.rows.length)} (${kupiec.pValue?.toFixed(3)}, ${christoffersen.pValue?.toFixed(3)})`,
        );
        print(name, `from ${run.dates?.[0]}`, ...cells);
      }
    },

    /**
     * Compares the model with and without the VIX, on books that are related to it and books that are not.
     */
    async index() {
      const names = ['us20', 'JPM', 'GLD', 'TLT', 'HYG', 'XOM-CVX'];
      await race(
        await booksWithVix(names),
        await modelOf('multiscale'),
        { executor },
        `${DEFAULT_MODEL}:index=FEAR`,
      );
    },

    /** Compares the default model with the pool that is used when `multiscale` is not available. */
    async vix() {
      const data = sharedMarket('spx-vix.csv', {
        conditions: ['VIX'],
        priceRange: ['2000-01-03', '2020-12-31'],
      });
      const members = [
        'fhs:filter=garch',
        'fhs:filter=index,window=1000',
        'garch:variance=gjr,distribution=empirical,regressors=true',
      ];
      const pool = createEnsemble(classicalModels)({ members });
      await race([{ name: 'S&P 500', data, portfolio: {}, start: '2005-01-01' }], pool, { executor });
    },

    async demo() {
      const data = await readMarketData(SAMPLE, { field: 'close' });
      const { models } = await compareModels(data, {
        models: await Promise.all(usualModels(data).map((label) => modelOf(label))),
        executor,
      });
      for (const { rank, model, score } of models) print(rank, model, score.toFixed(4));
    },
  };
}
