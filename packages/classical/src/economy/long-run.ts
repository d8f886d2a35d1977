// The levels to which inflation and rates revert. They are estimated from the history, unless the options set
// them.
import { EsgError } from '@esg/core';
import type { Macro } from './macro.js';
import type { EconomyOptions } from './options.js';
import { countShocks, isSquared, levelAt, pointOf, type Role, type Series } from './series.js';

/** A level this close to its floor would hardly move again. */
export const MIN_HEIGHT_ABOVE_FLOOR = 0.001;

export interface LongRun {
  /** The long-run means of the gaps. */
  readonly means: Float64Array;
  /** The long-run levels of the series. The level of inflation is continuously compounded. */
  readonly levels: Float64Array;
  readonly isSet: readonly boolean[];
}

/**
 * Converts each series' gap into its point, or, with a `sign` of -1, each point into its gap. `Macro` defines
 * both terms.
 */
export function convert(values: Float64Array, { loadings }: Macro, sign: 1 | -1): Float64Array {
  const size = loadings.length / values.length;
  const result = values.slice();
  const points = sign > 0 ? result : values;
  for (let i = 0; i < values.length; i++)
    for (let j = 0; j < Math.min(i, size); j++) result[i] += sign * loadings[i * size + j] * points[j];
  return result;
}

export function pointsOf(levels: Float64Array, series: readonly Series[], { floors }: Macro): Float64Array {
  return levels.map((level, i) => pointOf(level, floors[i], isSquared(series[i].role)));
}

export type SetLevels = Pick<EconomyOptions, 'inflation' | 'longRate' | 'shortRate'>;

/** The options set the levels of the first economy only. */
export const NONE_SET: SetLevels = { inflation: 'history', longRate: 'history', shortRate: 'history' };

export function longRunOf(macro: Macro, series: readonly Series[], options: SetLevels): LongRun {
  const levelsFor = (means: Float64Array): Float64Array =>
    convert(means, macro, 1).map((point, i) => levelAt(point, macro.floors[i], isSquared(series[i].role)));
  const history = levelsFor(macro.means);
  const set = new Map<Role, number>();
  const shifts = new Map<Role, number>();
  for (const [key, role] of [
    ['inflation', 'inflation'],
    ['longRate', 'long'],
    ['shortRate', 'short'],
  ] as const) {
    const value = options[key];
    if (value === 'history') continue;
    const at = series.findIndex((one) => one.role === role);
    if (at < 0) throw new EsgError('INVALID_OPTION', `economy: ${key} has no effect, since ${MISSING[role]}`);
    set.set(role, role === 'inflation' ? Math.log1p(value) : value);
    shifts.set(role, (set.get(role) ?? 0) - history[at]);
  }
  // A yield that is not set keeps its historical distance from the yield that is set, or else its historical
  // real level.
  const shift = shifts.get('long') ?? shifts.get('short') ?? shifts.get('inflation') ?? 0;
  const wanted = history.map((level, i) => {
    const { role } = series[i];
    if (role !== 'long' && role !== 'short') return set.get(role) ?? level;
    const target = set.get(role) ?? level + shift;
    if (shifts.size === 0 || target >= macro.floors[i] + MIN_HEIGHT_ABOVE_FLOOR) return target;
    throw new EsgError(
      'INVALID_OPTION',
      `economy: these options put the ${role} yield at ${target.toFixed(4)} in the long run, and its floor is ${macro.floors[i].toFixed(4)}. Set ${role}Rate higher, or floor lower.`,
    );
  });
  const gaps = convert(pointsOf(wanted, series, macro), macro, -1);
  const means = macro.means.map((mean, i) => (series[i].role in MISSING ? gaps[i] : mean));
  return { means, levels: levelsFor(means), isSet: series.map(({ role }) => set.has(role)) };
}

const MISSING = {
  inflation: 'the data have no price index. Name one with `inflation`.',
  long: 'the data have no yield with a tenor. Give a curve, or `rates` with headings such as 10Y.',
  short:
    'the data have fewer than two yields with a tenor. Give a curve, or set longRate for a single yield.',
};

/**
 * The estimation errors in the means of the gaps, for standard normal `draws`. The sample mean of `rows`
 * shocks is not exactly zero, and slow reversion magnifies that error.
 */
export function meanErrors(
  { shocks, reversion, speeds, rows }: Macro,
  series: readonly Series[],
  isSet: readonly boolean[],
  draws: Float64Array,
): Float64Array {
  const size = countShocks(series);
  const errors = new Float64Array(series.length);
  for (let i = 0; i < size; i++) {
    let push = 0;
    for (let j = 0; j < size; j++)
      push += (shocks[i * size + j] * draws[j]) / Math.sqrt(rows[i]) + reversion[i * size + j] * errors[j];
    // The short yield's gap is measured from the long yield, which comes just before it.
    errors[i] = isSet[i] ? (series[i].role === 'short' ? -errors[i - 1] : 0) : push / speeds[i];
  }
  return errors;
}
