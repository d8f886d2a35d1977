// Attributes the change of a book's risk between two days. The risk is measured for all eight combinations of
// the book, the market and the model from either day. Each cause gets its mean effect over all orderings
// (Shapley 1953).
import { requireKnownKeys } from '../../arguments.js';
import { isIsoDate, type MarketData } from '../../data/market-data.js';
import { type MarketState, marketOf } from '../../data/market-state.js';
import type { Portfolio } from '../../data/portfolio.js';
import { sliceRows } from '../../data/select.js';
import { EsgError, quote } from '../../errors.js';
import type { FitOptions, FittedModel } from '../../model/contract.js';
import { createValuer } from '../../pricing/create-valuer.js';
import { targetFor } from '../../pricing/target-for.js';
import { bestSource, type ForecastOptions, requestOf } from '../forecast-pnl.js';
import { checkedLevels } from '../measure-level.js';
import { valueOutcomes } from '../outcome-source.js';
import { carryBook, withoutPrices } from './carry-book.js';
import { type FactorChange, factorChanges } from './factor-changes.js';

export interface ChangeOptions
  extends Pick<ForecastOptions, 'portfolio' | 'horizon' | 'paths' | 'seed' | 'drift'>,
    Pick<FitOptions, 'signal' | 'executor'> {
  /** The earlier day. If it has no row, the last one before it is taken. */
  readonly since: string;
  /** The book of that day. Default: the same book, so that there are no trades. */
  readonly earlier?: Portfolio;
  /** Default 0.95. */
  readonly level?: number;
}

/** `trades + market + model` is `after - before`. */
export interface ChangeSplit {
  readonly before: number;
  readonly after: number;
  readonly trades: number;
  /** The part that is due to the levels of prices and rates, and to shorter maturities. */
  readonly market: number;
  /** The part that is due to the model's forecast of volatilities and correlations. */
  readonly model: number;
}

export interface RiskChange {
  /** The date of the earlier day's row. */
  readonly since: string;
  readonly level: number;
  readonly var: ChangeSplit;
  readonly es: ChangeSplit;
  /** The split of each position's ES contribution, with the largest changes first. The splits sum to `es`. */
  readonly positions: readonly (ChangeSplit & { readonly name: string })[];
  /** The factors of today's book, those with the largest effects first. */
  readonly factors: readonly FactorChange[];
}

/** 0 for the earlier day and 1 for today. */
type Day = 0 | 1;
const DAYS = [0, 1] as const;

interface Measured {
  readonly var: number;
  readonly es: number;
  readonly contributions: ReadonlyMap<string, number>;
}

/**
 * Splits the change of VaR and ES since an earlier day. `fitted` is today's fit to `data`. Its model is fitted again to
 * the rows up to the earlier day, so `before` is what a run on that day gave.
 *
 * @example
 * const { var: { trades, market, model } } = await explainChange(fitted, data, { portfolio, since: '2018-01-31' });
 */
export async function explainChange(
  fitted: FittedModel,
  data: MarketData,
  options: ChangeOptions,
): Promise<RiskChange> {
  const keys = [
    'since',
    'earlier',
    'level',
    'portfolio',
    'horizon',
    'paths',
    'seed',
    'drift',
    'signal',
    'executor',
  ];
  requireKnownKeys('explainChange', options, keys);
  const { portfolio = {}, earlier, seed, signal, executor } = options;
  const [level] = checkedLevels([options.level ?? 0.95]);
  const request = requestOf(options);
  const histories = [rowsUpTo(data, options.since, fitted), data];
  const markets = [marketOf(histories[0]), marketOf(fitted)];
  const books = booksByMarket(portfolio, earlier, markets);

  async function fitOn(day: Day, book: Day): Promise<FittedModel> {
    const target = targetFor(books[book][day], request.horizon, histories[day]);
    return fitted.model.fit(histories[day], { seed, target, signal, executor });
  }
  // A model may be calibrated to the book, and a change of that calibration is an effect of the trades.
  const differs = earlier !== undefined && fitted.target !== undefined;
  const before = await fitOn(0, 0);
  const fits = [
    [before, differs ? await fitOn(0, 1) : before],
    [differs ? await fitOn(1, 0) : fitted, fitted],
  ];

  function measure(book: Day, market: Day, model: Day): Measured {
    const valuer = createValuer(books[book][market], markets[market], request.horizon);
    const source = bestSource(fits[model][book], request, valuer, undefined);
    const law = 'pnl' in source ? source.pnl : valueOutcomes(source, valuer);
    const contributions = new Map<string, number>();
    law.esContributions(level).forEach((loss, at) => {
      contributions.set(valuer.names[at], (contributions.get(valuer.names[at]) ?? 0) + loss);
    });
    return { ...law.tail(level), contributions };
  }
  const withBook = (book: Day): Measured[] =>
    DAYS.flatMap((market) => DAYS.map((model) => measure(book, market, model)));
  const todays = withBook(1);
  const corners = [...(earlier ? withBook(0) : todays), ...todays];

  const names = new Set(corners.flatMap(({ contributions }) => [...contributions.keys()]));
  const positions = Array.from(names, (name) => ({
    name,
    ...split(corners.map(({ contributions }) => contributions.get(name) ?? 0)),
  }));
  const size = ({ trades, market, model }: ChangeSplit): number =>
    Math.abs(trades) + Math.abs(market) + Math.abs(model);
  return {
    since: markets[0].asOf as string,
    level,
    var: split(corners.map((corner) => corner.var)),
    es: split(corners.map((corner) => corner.es)),
    positions: positions.filter((one) => size(one) > 0).sort((a, b) => size(b) - size(a)),
    factors: factorChanges({
      fits: [fits[0][1], fitted],
      books: books[1],
      isPinned: !!earlier,
      request,
      level,
    }),
  };
}

/**
 * Each book in each market, at `[book][market]`. If there is only one book, it is interpreted as a run on
 * each day would interpret it.
 */
function booksByMarket(
  portfolio: Portfolio,
  earlier: Portfolio | undefined,
  markets: readonly MarketState[],
): Portfolio[][] {
  if (!earlier) return DAYS.map(() => [withoutPrices(portfolio, markets[1]), portfolio]);
  const [old, now] = [earlier, portfolio].map((book, day) => ({ portfolio: book, market: markets[day] }));
  return [
    [earlier, carryBook(old, now)],
    [carryBook(now, old), portfolio],
  ];
}

/** The Shapley split of the eight measurements in `corners`, which are at `4 * book + 2 * market + model`. */
function split(corners: readonly number[]): ChangeSplit {
  const [trades, market, model] = [4, 2, 1].map((bit) =>
    corners.reduce((sum, value, corner) => {
      if (corner & bit) return sum;
      // A cause comes first in a third of the orders, last in a third, and after each single other one in a sixth.
      const weight = corner === 0 || corner + bit === 7 ? 1 / 3 : 1 / 6;
      return sum + weight * (corners[corner + bit] - value);
    }, 0),
  );
  return { before: corners[0], after: corners[7], trades, market, model };
}

function rowsUpTo(data: MarketData, since: string, { model, dataRange }: FittedModel): MarketData {
  const { dates } = data;
  if (!isIsoDate(since))
    throw new EsgError(
      'INVALID_OPTION',
      `\`since\` is ${quote(since)}, which is not a date. Write it as YYYY-MM-DD.`,
    );
  if (!dates)
    throw new EsgError(
      'INVALID_OPTION',
      'The data have no dates, so `since` names no row. Give dated prices.',
    );
  if (dates.at(-1) !== dataRange.end)
    throw new EsgError(
      'INVALID_OPTION',
      `The data end on ${dates.at(-1)}, and the model's last row is on ${dataRange.end}. Give the data that it was fitted to.`,
    );
  const rows = dates.findIndex((date) => date > since);
  if (rows < 0)
    throw new EsgError(
      'INVALID_OPTION',
      `\`since\` is ${since}, and the data end on ${dates.at(-1)}. Give an earlier date.`,
    );
  if (rows < model.minimumRows)
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `${model.label} needs ${model.minimumRows} returns, and the data have ${rows} up to ${since}. Give a later date, or a longer history.`,
    );
  return sliceRows(data, 0, rows);
}
