// Finds the quantities of the candidate positions that reduce a book's ES most.
import {
  createValuer,
  EsgError,
  expectedShortfall,
  type MarketState,
  marketOf,
  type Portfolio,
  type Position,
  pnlMatrix,
  type ScenarioSet,
} from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import type { ByName, ScenarioMatrix } from '@esg/optimize';
import { percent } from '../format.js';
import { heldOn, readPositionsFile } from '../inputs/statement.js';
import type { HedgeResult } from '../results/allocations.js';
import type { Session } from '../session.js';
import { namedBounds } from './optimize-constraints.js';
import type { OptimizeSettings } from './optimize-fields.js';
import { crossValidated, overfittingWarnings } from './optimize-holdout.js';
import { distinct } from './optimize-positions.js';
import { describeSource, type Library, sampleSizeWarnings, sourceOf } from './optimize-source.js';

const MIN_PLAUSIBLE_RESIDUAL_ES = 0.05;

export async function optimizeHedge(
  library: Library,
  path: string,
  settings: OptimizeSettings,
  session: Session,
): Promise<HedgeResult> {
  const { level } = settings;
  if (settings.positions === undefined)
    throw new EsgError('INVALID_OPTION', 'Name the book that is to be hedged with `positions`.');
  if (settings.objective !== 'es')
    throw new EsgError(
      'INVALID_OPTION',
      'A hedge always minimises the expected shortfall. Leave out `objective`.',
    );
  const file = await readPositionsFile(path, settings, session);
  const source = await sourceOf(library, settings, session, [file]);
  const { scenarios, portfolio, isExact } = source;
  const market = marketOf(scenarios);
  const lots = heldOn(file, market.asOf, session).map((position) => asLot(position, path));
  // Candidates that name no currency are in that of the book.
  const { base } = createValuer(portfolio, market);
  const offered: Portfolio = { positions: lots, base };
  const { names: typedNames, values } = createValuer(offered, market);
  const names = distinct(typedNames);
  function matricesOf(set: ScenarioSet): { book: Float64Array; candidates: ScenarioMatrix } {
    const [own, others] = [portfolio, offered].map((one) => pnlMatrix(set, { portfolio: one }));
    [...own.warningDetails, ...others.warningDetails].forEach(session.warn);
    return {
      book: own.totals,
      candidates: { names, gains: others.byPosition, probabilities: set.probabilities },
    };
  }
  const { book, candidates } = matricesOf(scenarios);
  const lotCosts = names.map(
    (_, at) => settings.cost && settings.cost * tradedValue(lots[at], values[at], market, base),
  );
  const options = {
    ...namedBounds(names, settings),
    level,
    cost: Object.fromEntries(names.map((name, at) => [name, lotCosts[at]])),
  };

  const optimizer = await library.loadOptimizer();
  session.stage('Optimising');
  const { units, before, after, cost, warningDetails } = optimizer.hedge(book, candidates, options);
  const freshSet = source.fresh();
  const fresh = freshSet && matricesOf(freshSet);
  const bookName = distinct([...names, 'book']).at(-1) as string;
  const holdout = isExact
    ? crossValidated(withColumn(candidates, bookName, book), level, ({ probabilities }) => ({
        ...optimizer.hedge(book, { ...candidates, probabilities }, options).units,
        [bookName]: 1,
      }))
    : fresh &&
      expectedShortfall(hedged(fresh.book, fresh.candidates, units), level, fresh.candidates.probabilities);
  for (const found of [
    ...warningDetails,
    ...sampleSizeWarnings(source, names.length, settings),
    ...overfittingWarnings(after, holdout, Math.max(after, before / 10), isExact),
  ])
    session.warn(found);
  if (
    after < before * MIN_PLAUSIBLE_RESIDUAL_ES &&
    [...lots, ...(portfolio.positions ?? [])].some(({ type }) => type === 'put' || type === 'call')
  )
    session.warn(
      warning(
        'HEDGE_TOO_GOOD',
        `The hedge leaves under ${percent(MIN_PLAUSIBLE_RESIDUAL_ES, 0)} of the ES, because few factors move all these options in the scenarios. Real options of different strikes and maturities are less closely correlated, so expect more risk than this.`,
      ),
    );
  const meanOf = (pnls: Float64Array): number =>
    pnls.reduce((sum, pnl, s) => sum + pnl * (scenarios.probabilities?.[s] ?? 1 / pnls.length), 0);
  const carry = meanOf(hedged(new Float64Array(book.length), candidates, units));
  return {
    ...describeSource(source, settings, isExact),
    hedge: names.map((name, at) => ({
      name,
      quantity: units[name] * (lots[at].quantity as number) + 0,
      value: units[name] * values[at] + 0,
      cost: Math.abs(units[name]) * lotCosts[at],
    })),
    ...{ before, after, holdout, cost },
    base: base ?? null,
    outlay: names.reduce((sum, name, at) => sum + units[name] * values[at], 0),
    carry: Math.abs(carry) < 1e-12 * Math.abs(before) ? 0 : carry,
  };
}

/**
 * The optimiser works in multiples of the file's quantity, so a row without a quantity counts as one unit.
 */
function asLot(position: Position, path: string): Position {
  if (position.quantity === undefined && position.value !== undefined)
    throw new EsgError(
      'INVALID_PORTFOLIO',
      `In ${quote(path)}, ${quote(position.name ?? position.factor)} has a value and no quantity. A hedge is given in units, so write a quantity of 1.`,
    );
  return { ...position, quantity: position.quantity || 1 };
}

/** The amount on which the trading cost is charged. For a swap, a future or a forward it is the notional. */
function tradedValue(lot: Position, value: number, market: MarketState, base: string | undefined): number {
  const { type, quantity = 1, factor, currency, multiplier = 1 } = lot;
  const notional: Position | null =
    type === 'swap'
      ? { type: 'cash', quantity, currency }
      : type === 'future' || type === 'forward'
        ? { factor, quantity: quantity * multiplier, currency }
        : null;
  return Math.abs(notional ? createValuer({ positions: [notional], base }, market).values[0] : value);
}

function hedged(book: Float64Array, { names, gains }: ScenarioMatrix, units: ByName): Float64Array {
  return book.map((pnl, s) =>
    names.reduce((sum, name, at) => sum + units[name] * gains[s * names.length + at], pnl),
  );
}

function withColumn(matrix: ScenarioMatrix, name: string, column: Float64Array): ScenarioMatrix {
  const width = matrix.names.length;
  const gains = new Float64Array(column.length * (width + 1)).map((_, at) => {
    const [s, i] = [Math.floor(at / (width + 1)), at % (width + 1)];
    return i < width ? matrix.gains[s * width + i] : column[s];
  });
  return { ...matrix, names: [...matrix.names, name], gains };
}
