import { applyViews, describePaths, EsgError, stepsAYear } from '@esg/core';
import { type ScenarioFormat, scenarioFormatOf, type ValueKind, writeScenarios } from '@esg/io';
import { type Command, Option } from 'commander';
import { addBookFlags } from '../flags/book.js';
import { examples, jsonFlag, pathsFlag, seedFlag } from '../flags/common.js';
import { addDataFlags, valueKindFlag } from '../flags/data.js';
import { horizonFlag } from '../flags/horizon.js';
import { addModelFlags, currentModel, type ModelFlags } from '../flags/model.js';
import { requireRoom } from '../flags/outputs.js';
import { addRunnerFlags, type RunnerFlags, withRunner } from '../flags/runner.js';
import { addWhatIfFlags, whatIfLines, whatIfRecord } from '../flags/what-if.js';
import { assumptionLines } from '../terminal/assumption-lines.js';
import { count, steps } from '../terminal/format.js';
import type { Terminal } from '../terminal/terminal.js';

interface SimulateFlags extends ModelFlags, RunnerFlags {
  readonly paths: number;
  readonly out: string;
  readonly output: ValueKind;
  readonly format?: ScenarioFormat;
  readonly json?: boolean;
}

export function configure(command: Command, terminal: Terminal): void {
  addModelFlags(addRunnerFlags(addWhatIfFlags(addBookFlags(addDataFlags(command, 'optional')))))
    .description(
      'Writes scenarios that start after the last row, with the columns path,step,<asset>... A portfolio says which book the model calibrates to.',
    )
    .addOption(horizonFlag(10))
    .addOption(pathsFlag(1000, 'paths to write'))
    .requiredOption('--out <file>', 'a .csv, .csv.gz, .parquet or .arrow file; - is standard output')
    .addOption(valueKindFlag('--output <kind>', 'what to write').default('log-returns'))
    .addOption(
      new Option('--format <format>', 'the format, where the name does not say').choices([
        'csv',
        'parquet',
        'arrow',
      ]),
    )
    .addOption(seedFlag())
    .addOption(jsonFlag())
    .addHelpText(
      'after',
      examples(
        'esg simulate prices.csv --model garch:distribution=t --horizon 21 --paths 10000 --out paths.csv',
        'esg simulate --fitted model.json --paths 1000000 --output prices --out paths.parquet',
      ),
    )
    .action(async (files: string[], flags: SimulateFlags) => {
      const { paths, seed, out, output, format = scenarioFormatOf(out) } = flags;
      const isPiped = out === '-' || out === '/dev/stdout';
      if (isPiped && flags.json)
        throw new EsgError(
          'INVALID_OPTION',
          'Standard output cannot hold both the scenarios and --json. Drop one.',
        );
      if (flags.view && (flags.queue ?? flags.resume) !== undefined)
        throw new EsgError(
          'INVALID_OPTION',
          '--view weighs all paths at once, on this machine. Leave out --queue and --resume.',
        );
      const { fitted, horizon, whatIf } = await currentModel(files, flags, terminal);
      if (!isPiped) await requireRoom(out, format, paths * horizon, fitted.assets.length);
      const request = { horizon, paths, seed, given: whatIf.given, drift: whatIf.drift };
      const { assumptions, warningDetails } = describePaths(fitted, request);
      // Views weigh every path against the others, so all are simulated at once.
      const reweighted = whatIf.view && applyViews(fitted.simulate(request), whatIf.view);
      [...warningDetails, ...(reweighted?.warningDetails ?? [])].forEach(terminal.warn);
      const onProgress = terminal.progress('Simulating');
      await (reweighted
        ? writeScenarios(out, reweighted.scenarios, { output, format })
        : withRunner(flags, terminal, (runner, signal) =>
            writeScenarios(out, runner.simulate(fitted, request, { signal, onProgress }), { output, format }),
          ));
      const notes = [
        ...whatIfLines(whatIf, reweighted),
        ...assumptionLines(assumptions, reweighted ? 'a year, before the views' : undefined),
      ];
      if (isPiped) return notes.forEach(terminal.note);
      const { model, assets, dataRange } = fitted;
      terminal.result(
        flags,
        {
          model: model.label,
          asOf: dataRange.end,
          paths,
          horizon,
          assets,
          seed,
          out,
          output,
          format,
          assumptions,
          ...whatIfRecord(whatIf, reweighted),
        },
        () => [
          `Wrote ${count(paths)} paths of ${steps(horizon, dataRange.frequency, stepsAYear(dataRange))} from ${model.label} to ${out}, as ${output}.`,
          ...notes,
        ],
      );
    });
}
