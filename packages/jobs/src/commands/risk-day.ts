// The parts of a daily risk run beyond the book's own risk: the risk against a benchmark, the risk after a
// trade, the change since an earlier day, a backtest and limits.
import { type WalkForward, walkForward } from '@esg/backtest';
import {
  type AssessOptions,
  assessRisk,
  checkLimits,
  EsgError,
  explainChange,
  type FittedModel,
  type MarketData,
  marketOf,
  type Portfolio,
  type RelativeRisk,
  type RiskAssessment,
  type RiskChange,
  relativeRisk,
  type ScenarioSet,
  sliceRows,
} from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import { bookDates, netValueOf } from '@esg/core/internal';
import type { BookAndData } from '../inputs/book.js';
import { historyOfBooks, rowsUpTo } from '../inputs/book-history.js';
import { BACKTEST_ROWS, type DayInputs, type DaySettings } from '../inputs/day.js';
import { inUnitOfBook } from '../inputs/limits.js';
import { respelledBook } from '../inputs/spelling.js';
import { bookDateAt, heldIn, type PositionsFile } from '../inputs/statement.js';
import { type Day, overshootingsOf } from '../results/day.js';
import type { Session } from '../session.js';

/** The book's own risk, and the way it was measured. */
export interface Basis extends Partial<Pick<BookAndData, 'data' | 'file'>> {
  readonly assessment: RiskAssessment;
  readonly source: FittedModel | ScenarioSet;
  /** The options that were passed to `assessRisk`. */
  readonly options: Omit<AssessOptions, 'by'> & { readonly portfolio: Portfolio };
  /** The data for the books of all days. It is absent where the model cannot be fitted again. */
  readHistory?(): Promise<Pick<BookAndData, 'data' | 'file' | 'portfolio'>>;
}

export async function measureDay(
  basis: Basis,
  inputs: DayInputs,
  settings: DaySettings,
  session: Session,
): Promise<Day> {
  const { assessment } = basis;
  const { nav } = settings;
  const limits = inputs.limits.map((limit) => inUnitOfBook(limit, assessment.unit));
  if (assessment.groups && 'simulate' in basis.source && basis.source.target) {
    const message =
      "A group's own VaR and ES come from the whole book's scenarios. A run on that group alone fits a model to fewer factors, and can differ by 10% or more where markets close at different hours.";
    session.warn(warning('GROUP_SCENARIOS_ASSUMED', message, 'info'));
  }
  const relative = againstBenchmark(basis, inputs, settings, session);
  const afterTrade = inputs.trade && withTrade(basis, inputs.trade, inputs.by, session);
  const change = settings.since === undefined ? undefined : await changeSince(basis, settings.since, session);
  const isWanted =
    settings.backtestSteps !== undefined || limits.some(({ measure }) => measure === 'overshootings');
  const backtest = await recentBacktest(basis, inputs.backtestRows, isWanted, session);
  const figures = {
    assessment,
    nav,
    relative,
    overshootings: backtest && overshootingsOf(backtest)[0].length,
  };
  return {
    nav:
      assessment.unit === 'fraction'
        ? null
        : (nav ?? netValueOf(assessment.positions.map(({ value }) => value))),
    ...{ relative, afterTrade, change, backtest },
    limits: limits.length > 0 ? checkLimits(limits, figures) : undefined,
  };
}

/** The positions of a further file, in the book's currency. */
function heldBeside(
  { assessment: { market, base }, data }: Basis,
  file: PositionsFile,
  session: Session,
): Portfolio {
  return { positions: heldIn(file, data ?? market, base, session).positions, base };
}

function againstBenchmark(
  basis: Basis,
  inputs: DayInputs,
  { benchmark: typed, nav }: DaySettings,
  session: Session,
): RelativeRisk | undefined {
  if (typed === undefined) return undefined;
  const { source, options } = basis;
  const weights = typeof typed === 'object' ? typed : undefined;
  const total = Object.values(weights ?? {}).reduce((sum, weight) => sum + weight, 0);
  if (weights && total > 1.5)
    throw new EsgError(
      'INVALID_OPTION',
      `The weights of \`benchmark\` sum to ${total}. Write 60% as 0.6 or 60%.`,
    );
  if (weights && Math.abs(total - 1) > 0.005)
    session.warn(
      warning(
        'WEIGHTS_SUM',
        `The weights of \`benchmark\` sum to ${Number(total.toPrecision(4))}. The rest is taken to be cash.`,
      ),
    );
  const benchmark = inputs.benchmark
    ? heldBeside(basis, inputs.benchmark, session)
    : respelledBook(source.assets, { weights, revaluation: options.portfolio.revaluation });
  const foreign = options.portfolio.positions?.find(
    ({ factor = '', currency }) =>
      currency &&
      currency.toUpperCase() !== basis.assessment.base &&
      Object.keys(benchmark.weights ?? {}).some((name) => name.toLowerCase() === factor.toLowerCase()),
  );
  if (foreign) {
    const message = `Weights have no currency, so in \`benchmark\` ${quote(foreign.factor)} has no ${foreign.currency} currency risk, although it has that risk in the book. Give the benchmark as a file of positions, with currencies.`;
    session.warn(warning('BENCHMARK_CURRENCY', message, 'severe'));
  }
  const relative = relativeRisk(source, { ...options, benchmark, nav });
  relative.warningDetails.forEach(session.warn);
  return relative;
}

function withTrade(
  basis: Basis,
  file: PositionsFile,
  by: readonly string[],
  session: Session,
): RiskAssessment {
  const { source, options, assessment } = basis;
  const { portfolio } = options;
  const held = portfolio.positions ?? (portfolio.holdings && holdingsAsPositions(portfolio));
  if (!held)
    throw new EsgError(
      'INVALID_OPTION',
      'Weights have no size, so a `trade` cannot be added to them. Give the book as `positions` or `holdings`.',
    );
  const { positions = [] } = heldBeside(basis, file, session);
  const { holdings: _, cash: __, revaluation: ___, ...terms } = portfolio;
  const after = assessRisk(source, {
    ...options,
    by,
    portfolio: { ...terms, positions: [...held, ...positions], base: assessment.base },
  });
  // The book's scenarios are reused on purpose, so that the whole difference comes from the trade.
  for (const found of after.warningDetails)
    if (found.code !== 'OTHER_BOOK' && !assessment.warnings.includes(found.message))
      session.warn({ ...found, message: `After the trade: ${found.message}` });
  return after;
}

function holdingsAsPositions({ holdings = {}, cash = {} }: Portfolio): NonNullable<Portfolio['positions']> {
  return Object.entries(holdings).map(([name, quantity]) =>
    Object.hasOwn(cash, name)
      ? { name, type: 'cash', quantity: quantity * cash[name] }
      : { factor: name, quantity },
  );
}

async function changeSince(
  { source, data, file, options }: Basis,
  since: string,
  session: Session,
): Promise<RiskChange> {
  if (!(data && 'simulate' in source))
    throw new EsgError(
      'INVALID_OPTION',
      '`since` fits the model again as of that day. Name a file of prices.',
    );
  const { portfolio, horizon, paths, seed, drift, levels } = options;
  const rows = rowsUpTo(data, since);
  const then = data.dates?.[rows - 1];
  const [first, second] = bookDates(file?.positions ?? []);
  if (second && first > (then ?? since))
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `\`since\` is ${since}, but the first book in the positions is dated ${first}. Give a later date, or add that day's book.`,
    );
  const hasTraded = file && then && bookDateAt(file, then) !== bookDateAt(file, marketOf(data).asOf);
  const earlier = hasTraded
    ? { ...portfolio, positions: heldIn(file, sliceRows(data, 0, rows), portfolio.base, session).positions }
    : undefined;
  if (!earlier) {
    const message =
      "Today's book is taken to have been held on both days, so no part of the change comes from trades. A column of dates in the positions gives each day its own book.";
    session.warn(warning('SAME_BOOK_ASSUMED', message, 'info'));
  }
  session.stage('Explaining the change');
  const { signal } = session.adapter;
  return explainChange(source, data, {
    since,
    earlier,
    portfolio,
    horizon,
    paths,
    seed,
    drift,
    level: levels?.[0],
    signal,
  });
}

/**
 * Backtests the last rows. If the data are too short, a report omits the backtest, but a request for one
 * fails.
 */
async function recentBacktest(
  basis: Basis,
  rows: number,
  isWanted: boolean,
  session: Session,
): Promise<WalkForward | undefined> {
  const { source, options, data, file, readHistory } = basis;
  if (rows === 0 || !(data && readHistory && 'simulate' in source)) return undefined;
  const startIn = ({ rows: all }: MarketData): number =>
    Math.max(all - rows, Math.min(BACKTEST_ROWS, all >> 1), source.model.minimumRows);
  const dates = bookDates(file?.positions ?? []);
  const hasHistory = dates.length > 1 && dates[0] <= (data.dates?.[startIn(data) - 1] ?? '');
  try {
    const read = hasHistory ? await readHistory() : { data, portfolio: options.portfolio };
    const backtest = await walkForward(read.data, {
      models: [source.model],
      portfolio: historyOfBooks(read, session),
      levels: options.levels,
      seed: options.seed,
      start: startIn(read.data),
      refitEvery: BACKTEST_ROWS,
      signal: session.adapter.signal,
      onProgress: session.stage('Backtesting'),
    });
    if (isWanted && !hasHistory) {
      const message = `The overshootings are those of today's book, as if it had been held on all ${backtest.rows.length} days. To count those of each day's own book, give dated positions that reach back as far.`;
      session.warn(warning('BACKTEST_BOOK_ASSUMED', message, 'info'));
    }
    if (isWanted && backtest.rows.length < rows) {
      const message = `The backtest has only ${backtest.rows.length} of ${rows} rows, so it may count too few overshootings. Give a longer history.`;
      session.warn(warning('SHORT_BACKTEST', message));
    }
    return backtest;
  } catch (error) {
    if (isWanted || !(error instanceof EsgError) || error.code === 'ABORTED') throw error;
    session.warn(warning('NO_BACKTEST_ASSUMED', `The report has no backtest. ${error.message}`, 'info'));
    return undefined;
  }
}
