// Warnings about a request that need no simulated paths.
import { kindOf } from '../data/factors.js';
import { stepsAYear } from '../data/steps.js';
import { quote, quoteList } from '../errors.js';
import type { FittedModel, SimulateOptions } from '../model/contract.js';
import { type Warning, warning } from '../warnings.js';

/**
 * A what-if level gets a warning if it lies beyond the condition's historical range by more than this factor.
 */
const RANGE_FACTOR = 1.5;
const YEARS_OF_A_RANDOM_WALK = 1;
/** A horizon of this many years or more needs a long-term model. @internal */
export const SEVERAL_YEARS = 3;

export function requestWarnings(
  fitted: FittedModel,
  { horizon, given = {} }: Pick<SimulateOptions, 'horizon' | 'given'>,
  factors: readonly number[],
): Warning[] {
  const warnings = Object.entries(given).flatMap(([name, levels]) =>
    levelWarnings(fitted, name, [levels].flat()),
  );
  const rates = factors
    .filter((factor) => kindOf(fitted, factor) === 'rate')
    .map((factor) => fitted.assets[factor]);
  if (
    rates.length > 0 &&
    !fitted.model.longTerm &&
    horizon > YEARS_OF_A_RANDOM_WALK * stepsAYear(fitted.dataRange)
  ) {
    warnings.push(
      warning(
        'RATES_WANDER',
        `${fitted.model.name} adds up changes of ${quoteList(rates, 3)} with no level to revert to and no floor, so beyond a year their range is too wide to trust. Shorten the horizon, or use \`model\` economy on monthly steps.`,
      ),
    );
  }
  if (!fitted.model.longTerm && horizon >= SEVERAL_YEARS * stepsAYear(fitted.dataRange)) {
    warnings.push(
      warning(
        'LONG_HORIZON',
        `${fitted.model.name} is built for days to months, and takes its means as known. For years, use the model economy on monthly steps.`,
      ),
    );
  }
  if (fitted.model.longTerm && horizon < stepsAYear(fitted.dataRange)) {
    warnings.push(
      warning(
        'SHORT_HORIZON',
        `${fitted.model.name} is built for years, and follows today's volatility only roughly. For less than a year, use the default model.`,
      ),
    );
  }
  return warnings;
}

function levelWarnings(
  { conditions, conditionRanges }: FittedModel,
  name: string,
  levels: readonly number[],
): Warning[] {
  const [low, high] = conditionRanges?.[conditions.indexOf(name)] ?? [-Infinity, Infinity];
  const margin = (RANGE_FACTOR - 1) * (high - low);
  const [least, most] = low > 0 ? [low / RANGE_FACTOR, high * RANGE_FACTOR] : [low - margin, high + margin];
  const far = levels.find((level) => level < least || level > most);
  if (far === undefined) return [];
  return [
    warning(
      'CONDITION_OUT_OF_RANGE',
      `${quote(name)} is given as ${far}, and in the fit's history it lay from ${low} to ${high}. Check the unit; the model was not fitted to such levels.`,
      'severe',
    ),
  ];
}
