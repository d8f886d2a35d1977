// Compares the growth and the volatility of a run of several years with history, for any model.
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
 * Limits on annual log growth. The best national market since 1950 stayed under `unseen` over decades.
 * Today's yields and a prior move growth a few points away from its historical value, which `fromHistory`
 * allows. A run that differs from history by more than `absurd` is refused.
 */
const GROWTH = { fromHistory: 0.08, unseen: 0.22, absurd: 1 };
/**
 * Limits on the standard deviation of the paths' totals, as a multiple of what the historical volatility and
 * the uncertainty of the mean explain.
 */
const SPREAD = { wide: 3, absurd: 10 };
/**
 * The uncertainty of a decade's mean short rate. Because of it, even the paths of a fund of bills diverge.
 */
const MEAN_RATE_UNCERTAINTY = 0.02;
/** The plausible range of a step's volatility, as a multiple of the historical volatility. */
const STEP_VOLATILITY = { lowest: 0.4, highest: 2.5 };
/** Outside hyperinflation, no yield has moved so far. */
const LARGEST_RATE_MOVE = 0.5;
const MOST_NAMED = 3;

/** Annualised statistics of one factor's paths and of its history. */
interface Figures {
  readonly name: string;
  readonly isPrice: boolean;
  /** Whether the user chose its growth. */
  readonly isSet: boolean;
  /** The median path's annual log growth. `noise` is the allowance for its sampling error. */
  readonly growth: number;
  readonly noise: number;
  readonly pastGrowth: number | undefined;
  /** This and `stepVolatility` are multiples of their historical values, or NaN if those are unknown. */
  readonly spread: number;
  readonly stepVolatility: number;
}

interface Fault {
  readonly code: string;
  readonly finding: string;
  readonly isAbsurd?: boolean;
}

/**
 * Warns of factors that differ too much from their history, and refuses paths that are impossible for any
 * market.
 */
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
      noise: (4 * error) / years,
      pastGrowth: historyMeans && steps * historyMeans[factor],
      spread:
        sd /
        Math.hypot(
          past * Math.sqrt(horizon * (1 + horizon / dataRange.fitRows)),
          MEAN_RATE_UNCERTAINTY * years,
        ),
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
    const more =
      findings.length > MOST_NAMED
        ? [`The same applies to ${findings.length - MOST_NAMED} more series.`]
        : [];
    return warning(code, [...findings.slice(0, MOST_NAMED), ...more, remedy].join(' '), 'severe');
  });
}

function percentOf(logGrowth: number): string {
  return `${Number((100 * Math.expm1(logGrowth)).toPrecision(2))}%`;
}

function growthFaults({ name, isSet, growth, noise, pastGrowth }: Figures): Fault[] {
  if (isSet) return [];
  const start = `On the median path ${quote(name)} grows by ${percentOf(growth)} a year`;
  const code = 'GROWTH_IMPLAUSIBLE';
  if (Math.abs(growth) > GROWTH.unseen + noise) {
    const isAbsurd = Math.abs(growth - (pastGrowth ?? 0)) > GROWTH.absurd + noise;
    return [{ code, finding: `${start}, which almost no market has sustained for long.`, isAbsurd }];
  }
  if (pastGrowth === undefined || Math.abs(growth - pastGrowth) < GROWTH.fromHistory + noise) return [];
  return [{ code, finding: `${start}, against ${percentOf(pastGrowth)} in its history.` }];
}

/**
 * Only prices are checked: inflation is persistent, so its step volatility says little about its spread. The
 * step volatility of a short-term model is checked in `long-run.ts`.
 */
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
