// The fit's assumptions, in annual terms.
import type { Warning } from '@esg/core';
import { type FitSummary, type ModelContext, quote, quoteList, warning } from '@esg/core/authoring';
import { warned, yieldCurveOf } from '@esg/core/internal';
import { dot } from '../estimation/vectors.js';
import { block, expectedDurations, stationaryLaw } from '../markov/chain.js';
import { type Assets, baseOf, pricesOf } from './assets.js';
import { convert, longRunOf, meanErrors } from './long-run.js';
import type { EconomyOptions } from './options.js';
import { countShocks, levelAt, type Series, seriesOf } from './series.js';
import type { EconomyState } from './state.js';

type Context = ModelContext<EconomyOptions>;
type Estimate = readonly [name: string, value: number, error?: number];

/** In years. Fewer hold hardly one swing of rates, or one bear market. */
const HISTORY = { short: 30, tooShort: 10 };

export function summarizeEconomy(state: EconomyState, context: Context): FitSummary {
  const { assets, options } = context;
  const series = seriesOf(context);
  const base = baseOf(series);
  const { levels } = longRunOf(state.macro, series, options);
  const estimates = [
    ...macroEstimates(state, series, context),
    ...(state.assets ? assetEstimates(state.assets, state.stepsAYear, levels[base] ?? 0, context) : []),
  ];
  const curve = yieldCurveOf(context)?.factors.map((factor) => assets[factor]);
  return {
    parameters: Object.fromEntries(estimates.map(([name, value]) => [name, value])),
    standardErrors: Object.fromEntries(estimates.map(([name, , error]) => [name, error ?? null])),
    converged: state.assets?.converged,
    details: {
      units: 'decimals a year, and years',
      ...(curve && { curve: curve.length > 4 ? `${curve[0]} to ${curve.at(-1)}` : curve.join(', ') }),
      ...(state.assets && base >= 0 && { premiumOver: assets[series[base].factor] }),
      ...(state.filtered.length > 1 && { crisisProbabilityNow: state.filtered[1] }),
    },
    ...warned(warningsFor(state, series, context)),
  };
}

function macroEstimates(
  { macro, stepsAYear, rows }: EconomyState,
  series: readonly Series[],
  { assets, options }: Context,
): Estimate[] {
  const size = countShocks(series);
  const { means, levels, isSet } = longRunOf(macro, series, options);
  const points = convert(means, macro, 1);
  /** Each point's standard deviation, from the gaps' response to each independent draw. */
  const spread = (response: (draw: number) => Float64Array): Float64Array => {
    const columns = Array.from({ length: size }, (_, draw) => convert(response(draw), macro, 1));
    return points.map((_, i) => Math.hypot(...columns.map((values) => values[i])));
  };
  const shocks = spread((draw) => points.map((_, i) => macro.shocks[i * size + draw] ?? 0));
  const errors = spread((draw) =>
    meanErrors(
      macro,
      series,
      isSet,
      points.map((_, i) => Number(i === draw)),
      rows,
    ),
  );
  return series.slice(0, size).flatMap(({ role, factor }, i): Estimate[] => {
    const name = assets[factor];
    const isInflation = role === 'inflation';
    const stated = isInflation ? Math.expm1 : Number;
    const slope = (levelAt(points[i] + 1e-6, macro.floors[i], isInflation) - levels[i]) / 1e-6;
    const pace = macro.speeds[i] / (1 - macro.momentum[i]);
    const halfLife = Math.LN2 / -Math.log1p(-Math.min(pace, 0.99)) / stepsAYear;
    return [
      [`${name}.longRun`, stated(levels[i]), slope * errors[i]],
      [`${name}.halfLife`, halfLife, halfLife * macro.speedErrors[i]],
      [`${name}.volatility`, slope * shocks[i] * Math.sqrt(stepsAYear)],
      ...(['inflation', 'long', 'other'].includes(role) ? [[`${name}.floor`, macro.floors[i]] as const] : []),
    ];
  });
}

function assetEstimates(
  { regimes, doubt }: Assets,
  stepsAYear: number,
  base: number,
  context: Context,
): Estimate[] {
  const prices = pricesOf(context);
  const { emissions } = regimes;
  const shares = stationaryLaw(regimes);
  const hasRegimes = emissions.length > 1;
  const each = prices.flatMap((factor, i): Estimate[] => {
    const name = context.assets[factor];
    const variances = emissions.map(({ scatter }) => scatter[i * (prices.length + 1)]);
    const growth =
      dot(
        shares,
        emissions.map(({ coefficients }, k) => coefficients[i] + variances[k] / 2),
      ) * stepsAYear;
    const error = Math.hypot(...block(doubt, prices.length, i)) * stepsAYear;
    return [
      [`${name}.expectedReturn`, Math.expm1(base + growth)],
      [`${name}.premium`, Math.exp(base) * Math.expm1(growth), error],
      ...variances.map(
        (variance, k): Estimate => [
          `${name}.${hasRegimes ? ['calmVolatility', 'crisisVolatility'][k] : 'volatility'}`,
          Math.sqrt(variance * stepsAYear),
        ],
      ),
    ];
  });
  if (!hasRegimes) return each;
  const years = Math.min(1e6, expectedDurations(regimes)[1] / stepsAYear);
  return [...each, ['crisis.share', shares[1]], ['crisis.years', years]];
}

function warningsFor(
  { rows, stepsAYear, filtered, levels }: EconomyState,
  series: readonly Series[],
  context: Context,
): Warning[] {
  const years = rows / stepsAYear;
  const others = series.filter(({ role }) => role === 'other').map(({ factor }) => context.assets[factor]);
  const base = series[baseOf(series)];
  const warnings: Warning[] = [];
  const { preset, inflationNow, longNow, shortNow } = context.options;
  if (preset !== 'none' && [inflationNow, longNow, shortNow].every((now) => now === 'preset')) {
    const [inflation, long, short] = Array.from(levels, (level) => `${(100 * level).toFixed(1)}%`);
    warnings.push(
      warning(
        'PRESET_START',
        `Paths start at the preset's last month, not today: inflation at ${inflation}, 3M at ${short} and 10Y at ${long}. Set today's with the options inflationNow, shortNow and longNow.`,
      ),
    );
  }
  if (years < HISTORY.short)
    warnings.push(
      warning(
        'SHORT_HISTORY',
        `${Math.floor(years)} years say little of the decades to come: paths centre on the means of those years. Give a longer history, or set \`drift\` and the long-run levels.`,
        years < HISTORY.tooShort ? 'severe' : 'warning',
      ),
    );
  if (filtered.length === 1)
    warnings.push(
      warning(
        'NO_REGIMES',
        `${rows} rows are too few to tell crises from calm for these assets, so returns are normal and their tails too thin. Give more rows, or fewer assets.`,
      ),
    );
  if (filtered.length > 0 && (!base || base.role === 'inflation'))
    warnings.push(
      warning(
        'NO_SHORT_RATE',
        `The data have no yield with a tenor, so assets earn ${base ? `the inflation of ${quote(context.assets[base.factor])} and their real` : 'their nominal'} mean return of the past, whatever rates are today. Add \`rates\` or a curve.`,
      ),
    );
  if (others.length > 0)
    warnings.push(
      warning(
        'RATES_OFF_CURVE',
        `${quoteList(others, 4)} revert beside the curve, and are no part of it. Cash and bond funds do not earn them.`,
        'info',
      ),
    );
  return warnings;
}
