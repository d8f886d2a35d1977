// Starts a fitted model from a curve that it was not fitted to. The curve's factors keep their estimates, and
// the other tenors follow those factors.
import { EsgError, type Factor, type Outlook } from '@esg/core';
import type { ModelContext } from '@esg/core/authoring';
import { type Revision, slopeInterpolationWeight, yieldCurveOf } from '@esg/core/internal';
import { dot } from '../estimation/vectors.js';
import { speedOfHalfLife } from './gap.js';
import { convert, longRunOf, NONE_SET, pointsOf } from './long-run.js';
import { floorUnder, type Macro, PRIOR_HALF_LIVES } from './macro.js';
import type { EconomyOptions } from './options.js';
import { countShocks, isCurveFactor, isOnCurve, type Series } from './series.js';
import type { EconomyState } from './state.js';

/** Tenors that differ by less than this many years are the same. */
const SAME_TENOR = 0.01;

/**
 * The weights that interpolate the yield at `tenor` from the `known` tenors. Outside their range, the nearest
 * two are extrapolated.
 */
export function interpolationWeights(tenor: number, known: readonly number[]): number[] {
  const sorted = known.toSorted((a, b) => a - b);
  const above = sorted.findIndex((one) => one >= tenor);
  const upper = Math.max(1, above < 0 ? sorted.length - 1 : above);
  const [low, high] = [sorted[upper - 1], sorted[upper]];
  const share = high === undefined ? 0 : slopeInterpolationWeight(tenor, low, high);
  return known.map((one) => (one === low ? 1 - share : one === high ? share : 0));
}

/** A column of the revised fit. */
interface Column {
  readonly name: string;
  readonly factor: Factor;
  readonly level: number;
  /**
   * The index of this column in the original fit. For a new column, it is the index of the column whose
   * history it uses.
   */
  readonly follows: number;
  readonly isNew?: boolean;
}

type Start = ModelContext<EconomyOptions> & { readonly lastPrices: Float64Array | null };
type Market = Exclude<Outlook['start'], string | undefined>;

export function onNewCurve(state: EconomyState, market: Market, context: Start): Revision<EconomyState> {
  const columns = columnsOf(state, market, context);
  const moved = (factor: number): number => columns.findIndex((one) => one.follows === factor && !one.isNew);
  const movedAll = (series: readonly Series[]): Series[] =>
    series.map((one) => ({ ...one, factor: moved(one.factor) }));
  const kept = [...state.series.keys()].filter((i) => moved(state.series[i].factor) >= 0);
  const series: Series[] = [
    ...movedAll(kept.map((i) => state.series[i])),
    ...columns.flatMap(({ isNew }, factor): Series[] => (isNew ? [{ role: 'tenor', factor }] : [])),
  ];
  const levels = Float64Array.from(series, ({ role, factor }, i) =>
    isOnCurve(role) ? columns[factor].level : state.levels[kept[i]],
  );
  const tenors = series.map(({ factor }) => columns[factor].factor.curve?.tenor ?? 0);
  return {
    state: {
      ...state,
      series,
      macro: widened(state, { series, kept, levels, tenors }),
      levels,
      previous: levels.map((level, i) => (isOnCurve(series[i].role) ? level : state.previous[kept[i]])),
      others: state.others.map((block) => ({ ...block, series: movedAll(block.series) })),
      exchangeRates: { ...state.exchangeRates, factors: state.exchangeRates.factors.map(moved) },
      hasOwnCurve: true,
    },
    assets: columns.map(({ name }) => name),
    factors: columns.map(({ factor }) => factor),
    lastPrices: Float64Array.from(columns, ({ level }) => level),
    follows: columns.map(({ follows }) => follows),
  };
}

/**
 * The fit's columns, with the market's tenors instead of its own. A factor of the curve is kept even if the
 * market lacks its tenor.
 */
function columnsOf({ series }: EconomyState, market: Market, context: Start): Column[] {
  const refuse = (message: string): never => {
    throw new EsgError('INVALID_OPTION', message);
  };
  const { assets, factors, lastPrices, options } = context;
  const [own, given, { levels }] = [yieldCurveOf(context), yieldCurveOf(market), market];
  if (!given || !levels)
    return refuse('The market to start from has no yield curve. Give the levels of yields that have tenors.');
  if (!own || !lastPrices)
    return refuse(
      'The model has no yields, so it cannot start from a curve. Fit it to a history of yields, or use preset=us.',
    );
  if (options.shortNow !== 'preset' || options.longNow !== 'preset')
    refuse('Both a curve and the options shortNow or longNow say where yields start. Keep one of them.');
  const isQuoted = (tenor: number): boolean => given.tenors.some((one) => Math.abs(one - tenor) < SAME_TENOR);
  const missing = own.tenors.filter(
    (tenor, k) =>
      !isQuoted(tenor) && series.some(({ role, factor }) => factor === own.factors[k] && isCurveFactor(role)),
  );
  const yields = given.factors.map((at) => levels[at]);
  const curve = [...given.tenors, ...missing]
    .sort((a, b) => a - b)
    .map((tenor): Column => {
      const gaps = own.tenors.map((one) => Math.abs(one - tenor));
      const gap = Math.min(...gaps);
      const follows = own.factors[gaps.indexOf(gap)];
      // Beyond the market's ends the curve is flat, as it is for a book's bonds.
      const within = Math.min(Math.max(tenor, given.tenors[0]), given.tenors[given.tenors.length - 1]);
      return {
        name: missing.includes(tenor)
          ? assets[follows]
          : market.assets[given.factors[given.tenors.indexOf(tenor)]],
        factor: { kind: 'rate', curve: { name: given.name, quote: given.quote, tenor } },
        level: dot(interpolationWeights(within, given.tenors), yields),
        follows,
        isNew: gap >= SAME_TENOR,
      };
    });
  return assets.flatMap((name, at): Column[] => {
    if (own.factors.includes(at)) return at === Math.min(...own.factors) ? curve : [];
    return [{ name, factor: factors?.[at] ?? { kind: 'price' }, level: lastPrices[at], follows: at }];
  });
}

interface Widening {
  readonly series: readonly Series[];
  /**
   * For each series that was in the original fit, its index there. These series come first, and the others
   * are new.
   */
  readonly kept: readonly number[];
  readonly levels: Float64Array;
  readonly tenors: readonly number[];
}

function widened(
  { macro, series: before, stepsAYear }: EconomyState,
  { series, kept, levels, tenors }: Widening,
): Macro {
  const size = countShocks(series);
  const anchors = [...series.keys()].filter((i) => isCurveFactor(series[i].role));
  const each = (values: Float64Array, forNew: number): Float64Array =>
    Float64Array.from(series, (_, i) => values[kept[i]] ?? forNew);
  const table = (values: Float64Array, forNew: (i: number, j: number) => number): Float64Array =>
    new Float64Array(series.length * size).map((_, at) => {
      const [i, j] = [Math.floor(at / size), at % size];
      return i < kept.length ? values[kept[i] * size + j] : forNew(i, j);
    });
  const floor = Math.min(
    macro.floors[kept[anchors[0]]],
    ...[...series.keys()]
      .filter((i) => isOnCurve(series[i].role) && levels[i] < 0)
      .map((i) => floorUnder(levels[i])),
  );
  const revised: Macro = {
    ...macro,
    floors: each(macro.floors, floor).map((own, i) => (isOnCurve(series[i].role) ? floor : own)),
    loadings: table(
      macro.loadings,
      (i, j) =>
        interpolationWeights(
          tenors[i],
          anchors.map((k) => tenors[k]),
        )[anchors.indexOf(j)] ?? 0,
    ),
    reversion: table(macro.reversion, () => 0),
    rows: each(macro.rows, 1),
    speeds: each(macro.speeds, speedOfHalfLife(PRIOR_HALF_LIVES.bend, stepsAYear)),
    speedErrors: each(macro.speedErrors, 0),
    momentum: each(macro.momentum, 0),
  };
  // A lower floor changes the scale, but must not change the long-run levels. The gap of a new tenor decays
  // to zero.
  const longRun = each(longRunOf(macro, before, NONE_SET).levels, 0);
  const means = convert(pointsOf(longRun, series, revised), revised, -1).fill(0, kept.length);
  return { ...revised, means };
}
