import { EsgError, type ScenarioSet, stepsAYear } from '@esg/core';
import { warningsOf } from '@esg/core/internal';
import { evaluate as evaluateSource } from '@esg/eval';
import { DATA_FIELDS, readData, readScenarios, scenarioInput } from '../inputs/data.js';
import { respelledWhatIf } from '../inputs/spelling.js';
import { defineJob } from '../job.js';
import {
  horizonField,
  horizonOf,
  MODEL_HELP,
  maxHorizon,
  maxPaths,
  PRINTING,
  report,
  seed,
} from '../request/common.js';
import { threadLimit } from '../request/execution.js';
import { field } from '../request/field.js';
import * as kinds from '../request/kinds.js';
import { evaluateResult } from '../results/history.js';

export const evaluate = defineJob({
  name: 'evaluate',
  description:
    "Compares a model's scenarios, or a file of scenarios, with the history, and says how alike they are.",
  fields: {
    ...DATA_FIELDS,
    model: field(kinds.model, '<model>', MODEL_HELP),
    scenarios: field(
      kinds.path('input'),
      '<file>',
      'scenarios from any software, with the columns path,step,<asset>...',
      {
        conflicts: ['model', 'paths', 'horizon', 'drift'],
      },
    ),
    scenarioInput,
    paths: field(kinds.whole(1), '<n>', 'paths to simulate (default: up to 100 times the sample)'),
    horizon: horizonField('steps to simulate (default: as many as the sample has)'),
    drift: field(kinds.shares, '<A=0.06>', "annual expected returns, in place of the model's own"),
    window: field(kinds.whole(1), '<steps>', 'length of the paths that are tested (default: 21 days)'),
    holdout: field(
      kinds.whole(0),
      '<rows>',
      'the number of last rows that the memorisation check treats as unseen (default: a fifth for a model, and 0 for a file)',
    ),
    ...{ report, seed, threads: threadLimit, maxHorizon, maxPaths },
    ...PRINTING,
  },
  result: evaluateResult,
  async run(settings, session) {
    const { scenarios, paths, window, holdout, seed } = settings;
    const model = settings.model === undefined ? undefined : await session.model(settings.model);
    const data = await readData({ ...settings, longTerm: model?.longTerm }, session);
    function fromFile(): Promise<ScenarioSet> {
      if (scenarios !== undefined)
        return readScenarios(scenarios, settings, session, { assets: data.assets, factors: data.factors });
      throw new EsgError('INVALID_OPTION', 'Say what to evaluate: `model: "NAME"` or `scenarios: "FILE"`.');
    }
    const evaluation = await evaluateSource(model ?? (await fromFile()), data, {
      ...{ paths, window, holdout, seed },
      horizon:
        settings.horizon === undefined
          ? undefined
          : horizonOf({ ...settings, horizon: settings.horizon }, stepsAYear(data)),
      drift: respelledWhatIf(data.assets, settings).drift,
      signal: session.adapter.signal,
      onProgress: session.stage('Evaluating'),
      executor: await session.executor({ maxThreads: settings.threads }),
    });
    warningsOf(evaluation).forEach(session.warn);
    const { charts: _, ...result } = evaluation;
    return {
      result,
      details: { evaluation, data },
      write: () =>
        session.report(({ evaluationReport }, run) =>
          evaluationReport(evaluation, { run: { ...run, seed } }),
        ),
    };
  },
});
