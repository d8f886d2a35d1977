import { asFlag, type ViewSummary, type WhatIf, whatIfText } from '@esg/jobs/internal';
import { count } from './format.js';

export function whatIfLines(whatIf: WhatIf, effect?: ViewSummary | null): string[] {
  const text = whatIfText(whatIf, asFlag);
  if (text === null) return [];
  if (!effect) return [`What if: ${text}`];
  return [
    `What if: ${text}`,
    `The views are met by bounded weights on the same paths, of at most ${effect.largestWeight.toFixed(1)} times, ` +
      `which leave ${count(Math.round(effect.effectiveScenarios))} effective scenarios.`,
  ];
}
