import { describeRow, type MarketData } from '../data/market-data.js';
import { marketBefore } from '../data/market-state.js';
import type { Portfolio } from '../data/portfolio.js';
import { EsgError, quote } from '../errors.js';
import { createValuer } from './create-valuer.js';
import { changesFor, type Valuer } from './valuer.js';

/**
 * The portfolio's realised P&L over `horizon` rows from row `firstRow`, with the book valued at the previous
 * close. A loss is negative.
 */
export function realizedPnl(data: MarketData, portfolio: Portfolio, firstRow: number, horizon = 1): number {
  const isWhole = Number.isInteger(firstRow) && Number.isInteger(horizon);
  if (!(isWhole && firstRow >= 0 && horizon >= 1 && firstRow + horizon <= data.rows)) {
    throw new EsgError(
      'INVALID_OPTION',
      `${horizon} rows from row ${firstRow} are not within the ${data.rows} rows of the data.`,
    );
  }
  return realizedWith(
    createValuer(portfolio, marketBefore(data, firstRow), horizon),
    data,
    firstRow,
    horizon,
  );
}

/** The same for a book that is already compiled at that close. @internal */
export function realizedWith(valuer: Valuer, data: MarketData, firstRow: number, horizon: number): number {
  const { assets } = data;
  const returns = data.returns.subarray(firstRow * assets.length, (firstRow + horizon) * assets.length);
  const young = valuer.needed.find((factor) => Number.isNaN(returns[factor]));
  if (young !== undefined) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `${quote(assets[young])} has no return ${describeRow(data.dates, firstRow)}, so the book's P&L is not known there. Start later.`,
    );
  }
  const path = { assets, paths: 1, horizon, returns, probabilities: null, lastPrices: null };
  return valuer.pnl(changesFor(valuer, path))[0];
}
