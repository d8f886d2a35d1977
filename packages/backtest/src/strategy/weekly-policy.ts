// Runs one period of the strategy as a policy of the ledger of `@esg/core`.
import { createValuer, type MarketData, marketOf } from '@esg/core';
import { createGrowth } from '@esg/core/internal';
import { Ledger } from '@esg/core/planning';

/** The outcome of a period, in fractions of the value at entry. */
export interface Outcome {
  /** The P&L after costs. */
  readonly pnl: number;
  /** The maximum drawdown after costs, as a fraction of the earlier peak. */
  readonly drawdown: number;
  /** The value bought and sold. */
  readonly turnover: number;
  /** The exposure in each week. */
  readonly exposures: readonly number[];
}

/** A week's exposure, given the P&L so far before costs. */
export type Sizer = (week: number, pnl: number) => number;

/**
 * Trades the basket that is bought at entry to each week's exposure, and sells it at the end. `openings` are the first
 * row of each week, then the row after the last. With `holds`, the first week's position is kept as it was bought.
 */
export type Trader = (openings: readonly number[], sizer: Sizer, holds?: boolean) => Outcome;

/** `longest` is the most rows that a period has. */
export function createTrader(
  data: MarketData,
  { weights, cost }: { readonly weights: Readonly<Record<string, number>> | null; readonly cost: number },
  longest: number,
): Trader {
  const width = data.assets.length;
  const { needed, values } = createValuer(weights ? { weights } : {}, marketOf(data));
  // Nothing is paid in or out, so inflation does not matter and the price level is fixed.
  const holdings = [...needed.map((factor) => ({ factor })), { fixed: 0 }];
  const growthAlong = createGrowth(holdings, { factors: width, stepsAYear: 1 }, longest);
  const ledger = new Ledger(needed.length, { cost });
  const bought = needed.map((factor) => values[factor]);

  return (openings, sizer, holds = false) => {
    const [entry, end] = [openings[0], openings[openings.length - 1]];
    const closes = openings.slice(0, -1).map((row) => Math.max(0, row - 1 - entry));
    const exposures: number[] = [];
    let [peak, drawdown] = [1, 0];
    ledger.run(growthAlong(data.returns.subarray((entry + 1) * width, end * width), null), 1, {
      act(account) {
        for (let week = exposures.length; closes[week] === account.step; week++) {
          // Positions are sized on the value before costs, so that a full one needs no trade.
          const gross = account.unitValue + account.costs;
          const exposure = sizer(week, gross - 1);
          exposures.push(exposure);
          if (week > 0 && (holds || (exposure === 1 && exposures[week - 1] === 1))) continue;
          const basket = bought.map((weight, i) => weight * account.prices[i]);
          const worth = basket.reduce((sum, value, i) => sum + (value - bought[i]), 1);
          // A book that has lost everything cannot be sized on its value.
          account.trade(basket, gross > 0 && worth > 0 ? (exposure * gross) / worth : 0);
        }
        if (account.isLast) account.trade(bought, 0);
        peak = Math.max(peak, account.unitValue);
        drawdown = Math.max(drawdown, 1 - account.unitValue / peak);
      },
    });
    return { pnl: ledger.unitValue - 1, drawdown, turnover: ledger.traded, exposures };
  };
}
