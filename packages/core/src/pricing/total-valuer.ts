// A backtest needs only the book's total P&L. Its bonds can then be valued as one set of payments on shared
// dates.
import type { MarketState } from '../data/market-state.js';
import type { Portfolio } from '../data/portfolio.js';
import { type CashFlows, priceCashFlows } from './cash-flows.js';
import { compileBook } from './compile.js';
import { createValuer } from './create-valuer.js';
import { ZeroCurve } from './curve.js';
import { type Line, Revaluation, valuesToday } from './revaluation.js';
import { INSTANT } from './schedule.js';
import type { Valuer } from './valuer.js';

/** With fewer bonds and derivatives than this, a book is quick to value line by line. */
const FEWEST_CONTRACTS = 20;
/**
 * Between two nodes of a curve the discount factor is smooth. A cubic through these points, in a span of at
 * most a year, approximates it to about 1e-7. The points are Chebyshev extrema, which keep the largest error
 * small.
 */
const POINTS = [0, 0.25, 0.75, 1] as const;
const LONGEST_SPAN = 1;

/** Whether the book is large enough for approximations to save time. */
export function isLargeBook({ positions = [] }: Portfolio): boolean {
  return positions.filter(({ maturity }) => maturity !== undefined).length >= FEWEST_CONTRACTS;
}

/** Like `createValuer`, but a large book is reported as a single position. @internal */
export function createTotalValuer(portfolio: Portfolio, market: MarketState, horizon: number): Valuer {
  if (!isLargeBook(portfolio) || market.stepsAYear === null) return createValuer(portfolio, market, horizon);
  const { lines, market: valued } = compileBook(portfolio, market);
  const value = sumOf(valuesToday(withPooledPayments(lines, 0), valued));
  const pooled = withPooledPayments(lines, horizon / market.stepsAYear);
  const later = new Revaluation(pooled, valued, horizon);
  const moved = new Float64Array(pooled.length);
  const size = later.steps * market.assets.length;
  return {
    names: ['book'],
    values: Float64Array.of(value),
    needed: later.needed,
    steps: later.steps,
    spot: null,
    warningDetails: [],
    pnl(changes, byPosition) {
      const pnls = new Float64Array(changes.length / size);
      for (let outcome = 0; outcome < pnls.length; outcome++) {
        later.value(changes, outcome, moved);
        pnls[outcome] = sumOf(moved) - value;
      }
      byPosition?.set(pnls);
      return pnls;
    },
  };
}

function sumOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

/**
 * Merges the lines with fixed payments into one line for each curve, spread and currency. The result is valid
 * only for a valuation `years` from now.
 */
function withPooledPayments(lines: readonly Line[], years: number): Line[] {
  const others: Line[] = [];
  const pools = new Map<string, Line[]>();
  for (const line of lines) {
    if (line.instrument.pricer !== priceCashFlows) {
      others.push(line);
      continue;
    }
    const { curve, spreadFactor } = line.contract as CashFlows;
    const key = `${spreadFactor} ${line.currency} ${curve.name}`;
    if (!pools.get(key)?.push(line)) pools.set(key, [line]);
  }
  return [...others, ...Array.from(pools.values(), (pool) => pooledLine(pool, years))];
}

function pooledLine(lines: readonly Line[], years: number): Line {
  const lastTime = ({ contract }: Line): number => (contract as CashFlows).times.at(-1) ?? 0;
  const longest = lines.reduce((most, line) => (lastTime(line) > lastTime(most) ? line : most));
  const { curve, spreadFactor } = longest.contract as CashFlows;
  const lastPayment = Math.max(lastTime(longest) - years, 2 * INSTANT);
  const ends = spanEnds(new ZeroCurve(curve, lastPayment).nodes, lastPayment);
  const inner = POINTS.length - 1;
  const payments = new Array<number>(inner * (ends.length - 1) + 1).fill(0);
  for (const { contract, units } of lines) {
    const { times, payments: own, spread = 0 } = contract as CashFlows;
    for (let i = 0, span = 0; i < times.length; i++) {
      const left = Math.max(0, times[i] - years);
      while (left > ends[span + 1]) span++;
      const amount = units * own[i] * (spread === 0 ? 1 : Math.exp(-spread * left));
      addShares(payments, inner * span, amount, (left - ends[span]) / (ends[span + 1] - ends[span]));
    }
  }
  const times = payments.map((_, at) => {
    const [span, point] = [Math.floor(at / inner), POINTS[at % inner]];
    return years + ends[span] + (point && point * (ends[span + 1] - ends[span]));
  });
  const contract: CashFlows = { curve, spreadFactor, times, payments };
  return { ...longest, contract, units: 1 };
}

/**
 * The ends of the interpolation spans from 0 to `lastPayment`. They include every node, because the zero rate
 * has a kink there.
 */
function spanEnds(nodes: readonly number[], lastPayment: number): number[] {
  const ends = [0];
  for (const end of [...nodes.filter((node) => node > 0 && node < lastPayment - INSTANT), lastPayment]) {
    const start = ends[ends.length - 1];
    const parts = Math.ceil((end - start) / LONGEST_SPAN - INSTANT);
    for (let part = 1; part < parts; part++) ends.push(start + ((end - start) * part) / parts);
    ends.push(end);
  }
  return ends;
}

/**
 * Distributes a payment at the fraction `x` of a span over the span's points, with Lagrange interpolation
 * weights.
 */
function addShares(payments: number[], first: number, amount: number, x: number): void {
  for (let point = 0; point < POINTS.length; point++) {
    let weight = amount;
    for (let other = 0; other < POINTS.length; other++)
      if (other !== point) weight *= (x - POINTS[other]) / (POINTS[point] - POINTS[other]);
    payments[first + point] += weight;
  }
}
