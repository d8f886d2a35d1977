// Holds the growth and the volatility of a run of several years against history, whatever model made it.
import { kindOf } from '../data/factors.js';
import { roleOf } from '../data/roles.js';
import { column } from '../data/select.js';
import { stepsAYear } from '../data/steps.js';
import { EsgError, quote } from '../errors.js';
import type { FittedModel, SimulateOptions } from '../model/contract.js';
import { sortedCopy } from '../numerics/sort.js';
import { type Warning, warning } from '../warnings.js';
import type { HorizonMoments } from './assumptions.js';
import type { PathSums } from './path-record.js';
import { SEVERAL_YEARS } from './request-warnings.js';
import { statedAssets } from './stated.js';

/**
 * Log growth a year. The best national market since 1950 stayed under `unseen` for its decades. Today's yields and a
 * prior move growth away from history's by a few points, which `fromHistory` allows. Beyond `absurd` a run is refused.
 */
const GROWTH = { fromHistory: 0.08, unseen: 0.22, absurd: 1 };
/** The spread of the paths' ends, over what history's volatility and the doubt about its mean explain. */
const SPREAD = { wide: 3, absurd: 10 };
/** Even a fund of bills spreads, since the mean short rate of a decade is uncertain by about this much. */
const SWING_OF_RATES = 0.02;
/** The volatility of a step, over history's. */
const STEP_VOLATILITY = { lowest: 0.4, highest: 2.5 };
/** Outside hyperinflation, no yield has moved so far. */
const LARGEST_RATE_MOVE = 0.5;
const MOST_NAMED = 3;

/** One factor's paths beside its history, in yearly terms. */
interface Figures {
  readonly name: string;
  readonly isPrice: boolean;
  /** Whether the user chose its growth. */
  readonly isSet: boolean;
  /** The median path's log growth, and how far luck may have moved it. */
  readonly growth: number;
  readonly luck: number;
  readonly pastGrowth: number | undefined;
  /** Over history's; NaN where that is not known. */
  readonly spread: number;
  readonly stepVolatility: number;
}

interface Fault {
  readonly code: string;
  readonly finding: string;
  readonly isAbsurd?: boolean;
}

/** Warns of factors that stray from their history, and refuses paths that no market could take. */
export function plausibilityWarnings(
  fitted: FittedModel,
  { totals, horizon }: PathSums,
  moments: readonly HorizonMoments[],
  drift: SimulateOptions['drift'] = {},
  factors: readonly number[] = [...fitted.assets.keys()],
): Warning[] {
  const { assets, dataRange, historyMeans, historyVolatilities, model } = fitted;
  const steps = stepsAYear(dataRange);
  const years = horizon / steps;
  if (years < SEVERAL_YEARS) return [];
  const set = [...Object.keys(drift), ...statedAssets(fitted)];
  const faults = factors.flatMap((factor): Fault[] => {
    const ends = sortedCopy(column(totals, assets.length, factor));
    const name = assets[factor];
    if (kindOf(fitted, factor) === 'rate')
      return roleOf(fitted, factor) === 'signed-price' ? [] : rateFaults(name, ends);
    const { sd, error, stepVariance } = moments[factor];
    const past = historyVolatilities?.[factor] || Number.NaN;
    const figures = {
      name,
      isPrice: kindOf(fitted, factor) === 'price',
      isSet: set.includes(name),
      growth: ends[ends.length >> 1] / years,
      luck: (4 * error) / years,
      pastGrowth: historyMeans && steps * historyMeans[factor],
      spread:
        sd /
        Math.hypot(past * Math.sqrt(horizon * (1 + horizon / dataRange.fitRows)), SWING_OF_RATES * years),
      stepVolatility: Math.sqrt(stepVariance) / past,
    };
    return [...growthFaults(figures), ...volatilityFaults(figures, model.longTerm)];
  });
  const absurd = faults.find(({ isAbsurd }) => isAbsurd);
  const remedy = model.longTerm
    ? 'Check the data, fit the model again, or set the return with `realReturn`.'
    : 'Shorten the horizon, set `drift`, or use the model economy.';
  if (absurd)
    throw new EsgError(
      'NUMERICAL_FAILURE',
      `The paths of ${model.name} are absurd, so there is no result. ${absurd.finding} ${remedy}`,
    );
  return [...new Set(faults.map(({ code }) => code))].map((code) => {
    const findings = faults.filter((fault) => fault.code === code).map(({ finding }) => finding);
    const more = findings.length > MOST_NAMED ? [`So do ${findings.length - MOST_NAMED} more series.`] : [];
    return warning(code, [...findings.slice(0, MOST_NAMED), ...more, remedy].join(' '), 'severe');
  });
}

function percentOf(logGrowth: number): string {
  return `${Number((100 * Math.expm1(logGrowth)).toPrecision(2))}%`;
}

function growthFaults({ name, isSet, growth, luck, pastGrowth }: Figures): Fault[] {
  if (isSet) return [];
  const start = `On the median path ${quote(name)} grows by ${percentOf(growth)} a year`;
  const code = 'GROWTH_IMPLAUSIBLE';
  if (Math.abs(growth) > GROWTH.unseen + luck) {
    const isAbsurd = Math.abs(growth - (pastGrowth ?? 0)) > GROWTH.absurd + luck;
    return [{ code, finding: `${start}, which hardly anything keeps up for long.`, isAbsurd }];
  }
  if (pastGrowth === undefined || Math.abs(growth - pastGrowth) < GROWTH.fromHistory + luck) return [];
  return [{ code, finding: `${start}, against ${percentOf(pastGrowth)} in its history.` }];
}

/** Inflation persists, so its steps say little of its spread. A model of days has its steps checked year by year. */
function volatilityFaults({ name, isPrice, spread, stepVolatility }: Figures, longTerm = false): Fault[] {
  const code = 'VOLATILITY_IMPLAUSIBLE';
  const times = (ratio: number): string => `${Number(ratio.toPrecision(2))} times`;
  if (!isPrice) return [];
  if (spread > SPREAD.wide) {
    const finding = `The paths of ${quote(name)} spread ${times(spread)} as widely as its history explains.`;
    return [{ code, finding, isAbsurd: spread > SPREAD.absurd }];
  }
  const strays = stepVolatility < STEP_VOLATILITY.lowest || stepVolatility > STEP_VOLATILITY.highest;
  return longTerm && strays
    ? [{ code, finding: `The volatility of ${quote(name)} is ${times(stepVolatility)} that of its history.` }]
    : [];
}

function rateFaults(name: string, ends: Float64Array): Fault[] {
  const far = Math.max(-ends[Math.floor(0.01 * ends.length)], ends[Math.floor(0.99 * (ends.length - 1))]);
  if (far < LARGEST_RATE_MOVE) return [];
  const finding = `On one path in 100, ${quote(name)} moves by ${(100 * far).toFixed(0)} points or more.`;
  return [{ code: 'RATES_IMPLAUSIBLE', finding }];
}
