import {
  type Assumption,
  applyViews,
  createYearlyRecord,
  describePaths,
  EsgError,
  type FactorByYear,
  forCashFlowModel,
  pickRepresentatives,
  type ScenarioSet,
  simulateInChunks,
} from '@esg/core';
import { noPremiumWarnings, SEVERAL_YEARS, usualStepsAYear } from '@esg/core/internal';
import { scenarioFormatOf } from '@esg/io/browser';
import { count } from '../format.js';
import { BOOK_FIELDS } from '../inputs/book.js';
import { MODEL_FIELDS } from '../inputs/current-model.js';
import { DATA_FIELDS } from '../inputs/data.js';
import { modelWithOutlook, RETURN_FIELDS } from '../inputs/outlook.js';
import { PLAN_FIELDS } from '../inputs/plan.js';
import { notesOf, notesPathOf } from '../inputs/scenario-notes.js';
import { type ViewSummary, WHAT_IF_FIELDS, whatIfRecord } from '../inputs/what-if.js';
import { defineJob } from '../job.js';
import { horizonField, maxHorizon, maxPaths, PRINTING, seed, valueKind } from '../request/common.js';
import { LARGE_RUN_FIELDS } from '../request/execution.js';
import { field, grouped } from '../request/field.js';
import { choice, names, path, toggle, whole } from '../request/kinds.js';
import { simulateResult } from '../results/paths.js';

type Chunks = Iterable<ScenarioSet> | AsyncIterable<ScenarioSet>;

/** A representative set is picked from this many paths, unless the request says otherwise. */
const PATHS_TO_PICK_FROM = 10_000;

export const simulate = defineJob({
  name: 'simulate',
  description:
    'Writes scenarios that start after the last row, with the columns path,step,<asset>... If you give a portfolio, the model is calibrated for it.',
  fields: {
    ...DATA_FIELDS,
    ...BOOK_FIELDS,
    ...WHAT_IF_FIELDS,
    ...grouped('What if:', RETURN_FIELDS),
    ...LARGE_RUN_FIELDS,
    ...MODEL_FIELDS,
    horizon: { ...horizonField(), default: 10 },
    paths: field(whole(1), '<n>', 'paths to write', { default: 1000 }),
    representative: field(
      whole(1),
      '<n>',
      `write only this many representative paths, each with a probability; by default they are picked from ${count(PATHS_TO_PICK_FROM)} paths`,
      { conflicts: ['view', 'queue', 'resume'] },
    ),
    out: field(path('output'), '<file>', 'a .csv, .csv.gz, .parquet or .arrow file; - is standard output', {
      required: true,
    }),
    output: field(valueKind, '<kind>', 'the kind of values to write', { default: 'log-returns' }),
    format: field(
      choice('csv', 'parquet', 'arrow'),
      '<format>',
      'the file format, if the extension does not show it',
    ),
    ...grouped('For a cash-flow model:', {
      funds: field(names, '<cash,bond:10Y>', 'add the total returns of these funds as columns'),
      defaultLoss: PLAN_FIELDS.defaultLoss,
      stepZero: field(toggle, '', 'begin each path with a step 0, which holds the starting values'),
    }),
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
    // The preset is monthly. Longer steps are made by joining several months.
    const { frequency, funds, defaultLoss, realReturn, premium } = settings;
    const isPreset = settings.model !== undefined && (await session.model(settings.model)).withoutData;
    const joinSteps = isPreset && frequency ? usualStepsAYear('monthly') / usualStepsAYear(frequency) : 1;
    if (joinSteps < 1)
      throw new EsgError(
        'INVALID_OPTION',
        'The preset has monthly, quarterly or annual steps. Choose one with `frequency`.',
      );
    const inMonths = typeof settings.horizon === 'number' ? joinSteps * settings.horizon : settings.horizon;
    const { fitted, horizon, whatIf } = await modelWithOutlook(
      isPreset ? { ...settings, frequency: undefined, horizon: inMonths } : settings,
      session,
    );
    const { model, assets, dataRange } = fitted;
    if (!isPiped)
      await session.files.requireRoom?.(
        out,
        format,
        ((representative ?? paths) * horizon) / joinSteps,
        assets.length + (funds?.length ?? 0),
      );
    const request = { horizon, paths, seed, given: whatIf.given, drift: whatIf.drift };
    const { assumptions, realGrowth, warningDetails } = describePaths(fitted, request);
    // Views weigh every path against the others, so all are simulated at once.
    const reweighted = whatIf.view && applyViews(fitted.simulate(request), whatIf.view);
    [...warningDetails, ...(reweighted?.warningDetails ?? [])].forEach(session.warn);
    const onProgress = session.stage('Simulating');
    const picked =
      representative === undefined ? undefined : pickRepresentatives(fitted, request, representative);
    const held = (picked ?? reweighted)?.scenarios;
    const record = createYearlyRecord();
    let notes: string | undefined;
    async function* shaped(chunks: Chunks): AsyncGenerator<ScenarioSet> {
      for await (const chunk of chunks) {
        const isPlain = !funds && defaultLoss === undefined && joinSteps === 1;
        const { scenarios = chunk, warningDetails = [] } = isPlain
          ? {}
          : forCashFlowModel(chunk, { funds, defaultLoss, joinSteps });
        warningDetails.forEach(session.warn);
        record.add(scenarios);
        notes ??= notesOf(scenarios, output);
        yield settings.stepZero ? withStepZero(scenarios) : scenarios;
      }
    }
    const write = (chunks: Chunks): Promise<void> =>
      session.files.writeScenarios(out, shaped(chunks), { output, format });
    await (held
      ? write([held])
      : session.runLarge(settings, (executor, signal) =>
          write(
            executor?.simulate(fitted, request, { signal, onProgress }) ?? simulateInChunks(fitted, request),
          ),
        ));
    const notesPath = model.longTerm && format === 'csv' ? notesPathOf(out) : null;
    if (notesPath && notes) await session.files.write(notesPath, notes);
    const byYear = record.result();
    if (model.longTerm)
      noPremiumWarnings(earningsIn(byYear, assumptions), byYear, fitted).forEach(session.warn);
    return {
      result: {
        ...{
          model: model.label,
          asOf: dataRange.end,
          paths: held?.paths ?? paths,
          horizon: horizon / joinSteps,
          assets: [...assets, ...(funds ?? [])],
          seed,
        },
        ...{ out, output, format, assumptions, realGrowth, byYear, realReturn, premium },
        representative: picked && { of: paths, indices: picked.indices, largestGap: picked.largestGap },
        ...whatIfRecord(whatIf, reweighted),
      },
      details: {
        fitted,
        whatIf,
        isPiped,
        notesPath,
        joinSteps,
        frequency: isPreset && frequency ? frequency : dataRange.frequency,
        views: reweighted as ViewSummary | undefined,
      },
    };
  },
});

/** Each path with a first row in which nothing moves. The writers number that row 0. */
function withStepZero(scenarios: ScenarioSet): ScenarioSet & { readonly hasStepZero: true } {
  const { paths, horizon, assets, returns } = scenarios;
  const [width, size] = [assets.length, horizon * assets.length];
  const longer = new Float64Array(paths * (size + width));
  for (let path = 0; path < paths; path++)
    longer.set(returns.subarray(path * size, (path + 1) * size), path * (size + width) + width);
  return { ...scenarios, horizon: horizon + 1, returns: longer, hasStepZero: true };
}

/**
 * The compound growth of each price at its median. Horizons under a few years are too short to show a risk
 * premium.
 */
function earningsIn(
  byYear: readonly FactorByYear[],
  assumptions: readonly Assumption[],
): Parameters<typeof noPremiumWarnings>[0] {
  return assumptions.flatMap(({ name, volatility }) => {
    const last = byYear.find((one) => one.name === name && one.measure === 'growth')?.years.at(-1);
    return last && last.year >= SEVERAL_YEARS
      ? [{ name, volatility, growth: last.p50 ** (1 / last.year) - 1 }]
      : [];
  });
}
