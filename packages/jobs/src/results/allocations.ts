// The result of the job that finds weights or a hedge, or backtests its weights.
import * as v from 'valibot';
import { data } from './backtests.js';
import {
  byName,
  date,
  described,
  each,
  list,
  number,
  numberOrNull,
  object,
  oneOf,
  orNull,
  text,
  WARNED,
} from './parts.js';

const weights = byName(number);
const SETTING = {
  model: orNull(text),
  measure: described(oneOf('es', 'drawdown', 'risk-parity'), 'The objective that was asked for.'),
  ...each(number, 'level', 'horizon'),
};
const SOURCE = {
  ...SETTING,
  scenarios: described(orNull(text), 'The file of scenarios, if one was given.'),
  asOf: date,
  paths: number,
  stepsAYear: numberOrNull,
  means: described(text, 'Which expected returns the risk is measured with.'),
  holdoutMethod: orNull(oneOf('fresh-paths', 'cross-validation')),
};

export const WEIGHTS = {
  ...SOURCE,
  weights,
  objective: described(
    number,
    'The risk plus the cost of the trades, on the scenarios that it was solved on.',
  ),
  holdout: described(
    numberOrNull,
    'The risk plus the cost of the trades, on scenarios that the optimiser has not seen. Null for a file of scenarios.',
  ),
  ...each(number, 'risk', 'cost'),
  turnover: described(numberOrNull, 'The value bought and sold. Null without weights held now.'),
  contributions: described(orNull(weights), "Each asset's contribution to the ES. Null for the drawdown."),
  heldRisk: described(numberOrNull, 'The risk of the weights held now.'),
  equalRisk: described(number, 'The risk of equal weights.'),
  trades: list(
    object({
      name: text,
      ...each(number, 'from', 'to', 'change'),
      amount: v.optional(described(number, 'The trade in money. It is present for a book of positions.')),
    }),
  ),
  expectedReturn: described(
    numberOrNull,
    'The expected return over the horizon. Null unless a minimum return or a frontier was asked for.',
  ),
  expectedReturns: orNull(object({ byName: weights, origin: text })),
  frontier: orNull(
    list(object({ ...each(number, 'expectedReturn', 'objective'), holdout: numberOrNull, weights })),
  ),
};

const HEDGE = {
  ...SOURCE,
  hedge: list(object({ name: text, ...each(number, 'quantity', 'value', 'cost') })),
  before: described(number, 'The ES of the book, in money.'),
  after: described(number, 'The ES with the hedge, before the cost of trading.'),
  holdout: described(numberOrNull, 'The ES with the hedge on scenarios that the optimiser has not seen.'),
  cost: described(number, 'The cost of trading.'),
  outlay: described(number, 'The value of the hedge, which is paid for it today.'),
  carry: described(number, 'The expected P&L of the hedge over the horizon.'),
  base: orNull(text),
};

const difference = object({ value: number, interval: orNull(list(number)), pValue: numberOrNull });
const BACKTEST = {
  ...SETTING,
  verdict: text,
  data,
  start: date,
  ...each(number, 'steps', 'rebalanceEvery', 'window', 'cost'),
  backtest: described(
    list(
      object({
        name: text,
        ...each(number, 'es', 'volatility', 'meanReturn', 'ivar', 'maxDrawdown', 'turnover'),
      }),
    ),
    "Each portfolio's figures after costs. The ES is for one step. The volatility, the mean return and the turnover are annualised.",
  ),
  comparisons: described(
    list(object({ versus: text, ...each(difference, 'es', 'meanReturn', 'shortDrawdown') })),
    "The model's figure minus that of each benchmark, with a 95% confidence interval.",
  ),
};

type Of<Entries extends v.ObjectEntries> = v.InferOutput<v.ObjectSchema<Entries, undefined>>;
export type SourceRecord = Of<typeof SOURCE>;
export type WeightsResult = Of<typeof WEIGHTS>;
export type HedgeResult = Of<typeof HEDGE>;
export type AllocationBacktestResult = Of<typeof BACKTEST>;

/** The same entries, each of which may be absent. */
export const optional = <Entries extends v.ObjectEntries>(
  entries: Entries,
): v.SchemaWithPartial<v.ObjectSchema<Entries, undefined>, undefined>['entries'] =>
  v.partial(v.object(entries)).entries;

/** Which keys it has depends on the request: `weights` by default, `hedge` for a hedge, and `backtest` for a backtest. */
export const optimizeResult = object({
  ...optional({ ...BACKTEST, ...HEDGE, ...WEIGHTS }),
  ...SETTING,
  ...WARNED,
});
