// Rules that adjust a withdrawal to the market.
import type { Plan } from './plan.js';

/** The guardrail width and the adjustment step of Guyton and Klinger (2006). */
const GUARDRAILS = { width: 0.2, step: 0.1 };

/**
 * Computes a year's withdrawal from the previous one, the wealth and the initial withdrawal rate. Amounts are
 * in real terms.
 */
export type SpendingRule = (last: number, wealth: number, firstShare: number) => number;

export function spendingRuleOf(plan: Plan): SpendingRule {
  const { spending, guardrailWidth: width = GUARDRAILS.width, guardrailStep: step = GUARDRAILS.step } = plan;
  if (spending === 'percent') return (_, wealth, firstShare) => firstShare * wealth;
  if (spending !== 'guardrails') return (last) => last;
  return (last, wealth, firstShare) => {
    if (last > (1 + width) * firstShare * wealth) return last * (1 - step);
    return last < (1 - width) * firstShare * wealth ? last * (1 + step) : last;
  };
}
