import { findNonFinite, requireInteger, requireKnownKeys } from '../arguments.js';
import { backfill } from '../data/backfill.js';
import type { DataRange } from '../data/data-range.js';
import { factorsField, kindOf, levelAfter } from '../data/factors.js';
import { jumpWarnings } from '../data/jumps.js';
import { describeRow, type MarketData } from '../data/market-data.js';
import { scenariosOf } from '../data/market-state.js';
import type { Portfolio } from '../data/portfolio.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import { assetReturns, selectColumns } from '../data/select.js';
import { EsgError, quote } from '../errors.js';
import { DEFAULT_SEED, RandomStream } from '../numerics/random.js';
import type { Warning } from '../warnings.js';
import type { FittedModel, Given, Model, NewCloses, SimulateOptions } from './contract.js';
import type { ForecastContext, ModelContext, ModelDefinition, SeededBatch } from './definition.js';
import { addShifts, checkDrift, driftShifts } from './drift.js';
import { givenPaths } from './given.js';
import type { History } from './history.js';
import { rowsOfCloses } from './new-closes.js';
import type { Outlook } from './outlook.js';
import { HAND_OVER, handOverModel, saveModel } from './saved-model.js';
import { completeSummary, type Estimates } from './summary.js';

/** 4 GiB of doubles. */
const MAX_VALUES_PER_CALL = 2 ** 29;

interface Snapshot<State> {
  readonly state: State;
  readonly dataRange: DataRange;
  readonly lastPrices: Float64Array | null;
  readonly history: History;
  /** Warnings about the data of the fit. They are not saved. */
  readonly notes?: readonly Warning[];
  /** Whether the fit was given a book as its target, even if the model had no use for it. It is not saved. */
  readonly isForBook?: boolean;
}

const INNER = Symbol('inner');

interface Inner {
  readonly state: unknown;
  readonly lastPrices: Float64Array | null;
  readonly isForBook: boolean;
  summary(): Estimates;
}

function innerOf(fitted: object): Inner | undefined {
  return (fitted as { [INNER]?: Inner })[INNER];
}

function getter(read: (inner: Inner) => unknown): PropertyDescriptor {
  return {
    enumerable: true,
    get() {
      return read(innerOf(this) as Inner);
    },
  };
}

// All fitted models share these getters. Getters created for each model would keep every day's state in
// memory until a full garbage collection.
const GETTERS: Record<keyof Estimates | 'lastPrices', PropertyDescriptor> = {
  lastPrices: getter(({ lastPrices }) => lastPrices?.slice() ?? null),
  parameters: getter(({ summary }) => summary().parameters),
  standardErrors: getter(({ summary }) => summary().standardErrors),
  robustStandardErrors: getter(({ summary }) => summary().robustStandardErrors),
  diagnostics: getter(({ summary }) => summary().diagnostics),
};

/** The private state of a fitted model, for a warm start. */
export function stateOf(fitted: FittedModel): unknown {
  return innerOf(fitted)?.state;
}

/** Whether a portfolio names what it holds, and so is not the default of equal weights. */
export function namesHoldings({ weights, holdings, positions }: Portfolio = {}): boolean {
  return Boolean(weights ?? holdings ?? positions);
}

export function wasFittedForBook(fitted: FittedModel): boolean {
  return Boolean(innerOf(fitted)?.isForBook) || namesHoldings(fitted.target?.portfolio);
}

export function lastPricesOf(data: MarketData): Float64Array | null {
  return data.prices?.slice(-data.assets.length) ?? null;
}

export function createFittedModel<Options, State, Extras extends object>(
  definition: ModelDefinition<Options, State, Extras>,
  model: Model,
  context: ModelContext<Options>,
  { state, dataRange, lastPrices, history, notes = [], isForBook = false }: Snapshot<State>,
): FittedModel & Extras {
  const { assets, conditions } = context;
  // These are computed on first use and cached, because a backtest updates thousands of times, and a long run
  // simulates in chunks.
  let estimates: Estimates | undefined;
  let sampler: { key: string; fill: (batch: SeededBatch) => void } | undefined;
  let drifting: { key: string; shifts: Float64Array } | undefined;
  const summary = (): Estimates => {
    estimates ??= completeSummary(definition.summarize(state, context), dataRange, notes);
    return estimates;
  };

  function forecastContext(horizon: number, given: Given = {}): ForecastContext<Options> {
    return {
      ...context,
      horizon,
      given: givenPaths(given, horizon, model.label, definition.honoursGiven ? conditions : []),
    };
  }

  function shiftsFor(options: SimulateOptions): Float64Array {
    const key = JSON.stringify([options.horizon, options.given, options.drift]);
    if (drifting?.key !== key) drifting = { key, shifts: driftShifts(fitted, options) };
    return drifting.shifts;
  }

  function simulate(options: SimulateOptions): ScenarioSet {
    const { horizon, paths, seed, firstPath } = checkedRequest(options, assets.length);
    const forecast = forecastContext(horizon, options.given);
    const drift = definition.setsDrift ? options.drift : undefined;
    if (drift) checkDrift(fitted, drift);
    const key = JSON.stringify([horizon, options.given, drift]);
    if (sampler?.key !== key) sampler = { key, fill: definition.sampler(state, { ...forecast, drift }) };
    const size = paths * horizon * assets.length;
    const { into } = options;
    const out = into && into.length >= size ? into.subarray(0, size).fill(0) : new Float64Array(size);
    sampler.fill({ paths, out, seed, firstPath, stream: (path) => new RandomStream(seed, firstPath + path) });
    if (options.drift && !drift) addShifts(out, shiftsFor(options));
    const bad = findNonFinite(out);
    if (bad >= 0) {
      throw new EsgError(
        'NUMERICAL_FAILURE',
        `${model.label} overflowed for ${quote(assets[bad % assets.length])} at step ` +
          `${(Math.floor(bad / assets.length) % horizon) + 1}. Shorten the horizon or use another model.`,
      );
    }
    return scenariosOf(fitted, horizon, out);
  }

  function update(given: MarketData | NewCloses): FittedModel {
    const rows = selectColumns('assets' in given ? given : rowsOfCloses(fitted, given), context);
    if (rows.rows === 0) return fitted;
    checkContinues(dataRange, rows);
    checkFactors(context, rows);
    return createFittedModel(definition, model, context, {
      state: definition.update(state, rows, context),
      dataRange: {
        ...dataRange,
        ...movedIn(rows, dataRange),
        end: rows.dates?.at(-1) ?? null,
        rows: dataRange.rows + rows.rows,
      },
      notes: [...notes, ...jumpWarnings(rows)],
      isForBook,
      lastPrices: lastPricesOf(rows) ?? carriedPrices(lastPrices, rows),
      history,
    });
  }

  function assuming(outlook: Outlook): FittedModel {
    const revision = definition.assuming?.(state, outlook, { ...context, lastPrices });
    if (!revision) return fitted;
    const { factors, follows } = revision;
    const followed = (values?: readonly number[]): number[] | undefined =>
      values && follows.map((at) => values[at]);
    const asOf = typeof outlook.start === 'object' ? outlook.start.asOf : null;
    return createFittedModel(
      definition,
      model,
      { ...context, assets: revision.assets, factors },
      {
        state: revision.state,
        lastPrices: revision.lastPrices,
        dataRange: { ...dataRange, end: asOf ?? dataRange.end },
        notes,
        isForBook,
        history: {
          ...history,
          historyVolatilities: followed(history.historyVolatilities),
          historyMeans: followed(history.historyMeans),
        },
      },
    );
  }

  const plain: Omit<FittedModel, keyof typeof GETTERS> = {
    model,
    assets,
    ...factorsField(context.factors),
    ...(definition.usesTarget && { target: context.target ?? { portfolio: {}, horizon: 1 } }),
    ...history,
    conditions,
    dataRange: Object.freeze(dataRange),
    update,
    simulate,
    ...(definition.assuming && { assuming }),
    nextStep: (given?: Given) => definition.nextStep?.(state, forecastContext(1, given)) ?? null,
    latentMixture: () => definition.latentMixture?.(state, context) ?? null,
    views: (data: MarketData) =>
      definition.views?.(state, backfill(selectColumns(data, context)), context) ?? [],
    toJSON: () => saveModel(fitted, context.target, state, definition.formatVersion?.(state)),
    ...definition.extras?.(state, context),
  };
  Object.defineProperty(plain, INNER, { value: { state, lastPrices, isForBook, summary } satisfies Inner });
  Object.defineProperty(plain, HAND_OVER, { value: () => handOverModel(fitted, context.target, state) });
  const fitted = Object.freeze(Object.defineProperties(plain, GETTERS)) as FittedModel;
  return fitted as FittedModel & Extras;
}

function checkedRequest(
  options: SimulateOptions,
  assets: number,
): Required<Omit<SimulateOptions, 'given' | 'drift' | 'into'>> {
  requireKnownKeys('simulate', options, ['horizon', 'paths', 'seed', 'firstPath', 'given', 'drift', 'into']);
  const horizon = requireInteger('horizon', options.horizon, 1);
  const paths = requireInteger('paths', options.paths, 1);
  if (paths * horizon * assets > MAX_VALUES_PER_CALL) {
    throw new EsgError(
      'LIMIT_EXCEEDED',
      `${paths} paths of ${horizon} steps and ${assets} assets need more than 4 GiB. ` +
        'Ask for fewer paths or steps, or take the paths in chunks with simulateInChunks.',
    );
  }
  const seed = requireInteger('seed', options.seed ?? DEFAULT_SEED, 0);
  return { horizon, paths, seed, firstPath: requireInteger('firstPath', options.firstPath ?? 0, 0) };
}

function movedIn(rows: MarketData, { constant = [], moved = [] }: DataRange): Pick<DataRange, 'moved'> {
  const now = constant.filter((name) => moved.includes(name) || assetReturns(rows, name).some(Boolean));
  return now.length > 0 ? { moved: now } : {};
}

function checkContinues({ end, frequency }: DataRange, rows: MarketData): void {
  if (rows.frequency !== frequency) {
    throw new EsgError(
      'INVALID_DATA',
      `The model was fitted to ${frequency} rows and the new ones are ${rows.frequency}. Give it ${frequency} rows.`,
    );
  }
  if (end === null || rows.dates === null) return;
  const first = rows.dates[0];
  if (first <= end) {
    throw new EsgError(
      'INVALID_DATA',
      `The model has seen rows up to ${end}, and the new ones start on ${first}. Give it only later rows.`,
    );
  }
  if (rows.previousDate !== null && rows.previousDate !== end) {
    throw new EsgError(
      'INVALID_DATA',
      `The model has seen rows up to ${end}, but the first new return runs from ${rows.previousDate} to ${first}. ` +
        `Give it prices from ${end} on, or fit it again.`,
    );
  }
}

function checkFactors(context: ModelContext<unknown>, rows: MarketData): void {
  context.assets.forEach((name, at) => {
    const [fitted, given] = [kindOf(context, at), kindOf(rows, at)];
    const [before, now] = [context, rows].map(({ factors }) => factors?.[at].curve);
    if (fitted !== given || before?.quote !== now?.quote || before?.isReal !== now?.isReal) {
      throw new EsgError(
        'INVALID_DATA',
        `${quote(name)} is another kind of factor in the new rows than in the fit. Read them as the fit's data were read.`,
      );
    }
    if (Number.isNaN(rows.returns[at]))
      throw new EsgError(
        'INVALID_DATA',
        `${quote(name)} has no return ${describeRow(rows.dates, 0)}, and only a fit can backfill it.`,
      );
  });
}

function carriedPrices(lastPrices: Float64Array | null, rows: MarketData): Float64Array | null {
  if (!lastPrices) return null;
  const levels = lastPrices.slice();
  rows.returns.forEach((change, at) => {
    const asset = at % levels.length;
    levels[asset] = levelAfter(kindOf(rows, asset), levels[asset], change);
  });
  return levels;
}
