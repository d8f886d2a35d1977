// Warnings about likely mistakes in a plan.
import { quoteList } from '../errors.js';
import { type Warning, warning } from '../warnings.js';
import { type Plan, paysOut } from './plan.js';

/** A withdrawal below 100, and below this fraction of the wealth, is probably a rate such as 0.04 or 4. */
const TINY_WITHDRAWAL = 0.002;
/** The plan is too short if the probability that someone outlives it is higher than this. */
const MAX_SURVIVAL_AT_END = 0.05;

export function planWarnings(plan: Plan, index: string | null, aliveAtEnd = 0): Warning[] {
  const { fixedInflation, initial, contribute = 0, withdraw = 0, retireAfter, flows = [], years } = plan;
  const warnings: Warning[] = [];
  if (index === null && fixedInflation === undefined)
    warnings.push(
      warning(
        'NO_INFLATION',
        'There is no price index, so inflation is taken as 0: payments never rise, and the real figures are the nominal ones. Unless the data are real already, add `inflation: "CPI"` or `fixedInflation: 0.025`.',
        'severe',
      ),
    );
  if (withdraw > 0 && withdraw < Math.min(100, TINY_WITHDRAWAL * initial))
    warnings.push(
      warning(
        'TINY_WITHDRAWAL',
        `The withdrawal is an amount a year, not a share: ${withdraw} of ${initial} is next to nothing.`,
        'severe',
      ),
    );
  if (contribute > 0 && withdraw > 0 && retireAfter === undefined)
    warnings.push(
      warning(
        'FLOWS_NETTED',
        'Contributions and withdrawals both run through all the years. To save first and draw later, add `retireAfter`.',
      ),
    );
  const late = flows.filter(({ from = 0 }) => from >= years).map(({ name }) => name);
  if (late.length > 0)
    warnings.push(
      warning(
        'FLOWS_AFTER_PLAN',
        `The plan ends after ${years} years, so nothing is paid for ${quoteList(late, 4)}. "from" and "to" count years from now, and are not ages.`,
        'severe',
      ),
    );
  if (aliveAtEnd > MAX_SURVIVAL_AT_END && paysOut(plan))
    warnings.push(
      warning(
        'PLAN_OUTLIVED',
        `There is a chance of ${(100 * aliveAtEnd).toFixed(0)}% that someone is alive after the plan's ${years} years, and a later ruin is not counted. Raise \`years\`.`,
      ),
    );
  return warnings;
}
