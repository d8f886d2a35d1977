import {
  type FittedModel,
  type Portfolio,
  type RiskAssessment,
  type RiskEstimate,
  stepsAYear,
} from '@esg/core';
import { currentModel, type ModelFlags } from '../flags/model.js';
import { localRunner } from '../flags/runner.js';
import type { WhatIfFlags } from '../flags/what-if.js';
import { steps } from '../terminal/format.js';
import type { Terminal } from '../terminal/terminal.js';
import { riskWithoutSuspects } from './suspects.js';

export interface RiskFlags extends ModelFlags {
  readonly level: readonly number[];
  readonly paths: number;
  readonly threads?: number;
}

/** A book's risk, with where it came from. */
export interface RiskResult {
  readonly assessment: RiskAssessment;
  readonly portfolio: Portfolio;
  /** `10 days`. */
  readonly span: string;
  readonly whatIf: WhatIfFlags;
  readonly fitted?: FittedModel;
  readonly withoutSuspects?: readonly RiskEstimate[];
}

export async function riskFromModel(
  files: readonly string[],
  flags: RiskFlags,
  terminal: Terminal,
): Promise<RiskResult> {
  const { level: levels, paths, seed } = flags;
  const runner = await localRunner(flags);
  const current = await currentModel(files, flags, terminal, {
    executor: runner,
    beforeFit({ assets }, horizon) {
      // One step ahead most laws are exact, and views weigh all paths at once.
      if (horizon > 1 && !flags.view) runner.expectRisk(paths * horizon * assets.length);
    },
  });
  const { fitted, portfolio, horizon, whatIf } = current;
  const { given, drift } = whatIf;
  const request = { levels, portfolio, horizon, paths, seed, given, drift };
  const onProgress = terminal.progress('Simulating');
  const assessment = await runner.assessRisk(fitted, { ...request, views: whatIf.view, onProgress });
  assessment.warningDetails.forEach(terminal.warn);
  const { risk, views, assumptions } = assessment;
  const plain = { risk: views?.riskWithout ?? risk, needed: assumptions.map(({ name }) => name) };
  const withoutSuspects = (await riskWithoutSuspects(current, request, plain, runner, terminal)) ?? undefined;
  const { dataRange } = fitted;
  return {
    assessment,
    portfolio,
    whatIf,
    fitted,
    withoutSuspects,
    span: steps(horizon, dataRange.frequency, stepsAYear(dataRange)),
  };
}
