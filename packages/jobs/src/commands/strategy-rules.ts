import {
  type SizingRule,
  type StrategyRule,
  stopLossRule,
  varLimitRule,
  volatilityTargetRule,
} from '@esg/backtest';
import { EsgError } from '@esg/core';
import { field, type Settings } from '../request/field.js';
import { choice, decimal, fraction, whole } from '../request/kinds.js';

export const RULE_FIELDS = {
  rule: field(
    choice('stop-loss', 'var-limit', 'vol-target'),
    '<name>',
    'the stop of Wang (2021), cash while the VaR is high, or a target volatility',
    { default: 'stop-loss' },
  ),
  lookback: field(whole(2), '<days>', 'stop-loss: history that a forecast is held against', { default: 260 }),
  tight: field(decimal, '<sd>', 'stop-loss: slack when volatility is forecast to be high', { default: 0.5 }),
  loose: field(decimal, '<sd>', 'stop-loss: slack otherwise', { default: 3 }),
  varLimit: field(fraction, '<fraction>', 'var-limit: largest VaR of five days to stay invested at', {
    default: 0.05,
  }),
  level: field(fraction, '<level>', 'var-limit: level of that VaR', { default: 0.95 }),
  targetVol: field(fraction, '<fraction>', 'vol-target: annual volatility to aim at', { default: 0.1 }),
  maxExposure: field(fraction, '<multiple>', 'vol-target: largest position, as a multiple of the value', {
    default: 1,
  }),
};

type RuleSettings = Settings<typeof RULE_FIELDS>;

interface RuleChoice {
  readonly keys: readonly (keyof RuleSettings)[];
  make(settings: RuleSettings): StrategyRule | SizingRule;
}

const RULES: Record<RuleSettings['rule'], RuleChoice> = {
  'stop-loss': {
    keys: ['lookback', 'tight', 'loose'],
    make: ({ lookback, tight, loose }) => stopLossRule({ lookback, tight, loose }),
  },
  'var-limit': { keys: ['varLimit', 'level'], make: ({ varLimit }) => varLimitRule({ limit: varLimit }) },
  'vol-target': {
    keys: ['targetVol', 'maxExposure'],
    make: ({ targetVol, maxExposure }) => volatilityTargetRule({ target: targetVol, maxExposure }),
  },
};

/** The chosen rule and its settings. A setting of another rule is refused, since it would do nothing. */
export function ruleOf(
  settings: RuleSettings,
  given: readonly string[],
): { rule: StrategyRule | SizingRule; options: Record<string, string | number> } {
  for (const [name, { keys }] of Object.entries(RULES)) {
    const idle = name !== settings.rule && keys.find((key) => given.includes(key));
    if (idle)
      throw new EsgError(
        'INVALID_OPTION',
        `\`${idle}\` does not apply to the rule ${settings.rule}. Drop it, or give \`rule: "${name}"\`.`,
      );
  }
  const { keys, make } = RULES[settings.rule];
  return { rule: make(settings), options: Object.fromEntries(keys.map((key) => [key, settings[key]])) };
}
