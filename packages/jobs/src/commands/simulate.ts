import {
  applyViews,
  createYearlyRecord,
  describePaths,
  EsgError,
  pickRepresentatives,
  type ScenarioSet,
  simulateInChunks,
  type YearlyRecord,
} from '@esg/core';
import { scenarioFormatOf } from '@esg/io/browser';
import { count } from '../format.js';
import { BOOK_FIELDS } from '../inputs/book.js';
import { currentModel, MODEL_FIELDS } from '../inputs/current-model.js';
import { DATA_FIELDS } from '../inputs/data.js';
import { type ViewSummary, WHAT_IF_FIELDS, whatIfRecord } from '../inputs/what-if.js';
import { defineJob } from '../job.js';
import { horizonField, maxHorizon, maxPaths, PRINTING, seed, valueKind } from '../request/common.js';
import { LARGE_RUN_FIELDS } from '../request/execution.js';
import { field } from '../request/field.js';
import { choice, path, whole } from '../request/kinds.js';
import { simulateResult } from '../results/paths.js';

/** A representative set is picked from this many paths, unless the request says otherwise. */
const PATHS_TO_PICK_FROM = 10_000;

export const simulate = defineJob({
  name: 'simulate',
  description:
    'Writes scenarios that start after the last row, with the columns path,step,<asset>... A portfolio says which book the model calibrates to.',
  fields: {
    ...DATA_FIELDS,
    ...BOOK_FIELDS,
    ...WHAT_IF_FIELDS,
    ...LARGE_RUN_FIELDS,
    ...MODEL_FIELDS,
    horizon: { ...horizonField(), default: 10 },
    paths: field(whole(1), '<n>', 'paths to write', { default: 1000 }),
    representative: field(
      whole(1),
      '<n>',
      `write only this many of the paths (then ${count(PATHS_TO_PICK_FROM)} by default), with probabilities that make them stand for all`,
      { conflicts: ['view', 'queue', 'resume'] },
    ),
    out: field(path('output'), '<file>', 'a .csv, .csv.gz, .parquet or .arrow file; - is standard output', {
      required: true,
    }),
    output: field(valueKind, '<kind>', 'what to write', { default: 'log-returns' }),
    format: field(choice('csv', 'parquet', 'arrow'), '<format>', 'the format, where the name does not say'),
    seed,
    maxHorizon,
    maxPaths: { ...maxPaths, default: 100_000_000 },
    ...PRINTING,
  },
  result: simulateResult,
  canPipe: true,
  async run(settings, session) {
    const { representative, seed, out, output, format = scenarioFormatOf(out) } = settings;
    const paths = representative && !session.given.includes('paths') ? PATHS_TO_PICK_FROM : settings.paths;
    const isPiped = out === '-' || out === '/dev/stdout';
    if (isPiped && settings.json)
      throw new EsgError(
        'INVALID_OPTION',
        'Standard output cannot hold both the scenarios and `json`. Drop one.',
      );
    if (settings.view && (settings.queue ?? settings.resume) !== undefined)
      throw new EsgError(
        'INVALID_OPTION',
        '`view` weighs all paths at once, on this machine. Leave out `queue` and `resume`.',
      );
    const { fitted, horizon, whatIf } = await currentModel(settings, session);
    const { model, assets, dataRange } = fitted;
    if (!isPiped)
      await session.files.requireRoom?.(out, format, (representative ?? paths) * horizon, assets.length);
    const request = { horizon, paths, seed, given: whatIf.given, drift: whatIf.drift };
    const { assumptions, warningDetails } = describePaths(fitted, request);
    // Views weigh every path against the others, so all are simulated at once.
    const reweighted = whatIf.view && applyViews(fitted.simulate(request), whatIf.view);
    [...warningDetails, ...(reweighted?.warningDetails ?? [])].forEach(session.warn);
    const onProgress = session.stage('Simulating');
    const picked =
      representative === undefined ? undefined : pickRepresentatives(fitted, request, representative);
    const held = (picked ?? reweighted)?.scenarios;
    const record = createYearlyRecord();
    const write = (chunks: Iterable<ScenarioSet> | AsyncIterable<ScenarioSet>): Promise<void> =>
      session.files.writeScenarios(out, recorded(chunks, record), { output, format });
    await (held
      ? write([held])
      : session.runLarge(settings, (executor, signal) =>
          write(
            executor?.simulate(fitted, request, { signal, onProgress }) ?? simulateInChunks(fitted, request),
          ),
        ));
    return {
      result: {
        ...{ model: model.label, asOf: dataRange.end, paths: held?.paths ?? paths, horizon, assets, seed },
        ...{ out, output, format, assumptions, byYear: record.result() },
        representative: picked && { of: paths, indices: picked.indices, largestGap: picked.largestGap },
        ...whatIfRecord(whatIf, reweighted),
      },
      details: { fitted, whatIf, isPiped, views: reweighted as ViewSummary | undefined },
    };
  },
});

async function* recorded(
  chunks: Iterable<ScenarioSet> | AsyncIterable<ScenarioSet>,
  record: YearlyRecord,
): AsyncGenerator<ScenarioSet> {
  for await (const chunk of chunks) {
    record.add(chunk);
    yield chunk;
  }
}
