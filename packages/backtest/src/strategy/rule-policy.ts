// Runs a trading rule as a policy of the ledger of `@esg/core`.
import { EsgError, type FittedModel } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { createGrowth } from '@esg/core/internal';
import { Ledger } from '@esg/core/planning';
import type { Close, TradingRule } from './trading-rule.js';

export interface TradingSetup {
  readonly assets: readonly string[];
  readonly target: readonly number[];
  readonly stepsAYear: number;
  readonly cost: number;
  /** The log returns before the start, by row. */
  readonly past: Float64Array;
  /** The length of every path. */
  readonly steps: number;
}

/** The outcome of one rule on one path. */
export interface PathOutcome {
  /** The value at each close, after costs. It starts at 1, before the first purchase. */
  readonly values: Float64Array;
  /** The value bought and sold after the first purchase, each trade as a share of the value then. */
  readonly turnover: number;
}

export interface Hooks {
  /** The forecasting model after this many steps. Calls come in ascending order of steps. */
  modelAt?(step: number): FittedModel;
  onTrade?(step: number, weights: ArrayLike<number>): void;
}

/** Runs a rule along `path`, which holds the log returns of the assets, row by row. */
export type RuleRunner = (path: Float64Array, rule: TradingRule, hooks?: Hooks) => PathOutcome;

export function createRuleRunner({
  assets,
  target,
  stepsAYear,
  cost,
  past,
  steps,
}: TradingSetup): RuleRunner {
  const width = assets.length;
  const before = past.length / width;
  const holdings = [...assets.map((_, factor) => ({ factor })), { fixed: 0 }];
  const growthAlong = createGrowth(holdings, { factors: width, stepsAYear }, steps);
  const ledger = new Ledger(width, { cost });
  // The past is followed by the path, and a rule gets copies of the rows up to its close.
  const rows = new Float64Array(past.length + steps * width);
  const sums = new Float64Array(before + steps);
  function place(returns: Float64Array, firstRow: number): void {
    rows.set(returns, firstRow * width);
    for (let row = firstRow; row < firstRow + returns.length / width; row++) {
      sums[row] = 0;
      for (let i = 0; i < width; i++) sums[row] += target[i] * rows[row * width + i];
    }
  }
  place(past, 0);
  const latest = (table: Float64Array, size: number, count: number): Float64Array =>
    table.slice(Math.max(0, before + ledger.step - count) * size, (before + ledger.step) * size);
  const views: Pick<Close, 'held' | 'drifted' | 'returns' | 'targetReturns'> = {
    held: () => target.map((_, i) => ledger.holdings[i] / ledger.unitValue),
    drifted() {
      const worth = target.reduce((sum, weight, i) => sum + weight * (ledger.prices[i] - 1), 1);
      return target.map((weight, i) => (worth > 0 ? (weight * ledger.prices[i]) / worth : 0));
    },
    returns: (count) => latest(rows, width, count),
    targetReturns: (count) => latest(sums, 1, count),
  };

  return (path, rule, { modelAt, onTrade } = {}) => {
    place(path, before);
    const values = new Float64Array(steps + 1);
    const close = {
      ...views,
      assets,
      target,
      stepsAYear,
      step: 0,
      value: 1,
      model: () => modelAt?.(ledger.step) ?? null,
    };
    const firstAsked = (rule.lookback ?? 0) - before;
    let [turnover, isRuined] = [0, false];
    ledger.run(growthAlong(path, null), 1, {
      act(account) {
        const { step, unitValue, traded } = account;
        isRuined ||= !(unitValue > 0);
        if (isRuined) return;
        close.step = step;
        close.value = unitValue;
        const wanted = account.isLast
          ? null
          : step >= firstAsked
            ? rule.decide(close)
            : step === 0
              ? target
              : null;
        if (wanted !== null) {
          account.trade(checked(wanted, rule, width), unitValue);
          if (step > 0) turnover += (account.traded - traded) / unitValue;
          onTrade?.(step, wanted);
        }
        values[step] = step === 0 ? 1 : Math.max(0, account.unitValue);
      },
    });
    return { values, turnover };
  };
}

function checked(weights: ArrayLike<number>, { name }: TradingRule, width: number): ArrayLike<number> {
  let isValid = weights?.length === width;
  for (let i = 0; isValid && i < width; i++) isValid = Number.isFinite(weights[i]);
  if (isValid) return weights;
  throw new EsgError(
    'INVALID_OPTION',
    `The rule ${quote(name)} must return null, or one finite weight for each of the ${width} assets, and not a promise; it returned ${quote(weights)}.`,
  );
}

export function requireRules(rules: readonly TradingRule[]): void {
  const isRule = (rule: TradingRule): boolean =>
    typeof rule?.name === 'string' && typeof rule.decide === 'function';
  if (!(Array.isArray(rules) && rules.length > 0 && rules.every(isRule)))
    throw new EsgError(
      'INVALID_OPTION',
      'Give a list of rules, each with a name and a function decide, such as [trendRule()].',
    );
}

/** The performance of a rule on one path. Drawdowns are fractions of the earlier peak. */
export interface CourseFigures {
  /** The annual compound return. */
  readonly return: number;
  /** The mean drawdown over all closes. */
  readonly ivar: number;
  readonly maxDrawdown: number;
  /** The value bought and sold in a year, as a share of the value. */
  readonly turnover: number;
}

export function drawdownsOf(values: Float64Array): Float64Array {
  const drawdowns = new Float64Array(values.length - 1);
  for (let step = 1, peak = values[0]; step < values.length; step++) {
    peak = Math.max(peak, values[step]);
    drawdowns[step - 1] = peak > 0 ? 1 - values[step] / peak : 1;
  }
  return drawdowns;
}

export function figuresOf({ values, turnover }: PathOutcome, stepsAYear: number): CourseFigures {
  const drawdowns = drawdownsOf(values);
  const years = drawdowns.length / stepsAYear;
  let [total, maximum] = [0, 0];
  for (const drawdown of drawdowns) {
    total += drawdown;
    if (drawdown > maximum) maximum = drawdown;
  }
  return {
    return: values[drawdowns.length] ** (1 / years) - 1,
    ivar: total / drawdowns.length,
    maxDrawdown: maximum,
    turnover: turnover / years,
  };
}
