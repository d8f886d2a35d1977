// The fit's assumptions, in annual terms.
import type { Warning } from '@esg/core';
import { type FitSummary, type ModelContext, quote, quoteList, warning } from '@esg/core/authoring';
import { warned, yieldCurveOf } from '@esg/core/internal';
import { dot } from '../estimation/vectors.js';
import { block, expectedDurations, stationaryLaw } from '../markov/chain.js';
import { type Assets, baseOf } from './assets.js';
import { convert, longRunOf, meanErrors, NONE_SET, type SetLevels } from './long-run.js';
import type { EconomyOptions } from './options.js';
import { countShocks, isSquared, type Role, slopeAt } from './series.js';
import { type Block, type EconomyState, pricesOf } from './state.js';

type Context = ModelContext<EconomyOptions>;
type Estimate = readonly [name: string, value: number, error?: number];

/**
 * The lengths of history, in years, below which the fit warns. A shorter history contains barely one cycle of
 * rates or one bear market.
 */
const HISTORY = { short: 30, tooShort: 10 };

export function summarizeEconomy(state: EconomyState, context: Context): FitSummary {
  const { assets, options } = context;
  const { series, stepsAYear, exchangeRates } = state;
  const base = baseOf(series);
  const { levels } = longRunOf(state.macro, series, options);
  const names = pricesOf(context, exchangeRates).map((at) => assets[at]);
  const estimates = [
    ...macroEstimates(state, options, stepsAYear, assets),
    ...(state.assets ? assetEstimates(state.assets, stepsAYear, levels[base] ?? 0, names) : []),
    ...state.stated.map(
      ({ name, over, rate }): Estimate => [
        `${name}.${over === 'cash' ? 'statedPremium' : 'statedRealReturn'}`,
        rate,
      ],
    ),
    ...state.others.flatMap((block) => macroEstimates(block, NONE_SET, stepsAYear, assets)),
    ...exchangeRates.factors.map(
      (at, i): Estimate => [`${assets[at]}.volatility`, Math.sqrt(exchangeRates.variances[i] * stepsAYear)],
    ),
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
    ...warned(warningsFor(state, context)),
  };
}

function macroEstimates(
  { series, macro }: Block,
  options: SetLevels,
  stepsAYear: number,
  assets: readonly string[],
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
    ),
  );
  return series.slice(0, size).flatMap(({ role, factor }, i): Estimate[] => {
    const name = assets[factor];
    const stated = role === 'inflation' ? Math.expm1 : Number;
    const slope = slopeAt(points[i], macro.floors[i], isSquared(role));
    const pace = macro.speeds[i] / (1 - macro.momentum[i]);
    const halfLife = Math.LN2 / -Math.log1p(-Math.min(pace, 0.99)) / stepsAYear;
    return [
      [`${name}.longRun`, stated(levels[i]), slope * errors[i]],
      [`${name}.halfLife`, halfLife, halfLife * macro.speedErrors[i]],
      [`${name}.volatility`, slope * shocks[i] * Math.sqrt(stepsAYear)],
      ...(['inflation', 'long', 'other', 'spread'].includes(role)
        ? [[`${name}.floor`, macro.floors[i]] as const]
        : []),
    ];
  });
}

function assetEstimates(
  { regimes, doubt }: Assets,
  stepsAYear: number,
  base: number,
  names: readonly string[],
): Estimate[] {
  const { emissions } = regimes;
  const shares = stationaryLaw(regimes);
  const hasRegimes = emissions.length > 1;
  const each = names.flatMap((name, i): Estimate[] => {
    const variances = emissions.map(({ scatter }) => scatter[i * (names.length + 1)]);
    const growth =
      dot(
        shares,
        emissions.map(({ coefficients }, k) => coefficients[i] + variances[k] / 2),
      ) * stepsAYear;
    const error = Math.hypot(...block(doubt, names.length, i)) * stepsAYear;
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

function warningsFor(state: EconomyState, context: Context): Warning[] {
  const { rows, stepsAYear, filtered, series, others, exchangeRates } = state;
  const namesOf = (role: Role, list = series): string[] =>
    list.filter((one) => one.role === role).map(({ factor }) => context.assets[factor]);
  const years = rows / stepsAYear;
  const base = series[baseOf(series)];
  const warnings = [...state.notes, ...presetWarnings(state, context.options)];
  if (years < HISTORY.short)
    warnings.push(
      warning(
        'SHORT_HISTORY',
        `${Math.floor(years)} years of data say little about the coming decades, and the paths are centred near the means of those years. Give a longer history, or set \`realReturn\` and the long-run levels.`,
        years < HISTORY.tooShort ? 'severe' : 'warning',
      ),
    );
  if (filtered.length === 1)
    warnings.push(
      warning(
        'NO_REGIMES',
        `${rows} rows are too few to distinguish crises from calm periods for these assets, so returns are normal and their tails too thin. Give more rows, or fewer assets.`,
      ),
    );
  if (filtered.length > 0 && (!base || base.role === 'inflation'))
    warnings.push(
      warning(
        'NO_SHORT_RATE',
        `The data have no yield with a tenor, so assets earn ${base ? `the inflation of ${quote(context.assets[base.factor])} and their real` : 'their nominal'} historical mean return, whatever rates are today. Add \`rates\` or a curve.`,
      ),
    );
  const offCurve = namesOf('other');
  if (offCurve.length > 0)
    warnings.push(
      warning(
        'RATES_OFF_CURVE',
        `${quoteList(offCurve, 4)} are modelled as separate mean-reverting rates, not as part of the curve. Cash and bond funds do not earn them.`,
        'info',
      ),
    );
  const spreads = others.flatMap((block) => namesOf('spread', block.series));
  if (spreads.length > 0)
    warnings.push(
      warning(
        'SPREAD_ASSUMED',
        `${quoteList(spreads, 4)} is modelled as a spread: it does not follow the level of the curve, and it stays positive if it always was.`,
        'info',
      ),
    );
  const withoutParity = exchangeRates.factors
    .filter((_, i) => !exchangeRates.parities[i])
    .map((at) => context.assets[at]);
  if (withoutParity.length > 0)
    warnings.push(
      warning(
        'NO_INTEREST_PARITY',
        `The data lack a curve or a price index for both currencies of ${quoteList(withoutParity, 4)}, so its median path is flat. Add both curves, each with its currency, or set \`drift\`.`,
      ),
    );
  return warnings;
}

function presetWarnings(
  { series, macro, levels, hasOwnCurve }: EconomyState,
  options: EconomyOptions,
): Warning[] {
  if (options.preset === 'none') return [];
  // An outlook with `start: 'long-run'` has replaced the levels of the preset's last month.
  if (longRunOf(macro, series, options).levels.every((level, i) => level === levels[i])) return [];
  const [inflation, long, short] = Array.from(levels, (level) => `${(100 * level).toFixed(1)}%`);
  const starts = [
    ['inflationNow', `inflation at ${inflation}`],
    ['shortNow', `3M at ${short}`],
    ['longNow', `10Y at ${long}`],
  ] as const;
  const unset = starts.slice(0, hasOwnCurve ? 1 : 3).filter(([option]) => options[option] === 'preset');
  if (unset.length === 0) return [];
  const list = (words: readonly string[]): string => new Intl.ListFormat('en-GB').format(words);
  const canTakeCurve = !hasOwnCurve && options.shortNow === 'preset' && options.longNow === 'preset';
  const message =
    `Paths start at the preset's last month, not today: ${list(unset.map(([, start]) => start))}. ` +
    `${canTakeCurve ? "Give today's curve with `parCurve`, or set" : 'Set'} the option${unset.length > 1 ? 's' : ''} ${list(unset.map(([option]) => option))}.`;
  return [warning('PRESET_START', message)];
}
