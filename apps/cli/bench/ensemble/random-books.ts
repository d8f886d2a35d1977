// Checks whether one fit is good for every book, with one-day forecasts for 12 random books on each of four
// panels.
import { type MarketData, type Model, type Portfolio, selectColumns, sliceRows } from '@esg/core';
import { selectTail, tailOf } from '@esg/core/internal';
import { sharedMarket, sharedReference } from '@esg/dev';
import { fz0 } from '@esg/eval';
import { DEFAULT_MODEL, modelOf } from '@esg/jobs/internal';
import { LEVELS, type Parts, percent, print, RIVAL } from './markets.js';

const REFIT_EVERY = 250;

interface Panel {
  readonly file: string;
  readonly assets: readonly string[];
  readonly firstForecastRow: number;
  readonly books: readonly { readonly group: string; readonly weights: Readonly<Record<string, number>> }[];
}

/** A book's mean FZ0 over the days and levels, and its share of exceedances at the highest level. */
interface BookRecord {
  score: number;
  hits: number;
}

function linearPnls(returns: Float64Array, amounts: Float64Array): Float64Array {
  const pnls = new Float64Array(returns.length / amounts.length);
  for (let row = 0, at = 0; row < pnls.length; row++) {
    let sum = 0;
    for (let asset = 0; asset < amounts.length; asset++) sum += amounts[asset] * returns[at++];
    pnls[row] = sum;
  }
  return pnls;
}

async function walk(
  model: Model,
  data: MarketData,
  start: number,
  books: readonly Portfolio[],
  target?: Portfolio,
): Promise<BookRecord[]> {
  const records = books.map(() => ({ score: 0, hits: 0 }));
  const days = data.rows - start;
  for (let first = start; first < data.rows; first += REFIT_EVERY) {
    let fitted = await model.fit(sliceRows(data, 0, first), { target: target && { portfolio: target } });
    for (let row = first; row < Math.min(data.rows, first + REFIT_EVERY); row++) {
      const law = fitted.nextStep();
      if (law?.kind !== 'finite')
        throw new Error(`${model.label} has no finite set of outcomes for its next step.`);
      books.forEach(({ weights = {} }, at) => {
        const amounts = Float64Array.from(data.assets, (name) => weights[name] ?? 0);
        const [realized] = linearPnls(sliceRows(data, row, row + 1).returns, amounts);
        const tail = selectTail(linearPnls(law.returns, amounts), law.probabilities, 1 - LEVELS[0]);
        const risk = LEVELS.map((level) => ({ level, ...tailOf(tail, level) }));
        for (const forecast of risk) records[at].score += fz0(realized, forecast) / (days * LEVELS.length);
        records[at].hits += Number(-realized > risk[LEVELS.length - 1].var) / days;
      });
      fitted = fitted.update(sliceRows(data, row, row + 1));
    }
  }
  return records;
}

export const randomBookParts: Parts = {
  /**
   * Compares one fit without a target with the rival model, and with a separate fit for each book. That fit
   * uses only the book's columns, and has the book as its target.
   */
  async 'random-books'() {
    const [model, rival] = await Promise.all([DEFAULT_MODEL, RIVAL].map((label) => modelOf(label)));
    const results: { file: string; group: string; figures: number[] }[] = [];
    for (const { file, assets, firstForecastRow: start, books } of sharedReference(
      'random-books',
    ) as Panel[]) {
      const data = sharedMarket(file, { assets: [...assets] });
      const portfolios = books.map(({ weights }): Portfolio => ({ weights, revaluation: 'linear' }));
      const [shared, other] = [
        await walk(model, data, start, portfolios),
        await walk(rival, data, start, portfolios),
      ];
      for (const [at, { group, weights }] of books.entries()) {
        const held = selectColumns(data, { assets: Object.keys(weights) });
        const [own] = await walk(model, held, start, [portfolios[at]], portfolios[at]);
        const { score, hits } = shared[at];
        results.push({ file, group, figures: [score - other[at].score, score - own.score, hits] });
      }
    }
    print('books', "FZ0 minus the rival's", 'minus that of a fit for the book', 'exceedances at 99%');
    const names = new Set([...results.map(({ group }) => group), ...results.map(({ file }) => file), 'all']);
    for (const name of names) {
      const chosen = results.filter(({ file, group }) => [file, group, 'all'].includes(name));
      const [gap, loss, hits] = [0, 1, 2].map(
        (at) => chosen.reduce((sum, { figures }) => sum + figures[at], 0) / chosen.length,
      );
      print(name, gap.toFixed(4), loss.toFixed(4), percent(hits));
    }
  },
};
