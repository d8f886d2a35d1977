import { EsgError, type FittedModel, type MarketData, type Model, stepsAYear, targetFor } from '@esg/core';
import { warningsOf } from '@esg/core/internal';
import { checkpointFolder, saveModel } from '@esg/io';
import type { Command } from 'commander';
import { writeFitReport } from '../fit/write-fit-report.js';
import { addBookFlags, type BookFlags, readBookAndData } from '../flags/book.js';
import { examples, jsonFlag, seedFlag } from '../flags/common.js';
import { addDataFlags, dataFilesOf } from '../flags/data.js';
import { type HorizonFlags, horizonFlag, horizonOf } from '../flags/horizon.js';
import { presetOf } from '../flags/long-term.js';
import { MODEL_HELP } from '../flags/model.js';
import { createReporter } from '../flags/report.js';
import { localRunner, mostThreadsFlag } from '../flags/runner.js';
import { once } from '../flags/values.js';
import { modelOf } from '../models.js';
import { dataSpan, figure, table } from '../terminal/format.js';
import type { Terminal } from '../terminal/terminal.js';
import { fitting, type Line, moreLine, named, section, toned, type View } from '../terminal/view.js';

interface FitFlags extends BookFlags, HorizonFlags {
  readonly model: string;
  readonly out?: string;
  readonly report?: string;
  readonly checkpoint?: string;
  readonly seed: number;
  readonly threads?: number;
  readonly json?: boolean;
}

export function configure(command: Command, terminal: Terminal): void {
  addBookFlags(addDataFlags(command, 'optional'))
    .description(
      'Fits a model and prints its estimates, in the units of decimal log returns, and its diagnostics. A portfolio and a horizon say what the model calibrates to.',
    )
    .requiredOption('--model <model>', MODEL_HELP, once)
    .option('--out <model.json>', 'save the fitted model, for --fitted')
    .option('--report <report.html>', "write a report with the estimates and the model's charts")
    .option(
      '--checkpoint <folder>',
      'keep the training of a neural model there, so that the same command resumes it',
    )
    .addOption(horizonFlag(1, 'steps ahead that the fit is for'))
    .addOption(seedFlag())
    .addOption(mostThreadsFlag())
    .addOption(jsonFlag())
    .addHelpText(
      'after',
      examples('esg fit prices.csv --assets SPX --model garch:variance=gjr,distribution=t --out model.json'),
    )
    .action(async (files: string[], flags: FitFlags) => {
      const model = await modelOf(flags.model);
      const reporter = createReporter(command, files, terminal);
      const preset = presetOf(model, files, flags);
      if (preset && flags.report !== undefined)
        throw new EsgError(
          'INVALID_OPTION',
          'A preset has no data to draw. Leave out --report, or use "esg project --report".',
        );
      const { fitted, data } = preset
        ? { fitted: preset, data: null }
        : await fitFiles(model, files, flags, terminal);
      warningsOf(fitted.diagnostics).forEach(terminal.warn);
      if (flags.out !== undefined) await saveModel(flags.out, fitted);
      terminal.result(flags, toJson(fitted), (view) => describe(view, fitted));
      if (flags.out !== undefined) terminal.note(`Saved the model to ${flags.out}`);
      if (data && flags.report !== undefined)
        await writeFitReport(fitted, { path: flags.report, data, seed: flags.seed, reporter });
    });
}

async function fitFiles(
  model: Model,
  files: readonly string[],
  flags: FitFlags,
  terminal: Terminal,
): Promise<{ fitted: FittedModel; data: MarketData }> {
  if (dataFilesOf(files, flags).length === 0)
    throw new EsgError(
      'INVALID_OPTION',
      'Name a file of prices, or a curve with --par-curve or --zero-curve.',
    );
  const { data, portfolio } = await readBookAndData(files, { ...flags, longTerm: model.longTerm }, terminal);
  const fitted = await model.fit(data, {
    seed: flags.seed,
    target: targetFor(portfolio, horizonOf(flags, stepsAYear(data)), data),
    checkpoints: flags.checkpoint === undefined ? undefined : checkpointFolder(flags.checkpoint),
    executor: await localRunner(flags),
    onProgress: terminal.progress(`Fitting ${model.name}`),
  });
  return { fitted, data };
}

function toJson({
  model,
  diagnostics,
  parameters,
  standardErrors,
  robustStandardErrors,
  assets,
  dataRange,
}: FittedModel): object {
  return {
    model: model.label,
    options: model.options,
    assets,
    dataRange,
    ...diagnostics,
    parameters: Object.keys(parameters).length > 0 ? parameters : null,
    standardErrors,
    robustStandardErrors,
  };
}

const MOST_ESTIMATES_SHOWN = 16;
const MOST_FACTS_SHOWN = 10;

function describe(
  view: View,
  { model, diagnostics, parameters, standardErrors, robustStandardErrors, dataRange }: FittedModel,
): Line[] {
  const { converged, logLikelihood, aic, bic, details: figures } = diagnostics;
  const errors = standardErrors
    ? [standardErrors, ...(robustStandardErrors ? [robustStandardErrors] : [])]
    : [];
  const estimates = Object.entries(parameters).map(([name, value]) => [
    name,
    figure(value, 6),
    ...errors.map((kind) => figure(kind[name])),
  ]);
  const facts = [
    ...Object.entries({ 'log-likelihood': logLikelihood, AIC: aic, BIC: bic }).flatMap(([name, value]) =>
      value === null ? [] : [[name, value.toFixed(3)]],
    ),
    ...Object.entries(figures).map(([name, value]) => [
      name,
      typeof value === 'number' && !Number.isInteger(value) ? figure(value, 6) : String(value),
    ]),
  ];
  const header = ['parameter', 'estimate', 'std. error', 'robust error'].slice(0, 2 + errors.length);
  const shown = fitting(view, estimates, MOST_ESTIMATES_SHOWN);
  const shownFacts = fitting(view, facts, MOST_FACTS_SHOWN);
  return [
    ...toned(converged ? 'lead' : 'bad', `${named(model.label)} on ${dataSpan(dataRange)}`),
    ...(estimates.length > 0 ? [...section(header, shown), ...moreLine(shown, estimates)] : []),
    '',
    ...table(['converged', converged ? 'yes' : 'NO'], shownFacts),
    ...moreLine(shownFacts, facts),
  ];
}
