import { asFlag, type ViewSummary, type WhatIf, whatIfText } from '@esg/jobs/internal';
import { count } from './format.js';

export function whatIfLines(whatIf: WhatIf, effect?: ViewSummary | null): string[] {
  const text = whatIfText(whatIf, asFlag);
  if (text === null) return [];
  if (!effect) return [`What if: ${text}`];
  return [
    `What if: ${text}`,
    `To meet the views, the paths are reweighted. No path gets more than ${effect.largestWeight.toFixed(1)} times its original weight.`,
    `That leaves ${count(Math.round(effect.effectiveScenarios))} effective scenarios.`,
  ];
}
