// What in a plan looks like a mistake.
import { quoteList } from '../errors.js';
import { type Warning, warning } from '../warnings.js';
import { type Plan, paysOut } from './plan.js';

/** A withdrawal under this share of the money looks like a rate that was meant for an amount. */
const TINY_WITHDRAWAL = 0.002;
/** With a greater chance that someone outlives the plan, its years are too few. */
const OUTLIVED = 0.05;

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
  if (withdraw > 0 && withdraw < Math.min(1, TINY_WITHDRAWAL * initial))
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
        `The plan ends after ${years} years, so nothing is paid of ${quoteList(late, 4)}. "from" and "to" count years from now, and are not ages.`,
        'severe',
      ),
    );
  if (aliveAtEnd > OUTLIVED && paysOut(plan))
    warnings.push(
      warning(
        'PLAN_OUTLIVED',
        `There is a chance of ${(100 * aliveAtEnd).toFixed(0)}% that someone is alive after the plan's ${years} years, and a later ruin is not counted. Raise \`years\`.`,
      ),
    );
  return warnings;
}
