// The result of the demo, which joins those of several jobs.
import * as v from 'valibot';
import { WEIGHTS } from './allocations.js';
import { COMPARISON } from './backtests.js';
import { riskLevels, stressScenarios } from './forecasts.js';
import { each, number, object, text } from './parts.js';
import { PROJECTION } from './paths.js';

export const demoResult = object({
  ...COMPARISON,
  risk: riskLevels,
  book: object({ value: number, base: v.optional(text), risk: riskLevels, stress: stressScenarios }),
  allocation: object(WEIGHTS),
  projection: object(PROJECTION),
  files: object(each(text, 'report', 'forecasts', 'scenarios')),
});
