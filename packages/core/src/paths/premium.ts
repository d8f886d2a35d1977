// Detects a risky asset that is assumed to earn no more than bonds.
import { yieldCurveOf } from '../data/curves.js';
import type { FactorList } from '../data/factors.js';
import { roleOf } from '../data/roles.js';
import { quote } from '../errors.js';
import { type Warning, warning } from '../warnings.js';
import type { FactorByYear } from './by-year.js';

/**
 * The smallest plausible premium over long yields. Shares have compounded at 3 to 5 points more in most rich
 * countries since 1950.
 */
const LEAST_PREMIUM = 0.015;
/** Shares have a yearly volatility of 15% or more, and most bond funds one of under 10%. */
const RISKY_VOLATILITY = 0.12;

interface Earnings {
  readonly name: string;
  /** The median compound nominal return a year. */
  readonly growth: number;
  readonly volatility: number;
}

/**
 * `byYear` holds the paths' yields. The longest yield, averaged over the years, is taken as the return of
 * bonds. @internal
 */
export function noPremiumWarnings(
  assets: readonly Earnings[],
  byYear: readonly FactorByYear[],
  list: FactorList,
): Warning[] {
  const bonds = yieldCurveOf(list)
    ?.factors.flatMap((at) =>
      byYear.filter(({ name, measure }) => name === list.assets[at] && measure === 'level'),
    )
    .at(-1);
  if (!bonds) return [];
  const earned = bonds.years.reduce((sum, { p50 }) => sum + p50, 0) / bonds.years.length;
  const percent = (value: number): string => `${(100 * value).toFixed(1)}%`;
  return assets
    .filter(({ name }) => roleOf(list, list.assets.indexOf(name)) === 'price')
    .filter(({ growth, volatility }) => volatility > RISKY_VOLATILITY && growth < earned + LEAST_PREMIUM)
    .map(({ name, growth }) =>
      warning(
        'NO_PREMIUM',
        `${quote(name)} earns little or no premium for its risk. On the median path it compounds at ${percent(growth)} a year before inflation, while ${quote(bonds.name)} yields ${percent(earned)}. If it is an equity, check that it includes dividends, or set its return with \`realReturn\` or \`premium\`.`,
      ),
    );
}
