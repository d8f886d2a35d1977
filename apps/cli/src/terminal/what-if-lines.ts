import { asFlag, type ViewSummary, type WhatIf, whatIfText } from '@esg/jobs/internal';
import { count } from './format.js';

export function whatIfLines(whatIf: WhatIf, effect?: ViewSummary | null): string[] {
  const text = whatIfText(whatIf, asFlag);
  if (text === null) return [];
  if (!effect) return [`What if: ${text}`];
  return [
    `What if: ${text}`,
    `To meet the views, the same paths are reweighted, each by at most ${effect.largestWeight.toFixed(1)} times. ` +
      `That leaves ${count(Math.round(effect.effectiveScenarios))} effective scenarios.`,
  ];
}
