import { EsgError, type MarketData, type ScenarioSet, stepsAYear } from '@esg/core';
import { warningsOf } from '@esg/core/internal';
import {
  type AssetEvaluation,
  type Evaluation,
  evaluate,
  type Memorisation,
  type StylizedFact,
} from '@esg/eval';
import { readScenarios, type ValueKind } from '@esg/io';
import { type Command, Option } from 'commander';
import { examples, jsonFlag, seedFlag } from '../flags/common.js';
import { addDataFlags, type DataFlags, readData, valueKindFlag } from '../flags/data.js';
import { horizonFlag, horizonOf } from '../flags/horizon.js';
import { MODEL_HELP } from '../flags/model.js';
import { createReporter } from '../flags/report.js';
import { localRunner, mostThreadsFlag } from '../flags/runner.js';
import { respelledWhatIf } from '../flags/spelling.js';
import { namedNumbers, once, wholeNumber } from '../flags/values.js';
import { modelOf } from '../models.js';
import { count, dataSpan, percent, pValue, steps } from '../terminal/format.js';
import { longRunLines } from '../terminal/long-run-lines.js';
import type { Terminal } from '../terminal/terminal.js';
import { details, type Line, named, section, toned, type View, wrapped } from '../terminal/view.js';

interface EvaluateFlags extends DataFlags {
  readonly model?: string;
  readonly scenarios?: string;
  readonly scenarioInput?: ValueKind;
  readonly paths?: number;
  readonly horizon?: number | string;
  readonly maxHorizon?: number;
  readonly drift?: Readonly<Record<string, number>>;
  readonly window?: number;
  readonly holdout?: number;
  readonly report?: string;
  readonly seed: number;
  readonly threads?: number;
  readonly json?: boolean;
}

const FACT_NAMES: Readonly<Record<StylizedFact, string>> = {
  noLinearAutocorrelation: 'no linear autocorrelation',
  nonlinearAutocorrelation: 'nonlinear autocorrelation',
  heavyTails: 'heavy tails',
  negativeSkew: 'negative skew',
  volatilityClustering: 'volatility clustering',
  leverageEffect: 'leverage effect',
};
const MOST_ASSETS_SHOWN = 4;

export function configure(command: Command, terminal: Terminal): void {
  addDataFlags(command)
    .description(
      "Sets a model's scenarios, or a file of them, beside the history, and says how alike they are.",
    )
    .option('--model <model>', MODEL_HELP, once)
    .addOption(
      new Option('--scenarios <file>', 'scenarios from any software, as path,step,<asset>...')
        .argParser<string>(once)
        .conflicts(['model', 'paths', 'horizon', 'drift']),
    )
    .addOption(valueKindFlag('--scenario-input <kind>', 'what a CSV of scenarios holds').conflicts('model'))
    .option('--paths <n>', 'paths to simulate (default: up to 100 times the sample)', wholeNumber(1))
    .addOption(horizonFlag(undefined, 'steps to simulate (default: as many as the sample has)'))
    .option('--drift <A=0.06>', "expected returns a year, in place of the model's own", namedNumbers)
    .option('--window <steps>', 'length of the paths that are tested (default: 21 days)', wholeNumber(1))
    .option(
      '--holdout <rows>',
      'last rows that the memorisation check takes as unseen (default: a fifth with --model, else 0)',
      wholeNumber(0),
    )
    .option('--report <file.html>', 'write a report with charts')
    .addOption(seedFlag())
    .addOption(mostThreadsFlag())
    .addOption(jsonFlag())
    .addHelpText(
      'after',
      examples(
        'esg evaluate stocks.csv --model bootstrap --report realism.html',
        'esg evaluate stocks.csv --scenarios paths.csv',
      ),
    )
    .action(async (files: string[], flags: EvaluateFlags) => {
      const { paths, window, holdout, seed, report } = flags;
      const inputs = flags.scenarios === undefined ? files : [...files, flags.scenarios];
      const reporter = createReporter(command, inputs, terminal);
      const model = flags.model === undefined ? undefined : await modelOf(flags.model);
      const data = await readData(files, { ...flags, longTerm: model?.longTerm }, reporter.terminal);
      const source = model ?? (await scenariosOf(flags, data, reporter.terminal));
      const horizon =
        flags.horizon === undefined
          ? undefined
          : horizonOf({ ...flags, horizon: flags.horizon }, stepsAYear(data));
      const { drift } = respelledWhatIf(data.assets, flags);
      const onProgress = terminal.progress('Evaluating');
      const evaluation = await evaluate(source, data, {
        paths,
        horizon,
        window,
        holdout,
        drift,
        seed,
        onProgress,
        executor: await localRunner(flags),
      });
      warningsOf(evaluation).forEach(terminal.warn);
      const { charts: _, ...figures } = evaluation;
      terminal.result(flags, figures, (view) => describe(view, evaluation, data));
      if (report === undefined) return;
      await reporter.write(report, ({ evaluationReport }, run) =>
        evaluationReport(evaluation, { run: { ...run, seed } }),
      );
    });
}

function scenariosOf(
  flags: EvaluateFlags,
  { assets, factors }: MarketData,
  terminal: Terminal,
): Promise<ScenarioSet> {
  const { scenarios, scenarioInput } = flags;
  // The sheet and the decimal mark that were named are those of the market data.
  const { maxFileMb, maxColumns } = flags;
  if (scenarios !== undefined)
    return readScenarios(scenarios, {
      input: scenarioInput,
      market: { assets, factors },
      maxFileMb,
      maxColumns,
      onWarningDetail: terminal.warn,
    });
  throw new EsgError('INVALID_OPTION', 'Say what to evaluate: --model NAME or --scenarios FILE.');
}

function describe(view: View, evaluation: Evaluation, { frequency }: MarketData): Line[] {
  const { model, sample, scenarios, window, stylizedFacts, correlation, signature, drawdown, assets } =
    evaluation;
  const sides = <Key extends string>(
    of: { sample: Record<Key, number> | null; generated: Record<Key, number> | null },
    key: Key,
  ): string[] => [of.sample, of.generated].map((side) => side?.[key].toFixed(2) ?? '-');
  const facts = (Object.keys(FACT_NAMES) as StylizedFact[]).map((fact) => [
    FACT_NAMES[fact],
    ...sides(stylizedFacts, fact),
  ]);
  const correlations = (['min', 'mean', 'max'] as const).map((key) => [
    `${key} correlation`,
    ...sides(correlation, key),
  ]);
  const passing = (rate: number): string =>
    `${Math.round(rate * assets.length)} of ${assets.length} assets pass at 5%`;
  return [
    ...toned('lead', ...wrapped((evaluation.verdict ?? []).join(' '))),
    '',
    ...wrapped(
      `${count(scenarios.paths)} paths of ${steps(scenarios.horizon, frequency)}${model ? ` from ${named(model)}` : ''}, ` +
        `against ${dataSpan({ ...sample, rows: sample.observations, frequency })}`,
    ),
    `  stylized facts  mean gap ${stylizedFacts.meanGap.toFixed(2)}`,
    ...(correlation.sample
      ? [
          `  correlations    mean ${sides(correlation, 'mean').reverse().join(', and in the data ')}; equal at p ${pValue(evaluation.correlationTest?.pValue)}`,
        ]
      : []),
    `In windows of ${steps(window, frequency)}:`,
    `  signature test  ${passing(signature.passRate)}`,
    `  drawdown test   ${passing(drawdown.passRate)}; KS distance min ${drawdown.minKs.toFixed(3)}, ` +
      `median ${drawdown.medianKs.toFixed(3)}, max ${drawdown.maxKs.toFixed(3)}`,
    `  memorisation    ${describeMemorisation(evaluation.memorisation)}`,
    ...describeAssets(view, assets),
    ...(evaluation.longRun ? longRunLines(view, evaluation.longRun) : []),
    ...details(view, 'every asset, fact and table', () => [
      ...section(['share of series with', 'sample', 'generated'], facts),
      ...(correlation.sample ? section(['pairs of assets', 'sample', 'generated'], correlations) : []),
    ]),
  ];
}

function describeMemorisation(result: Memorisation | null): string {
  if (!result) return 'not checked';
  const { memorised, copiedShare, medianDistance, baseline } = result;
  return (
    `${memorised ? 'FAILS' : 'passes'}: ${percent(copiedShare, 0)} near copies; distance to history ` +
    `${medianDistance.generated.toFixed(2)} (${baseline} real windows: ${medianDistance.sample.toFixed(2)})`
  );
}

function describeAssets(view: View, assets: readonly AssetEvaluation[]): Line[] {
  const isCut = !view.isVerbose && assets.length > MOST_ASSETS_SHOWN;
  const shown = isCut
    ? assets.toSorted((a, b) => b.drawdown.statistic - a.drawdown.statistic).slice(0, MOST_ASSETS_SHOWN)
    : assets;
  const rows = shown.map(({ name, kind, statistics: { sd, p01, excessKurtosis }, signature, drawdown }) => [
    name,
    ...[sd, p01].map(({ sample, generated }) =>
      [sample, generated.mean]
        .map((value) => (kind === 'rate' ? `${(1e4 * value).toFixed(1)}bp` : percent(value)))
        .join(' / '),
    ),
    `${excessKurtosis.sample.toFixed(1)} / ${excessKurtosis.generated.mean.toFixed(1)}`,
    pValue(signature.pValue),
    pValue(drawdown.pValue),
  ]);
  return [
    ...section(
      ['sample / generated', 'sd', '1st percentile', 'excess kurtosis', 'signature p', 'drawdown p'],
      rows,
    ),
    ...(assets.some(({ kind }) => kind === 'rate')
      ? ['For a rate, the drawdown test takes its rise from the lowest level so far.']
      : []),
    ...(isCut ? [`These ${shown.length} of ${assets.length} assets differ most in drawdowns.`] : []),
  ];
}
