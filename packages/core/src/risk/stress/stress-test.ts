import { requireInteger, requireKnownKeys } from '../../arguments.js';
import type { MarketData } from '../../data/market-data.js';
import type { Portfolio } from '../../data/portfolio.js';
import { stepName } from '../../data/steps.js';
import { EsgError } from '../../errors.js';
import { unitOf } from '../../pricing/portfolio.js';
import { warned, warning } from '../../warnings.js';
import { checkedLevels } from '../measure-level.js';
import { CRISES } from './crises.js';
import { namedMoves, reverseMoves } from './hypothetical.js';
import { coveredRows, rollingChanges, rowsOfPeriod, worstPeriods } from './periods.js';
import type { StressedRisk, StressOutcome, StressTest } from './result.js';
import { StressedBook } from './stressed-book.js';
import { STRESSED_ROWS, worstWindow } from './stressed-risk.js';

/** One stress scenario. Give exactly one of `period`, `moves` and `loss`. */
export interface StressScenario {
  readonly name?: string;
  /** The dates of the first and last return to replay. */
  readonly period?: readonly [from: string, to: string];
  /** By factor, curve or currency pair: a price's simple return, or a rate's difference in decimals. */
  readonly moves?: Readonly<Record<string, number>>;
  /**
   * With `moves`: the factors that are not named move too, according to their historical covariance with the
   * named ones.
   */
  readonly follow?: boolean;
  /**
   * For a reverse stress test, a positive loss in the book's unit. The scenario is the most likely set of
   * moves that causes it.
   */
  readonly loss?: number;
}

export interface StressOptions {
  /** Default: equal weights. */
  readonly portfolio?: Portfolio;
  /** Default: the book's worst periods, the known crises, and VaR and ES from its worst 250 rows. */
  readonly scenarios?: readonly StressScenario[];
  /** How many worst periods to find. Default 5. */
  readonly worst?: number;
  /**
   * The number of rows in each worst period, and in the periods of the VaR and ES. By default a worst period
   * has 10 rows of daily data or one row of other data, and the VaR has one row. With `follow` or `loss`, it
   * is the number of rows over which covariances are measured, by default 1.
   */
  readonly horizon?: number;
  /** The confidence levels of the VaR and ES. Default 0.95 and 0.99. */
  readonly levels?: readonly number[];
}

const SEARCH_KEYS = ['worst', 'horizon', 'levels'] as const;

/**
 * Computes the P&L of today's book in historical periods, or under given moves. The market moves instantly,
 * so maturities do not shorten.
 *
 * @example
 * stressTest(data, { portfolio, scenarios: [{ period: ['2008-09-15', '2008-11-20'] }, { moves: { SPX: -0.2 }
 * }] });
 */
export function stressTest(data: MarketData, options: StressOptions = {}): StressTest {
  requireKnownKeys('stressTest', options, ['portfolio', 'scenarios', ...SEARCH_KEYS]);
  const { portfolio = {}, scenarios } = options;
  const book = new StressedBook(data, portfolio);
  const findings = scenarios
    ? { scenarios: givenScenarios(book, scenarios, options), stressedRisk: null, crisesNotCovered: [] }
    : searchHistory(book, options);
  const { valuer, held, market } = book;
  return {
    asOf: market.asOf,
    unit: unitOf(portfolio),
    base: valuer.base ?? null,
    value: valuer.values.reduce((sum, value) => sum + value, 0),
    positions: held.map((i) => ({ name: valuer.names[i], value: valuer.values[i] })),
    data: { rows: data.rows, frequency: data.frequency, ...book.datesOf({ start: 0, end: data.rows }) },
    ...findings,
    ...warned(book.warnings),
  };
}

function givenScenarios(
  book: StressedBook,
  scenarios: readonly StressScenario[],
  options: StressOptions,
): StressOutcome[] {
  const isJoint = Array.isArray(scenarios) && scenarios.some((one) => one?.follow || one?.loss !== undefined);
  const unused = SEARCH_KEYS.find((key) => options[key] !== undefined && !(key === 'horizon' && isJoint));
  if (unused)
    throw invalid(
      `${unused} belongs to the search for the worst periods, and has no effect beside given periods or moves. Leave it out.`,
    );
  if (!Array.isArray(scenarios) || scenarios.length === 0)
    throw invalid('scenarios is a list of at least one period or set of moves.');
  const length = requireInteger('horizon', options.horizon ?? 1, 1);
  return scenarios.map((scenario: StressScenario) => {
    requireKnownKeys('A stress scenario', scenario, ['name', 'period', 'moves', 'follow', 'loss']);
    const { name, period, moves, follow, loss } = scenario;
    if ([period, moves, loss].filter((given) => given !== undefined && given !== null).length !== 1)
      throw invalid('A stress scenario has a period or moves, or else a loss. Give one of them.');
    if (follow && !moves) throw invalid('`follow` has no effect without moves. Leave it out.');
    if (period) {
      const { warnings, ...range } = rowsOfPeriod(book.data, period);
      book.warnings.push(...warnings);
      return book.replay(name ?? period.join(' to '), 'period', range);
    }
    if (!moves) return reverseMoves(book, name ?? `A loss of ${loss}`, loss as number, length);
    const label = Object.entries(moves).map((move) => move.join('='));
    return namedMoves(book, name ?? label.join(','), moves, { follow, length });
  });
}

function searchHistory(
  book: StressedBook,
  options: StressOptions,
): Pick<StressTest, 'scenarios' | 'stressedRisk' | 'crisesNotCovered'> {
  const { data, valuer } = book;
  const count = requireInteger('worst', options.worst ?? 5, 0);
  const length = requireInteger(
    'horizon',
    options.horizon ?? (data.frequency === 'daily' ? Math.min(10, data.rows) : 1),
    1,
  );
  if (length > data.rows)
    throw invalid(
      `A period of ${length} rows does not fit in the ${data.rows} of the data. Shorten the horizon.`,
    );
  const levels = checkedLevels(options.levels);
  const history = book.completed();
  const noun = length === 1 ? stepName(data.frequency) : `${length} ${stepName(data.frequency)}s`;
  const pnls = valuer.pnl(rollingChanges(history, length));
  const worst = worstPeriods(pnls, length, count).map((range, rank) => {
    const rows = data.dates ? '' : `, from row ${range.start + 1}`;
    return book.replay(`Worst ${noun}, no. ${rank + 1}${rows}`, 'worst', range);
  });
  const crises = CRISES.map(([name, from, to]) => ({ name, range: coveredRows(data, from, to) }));
  const replayed = crises.flatMap(({ name, range }) => (range ? [book.replay(name, 'crisis', range)] : []));

  const horizon = options.horizon ?? 1;
  const { law, ...starts } = worstWindow(horizon === 1 ? valuer.pnl(history.returns) : pnls);
  const window = { start: starts.start, end: starts.end + horizon - 1 };
  if (horizon > 1) {
    const message = `The stressed VaR and ES come from ${starts.end - starts.start} overlapping periods of ${noun}, so they rest on one or two episodes.`;
    book.warnings.push(warning('STRESSED_PERIODS_OVERLAP', message, 'info'));
  }
  book.noteBackfill(window);
  if (data.rows < 4 * STRESSED_ROWS && replayed.length === 0) {
    const message = `The data hold only ${data.rows} returns and no known crisis, so their worst periods may be mild. Give a longer history, or moves of your own (\`moves\`).`;
    book.warnings.push(warning('SHORT_STRESS_HISTORY', message));
  }
  const stressedRisk: StressedRisk = {
    ...book.datesOf(window),
    observations: starts.end - starts.start,
    horizon,
    risk: levels.map((level) => ({ level, ...law.tail(level) })),
  };
  const crisesNotCovered = crises.filter(({ range }) => !range).map(({ name }) => name);
  return { scenarios: [...worst, ...replayed], stressedRisk, crisesNotCovered };
}

function invalid(message: string): EsgError {
  return new EsgError('INVALID_OPTION', message);
}
