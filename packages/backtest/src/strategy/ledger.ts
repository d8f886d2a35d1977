import { createValuer, type MarketData, marketOf } from '@esg/core';
import { changesFor } from '@esg/core/internal';

/** The portfolio as it was bought for a period, at each close from the entry on. */
export interface Basket {
  /** As a fraction of its value at entry. */
  readonly pnl: readonly number[];
  /** The sum of the sizes of its positions, on which costs are paid. */
  readonly size: readonly number[];
  /** The close at which each week's position is taken, and then the last close. */
  readonly trades: readonly number[];
}

/** What came of a period, as fractions of the value at entry. */
export interface Outcome {
  /** After costs. */
  readonly pnl: number;
  /** The deepest fall of the value after costs from an earlier close, as a fraction of that. */
  readonly drawdown: number;
  /** The value bought and sold. */
  readonly turnover: number;
  /** One a week. */
  readonly exposures: readonly number[];
}

/** A week's exposure, given the P&L so far before costs. */
export type Sizer = (week: number, pnl: number) => number;

/** `openings` are the first row of each week, then the row after the last. */
export function basketOf(
  data: MarketData,
  weights: Readonly<Record<string, number>> | undefined,
  openings: readonly number[],
): Basket {
  const { assets } = data;
  const valuer = createValuer({ weights }, marketOf(data));
  const returns = new Float64Array(assets.length);
  const sinceEntry = { assets, paths: 1, horizon: 1, returns, probabilities: null, lastPrices: null };
  const pnls = new Float64Array(valuer.values.length);
  const sizeNow = (): number => valuer.values.reduce((sum, bought, i) => sum + Math.abs(bought + pnls[i]), 0);
  const [pnl, size] = [[0], [sizeNow()]];
  for (let row = openings[0] + 1; row < openings[openings.length - 1]; row++) {
    for (let asset = 0; asset < assets.length; asset++)
      returns[asset] += data.returns[row * assets.length + asset];
    pnl.push(valuer.pnl(changesFor(valuer, sinceEntry), pnls)[0]);
    size.push(sizeNow());
  }
  return { pnl, size, trades: openings.map((row) => Math.max(0, row - 1 - openings[0])) };
}

/**
 * Trades a basket to each week's exposure, and sells it at the end. Positions are sized on the value before costs,
 * so that a full one needs no trade. With `holds`, the first week's position is kept as it was bought.
 */
export function trade({ pnl, size, trades }: Basket, cost: number, sizer: Sizer, holds = false): Outcome {
  const exposures: number[] = [];
  let [units, gross, turnover, peak, drawdown] = [0, 0, 0, 1, 0];
  const tradeTo = (wanted: number, close: number): void => {
    turnover += Math.abs(wanted - units) * size[close];
    units = wanted;
  };
  const mark = (): void => {
    const value = 1 + gross - cost * turnover;
    peak = Math.max(peak, value);
    drawdown = Math.max(drawdown, 1 - value / peak);
  };
  for (let week = 0; week + 1 < trades.length; week++) {
    const [open, exposure] = [trades[week], sizer(week, gross)];
    const isKept = week > 0 && (holds || (exposure === 1 && exposures[week - 1] === 1));
    // A book that has lost everything cannot be sized on its value.
    const isSolvent = gross > -1 && pnl[open] > -1;
    if (!isKept) tradeTo(isSolvent ? (exposure * (1 + gross)) / (1 + pnl[open]) : 0, open);
    exposures.push(exposure);
    const before = gross;
    for (let close = open; close < trades[week + 1]; close++) {
      mark();
      gross = before + units * (pnl[close + 1] - pnl[open]);
    }
  }
  tradeTo(0, pnl.length - 1);
  mark();
  return { pnl: gross - cost * turnover, drawdown, turnover, exposures };
}
