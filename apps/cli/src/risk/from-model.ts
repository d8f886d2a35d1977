import {
  assessRisk,
  type FittedModel,
  type Portfolio,
  type RiskAssessment,
  type RiskEstimate,
  stepsAYear,
} from '@esg/core';
import { currentModel, type ModelFlags } from '../flags/model.js';
import { steps } from '../terminal/format.js';
import type { Terminal } from '../terminal/terminal.js';
import { riskWithoutSuspects } from './suspects.js';

export interface RiskFlags extends ModelFlags {
  readonly level: readonly number[];
  readonly paths: number;
}

/** A book's risk, with where it came from. */
export interface Answer {
  readonly assessment: RiskAssessment;
  readonly portfolio: Portfolio;
  /** `10 days`. */
  readonly span: string;
  readonly fitted?: FittedModel;
  readonly withoutSuspects?: readonly RiskEstimate[];
}

export async function riskFromModel(
  files: readonly string[],
  flags: RiskFlags,
  terminal: Terminal,
): Promise<Answer> {
  const { level: levels, paths, seed, given, drift } = flags;
  const current = await currentModel(files, flags, terminal);
  const { fitted, portfolio, horizon } = current;
  const request = { levels, portfolio, horizon, paths, seed, given, drift };
  const onProgress = terminal.progress('Simulating');
  const assessment = assessRisk(fitted, { ...request, views: flags.view, onProgress });
  assessment.warningDetails.forEach(terminal.warn);
  const { risk, views, assumptions } = assessment;
  const plain = { risk: views?.riskWithout ?? risk, needed: assumptions.map(({ name }) => name) };
  const withoutSuspects = (await riskWithoutSuspects(current, request, plain, terminal)) ?? undefined;
  const { dataRange } = fitted;
  return {
    assessment,
    portfolio,
    fitted,
    withoutSuspects,
    span: steps(horizon, dataRange.frequency, stepsAYear(dataRange)),
  };
}
