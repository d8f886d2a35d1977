import { requireKnownKeys } from '../../arguments.js';
import { backfill } from '../../data/backfill.js';
import { changeOf, type FactorKind, isSignedPrice, kindOf, moveOf } from '../../data/factors.js';
import { createMarketData, type MarketData } from '../../data/market-data.js';
import { selectColumns, sliceRows } from '../../data/select.js';
import { unitOfMoves } from '../../data/signed-price.js';
import { stepsAYear } from '../../data/steps.js';
import { EsgError, quote, quoteList } from '../../errors.js';
import type { FittedModel } from '../../model/contract.js';
import { cholesky, choleskySolve } from '../../numerics/cholesky.js';
import { covarianceMatrix } from '../../numerics/moments.js';

/** Rows from which the other series' response is estimated. */
const RESPONSE_ROWS = 500;
const FEWEST_RESPONSE_ROWS = 30;
/** A larger one-day move of a rate was probably written in percent. */
const LARGEST_RATE_MOVE = 0.1;
/**
 * A larger relative move of a signed price was probably written in percent. WTI fell by three times its price
 * on 2020-04-20.
 */
const LARGEST_SIGNED_MOVE = 5;

export interface ShockOptions {
  /** Relative moves of assets or conditions on the day, by name: -0.1 is a fall of 10%. A rate moves by the amount given. */
  readonly moves: Readonly<Record<string, number>>;
  /**
   * Market data that end on the model's last date. They are not needed if all assets are named and the model
   * has no condition.
   */
  readonly history?: MarketData;
}

export interface Shocked<Fitted extends FittedModel> {
  /** The model after the day. Its forecasts start from the shocked prices, and leave out the day's own loss. */
  readonly fitted: Fitted;
  /** The day's move of every asset and condition of the model. That of a signed price is in its own unit. */
  readonly moves: Readonly<Record<string, number>>;
}

/**
 * Updates a model with one hypothetical day. Series that are not named move by their least-squares regression
 * on the named ones, in log changes. A crash that left other shares and the VIX unchanged would understate
 * the risk.
 */
export function applyShock<Fitted extends FittedModel>(
  fitted: Fitted,
  options: ShockOptions,
): Shocked<Fitted> {
  requireKnownKeys('applyShock', options, ['moves', 'history']);
  const { assets, conditions, dataRange } = fitted;
  const names = [...assets, ...conditions];
  const named = namedChanges(options.moves, names, fitted);
  const needsHistory = conditions.length > 0 || named.size < names.length;
  const history = needsHistory ? checkedHistory(fitted, options.history) : null;
  // A series that is both an asset and a condition makes one move.
  const isNamed = (name: string): boolean => named.has(names.indexOf(name));
  const logMoves =
    history && !names.every(isNamed)
      ? impliedLogMoves(history, named)
      : names.map((name) => named.get(names.indexOf(name)) ?? 0);

  const lastLevels = history?.conditionValues.subarray(-conditions.length) ?? [];
  const day = createMarketData({
    returns: new Map(assets.map((name, i) => [name, [logMoves[i]]])),
    factors: new Map(fitted.factors?.map((factor, i) => [assets[i], factor])),
    conditions: new Map(
      conditions.map((name, k) => [name, [lastLevels[k] * Math.exp(logMoves[assets.length + k])]]),
    ),
    dates: dataRange.end === null ? null : [nextDate(dataRange.end, stepsAYear(dataRange))],
    frequency: dataRange.frequency,
  });
  return {
    fitted: fitted.update(day),
    moves: Object.fromEntries(names.map((name, i) => [name, moveOf(kindAt(fitted, i), logMoves[i])])),
  };
}

/** The kind of series `index`. Conditions are listed after the assets, and move like prices. */
function kindAt(fitted: FittedModel, index: number): FactorKind {
  return index < fitted.assets.length ? kindOf(fitted, index) : 'price';
}

function namedChanges(
  moves: ShockOptions['moves'],
  names: readonly string[],
  fitted: FittedModel,
): Map<number, number> {
  const entries = Object.entries(moves ?? {});
  if (entries.length === 0)
    throw new EsgError('INVALID_OPTION', 'A shock needs at least one move, such as SPX=-0.1.');
  return new Map(
    entries.map(([name, move]) => {
      if (!names.includes(name)) {
        throw new EsgError(
          'UNKNOWN_COLUMN',
          `The shock names ${quote(name)}, which ${fitted.model.label} does not use. Choose from ${quoteList(names)}.`,
        );
      }
      const at = names.indexOf(name);
      if (isSignedPrice(fitted, at) && Math.abs(move) < LARGEST_SIGNED_MOVE)
        return [at, move * unitOfMoves(fitted, at, fitted.lastPrices)];
      const kind = isSignedPrice(fitted, at) ? 'price' : kindAt(fitted, at);
      if (kind === 'rate' && !(Math.abs(move) <= LARGEST_RATE_MOVE)) {
        throw new EsgError(
          'INVALID_OPTION',
          `The shock of the rate ${quote(name)} is ${quote(move)}. Write a rise of 50 basis points as 0.005.`,
        );
      }
      if (!(move > -1 && move < Infinity) || isSignedPrice(fitted, at)) {
        throw new EsgError(
          'INVALID_OPTION',
          `The shock of ${quote(name)} is ${quote(move)}. Write a fall of 10% as -0.1.`,
        );
      }
      return [at, changeOf(kind, move)];
    }),
  );
}

function checkedHistory(fitted: FittedModel, history: MarketData | undefined): MarketData {
  const { end } = fitted.dataRange;
  if (!history || history.rows < FEWEST_RESPONSE_ROWS || (history.dates?.at(-1) ?? null) !== end) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `Moving the other series with a shock needs at least ${FEWEST_RESPONSE_ROWS} rows of history${end ? ` up to ${end}` : ''}. Give the data too.`,
    );
  }
  return backfill(selectColumns(sliceRows(history, Math.max(0, history.rows - RESPONSE_ROWS - 1)), fitted));
}

function impliedLogMoves(
  { assets, conditions, returns, conditionValues, rows }: MarketData,
  named: Map<number, number>,
): number[] {
  const width = assets.length + conditions.length;
  const changes = new Float64Array((rows - 1) * width);
  for (let row = 1; row < rows; row++) {
    changes.set(returns.subarray(row * assets.length, (row + 1) * assets.length), (row - 1) * width);
    conditions.forEach((name, k) => {
      const [before, level] = [row - 1, row].map((at) => conditionValues[at * conditions.length + k]);
      if (!(before > 0 && level > 0)) {
        throw new EsgError(
          'UNSUPPORTED',
          `${quote(name)} is not always above zero, so it has no relative move. Name a move for every series.`,
        );
      }
      changes[(row - 1) * width + assets.length + k] = Math.log(level / before);
    });
  }
  const covariance = covarianceMatrix(changes, width);
  // A series that has never moved, such as a peg, gives no information about how the others respond.
  const causes = [...named.keys()].filter((cause) => covariance[cause * (width + 1)] > 0);
  const factor = cholesky(
    Float64Array.from(causes.flatMap((i) => causes.map((j) => covariance[i * width + j]))),
    causes.length,
  );
  if (!factor)
    throw new EsgError('INVALID_OPTION', 'The shocked series are perfectly correlated. Name fewer of them.');
  const weights = choleskySolve(
    factor,
    causes.map((cause) => named.get(cause) as number),
  );
  return Array.from(
    { length: width },
    (_, i) =>
      named.get(i) ?? causes.reduce((sum, cause, k) => sum + covariance[i * width + cause] * weights[k], 0),
  );
}

function nextDate(date: string, steps: number): string {
  const day = new Date(date);
  const days = steps === 252 && day.getUTCDay() === 5 ? 3 : Math.round(365 / steps);
  day.setUTCDate(day.getUTCDate() + days);
  return day.toISOString().slice(0, 10);
}
