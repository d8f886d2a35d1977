import {
  rebalancingRule,
  type SizingRule,
  type StrategyRule,
  stopLossRule,
  type TradingRule,
  trendRule,
  varLimitRule,
  volatilityTargetRule,
  weeklyRule,
} from '@esg/backtest';
import { EsgError } from '@esg/core';
import { field, type Settings } from '../request/field.js';
import { choice, decimal, fraction, whole } from '../request/kinds.js';
import { ALLOCATION_FIELDS } from './optimize-fields.js';

export const RULE_FIELDS = {
  rule: field(
    choice('stop-loss', 'var-limit', 'vol-target', 'rebalance', 'trend', 'optimize'),
    '<name>',
    'stop-loss is the rule of Wang (2021), var-limit holds cash while the VaR is high, and vol-target aims at a volatility; the other rules need generated histories',
    { default: 'stop-loss' },
  ),
  lookback: field(
    whole(2),
    '<days>',
    'stop-loss, trend, optimize: the number of past steps that the rule uses; unless it is given, trend uses a year and optimize 750',
    { default: 260 },
  ),
  tight: field(
    decimal,
    '<sd>',
    'stop-loss: the distance to the stop, in standard deviations, when the forecast volatility is high',
    { default: 0.5 },
  ),
  loose: field(decimal, '<sd>', 'stop-loss: the distance to the stop at all other times', { default: 3 }),
  varLimit: field(fraction, '<fraction>', 'var-limit: hold cash while the five-day VaR is above this limit', {
    default: 0.05,
  }),
  level: field(fraction, '<level>', 'var-limit, optimize: level of the VaR or the ES', { default: 0.95 }),
  targetVol: field(fraction, '<fraction>', 'vol-target: the target for the annual volatility', {
    default: 0.1,
  }),
  maxExposure: field(fraction, '<multiple>', 'vol-target: largest position, as a multiple of the value', {
    default: 1,
  }),
  rebalanceEvery: field(
    whole(1),
    '<steps>',
    'rebalance, trend, optimize: steps between decisions (default: a month; a quarter for optimize)',
  ),
  band: field(fraction, '<fraction>', 'rebalance: trade only when a weight is this far from its target'),
  ...ALLOCATION_FIELDS,
  objective: { ...ALLOCATION_FIELDS.objective, help: `optimize: ${ALLOCATION_FIELDS.objective.help}` },
};

type RuleSettings = Settings<typeof RULE_FIELDS>;

const KEYS: Record<RuleSettings['rule'], readonly (keyof RuleSettings)[]> = {
  'stop-loss': ['lookback', 'tight', 'loose'],
  'var-limit': ['varLimit', 'level'],
  'vol-target': ['targetVol', 'maxExposure'],
  rebalance: ['rebalanceEvery', 'band'],
  trend: ['lookback', 'rebalanceEvery'],
  optimize: [
    'objective',
    'level',
    'lookback',
    'rebalanceEvery',
    'minWeight',
    'maxWeight',
    'constraint',
    'maxTurnover',
  ],
};

/** The chosen rule's plain settings. A setting of another rule is refused, since it would do nothing. */
export function settingsOfRule(
  settings: RuleSettings,
  given: readonly string[],
): Record<string, string | number> {
  const own = KEYS[settings.rule];
  for (const [name, keys] of Object.entries(KEYS)) {
    const unused = keys.find((key) => given.includes(key) && !own.includes(key));
    if (unused)
      throw new EsgError(
        'INVALID_OPTION',
        `\`${unused}\` does not apply to the rule ${settings.rule}. Drop it, or give \`rule: "${name}"\`.`,
      );
  }
  // The optimiser and the trend rule have their own default lookback.
  const shown = own.filter(
    (key) => key !== 'lookback' || settings.rule === 'stop-loss' || given.includes(key),
  );
  return Object.fromEntries(
    shown.flatMap((key) => {
      const value = settings[key];
      return typeof value === 'number' || typeof value === 'string' ? [[key, value]] : [];
    }),
  );
}

/** One of the rules that act on a model's weekly forecast. */
export function forecastRuleOf(settings: RuleSettings): StrategyRule | SizingRule {
  const { rule, lookback, tight, loose, varLimit, targetVol, maxExposure } = settings;
  if (rule === 'stop-loss') return stopLossRule({ lookback, tight, loose });
  if (rule === 'var-limit') return varLimitRule({ limit: varLimit });
  if (rule === 'vol-target') return volatilityTargetRule({ target: targetVol, maxExposure });
  throw new EsgError(
    'INVALID_OPTION',
    `The rule ${rule} runs on generated histories, with the real one among them. Add \`generated\`.`,
  );
}

/**
 * Any rule except the optimiser, which has to be loaded first. By default a trend is measured over a year.
 */
export function quickRuleOf(
  settings: RuleSettings & { readonly seed: number },
  given: readonly string[],
  stepsAYear: number,
): TradingRule {
  const { rule, lookback, level, seed, band, rebalanceEvery: every } = settings;
  if (rule === 'rebalance') return rebalancingRule({ every, band });
  if (rule === 'trend')
    return trendRule({ every, lookback: given.includes('lookback') ? lookback : Math.round(stepsAYear) });
  return weeklyRule(forecastRuleOf(settings), { lookback, level, seed });
}
