import { assessRisk, stepsAYear } from '@esg/core';
import type { Command } from 'commander';
import { addBookFlags } from '../flags/book.js';
import { examples, jsonFlag, levelFlag, pathsFlag, seedFlag } from '../flags/common.js';
import { addDataFlags } from '../flags/data.js';
import { horizonFlag } from '../flags/horizon.js';
import { addModelFlags, currentModel, type ModelFlags } from '../flags/model.js';
import { createReporter } from '../flags/report.js';
import { addWhatIfFlags, whatIfLines, whatIfRecord, whatIfText } from '../flags/what-if.js';
import { riskWithoutSuspects } from '../risk/suspects.js';
import { steps } from '../terminal/format.js';
import { assessmentLines, headingLine } from '../terminal/risk-lines.js';
import type { Terminal } from '../terminal/terminal.js';

interface RiskFlags extends ModelFlags {
  readonly level: readonly number[];
  readonly paths: number;
  readonly report?: string;
  readonly json?: boolean;
}

export function configure(command: Command, terminal: Terminal): void {
  addModelFlags(addWhatIfFlags(addBookFlags(addDataFlags(command, 'optional'))))
    .description(
      "VaR and expected shortfall after the last row, as positive losses, with each position's part in them.",
    )
    .addOption(levelFlag())
    .addOption(horizonFlag(1))
    .addOption(pathsFlag(100_000))
    .addOption(seedFlag())
    .option('--report <report.html>', 'write a report')
    .addOption(jsonFlag())
    .addHelpText(
      'after',
      examples(
        'esg risk prices.csv --weights AAPL=0.6,XOM=0.4 --level 0.99 --horizon 10',
        'esg risk oil.csv --holdings WTI=1,BRENT=-1 --model fhs:filter=covariance',
        'esg risk latest.csv --fitted model.json',
        'esg risk spx-vix.csv --condition VIX --shock SPX=-0.1',
      ),
    )
    .action(async (files: string[], flags: RiskFlags) => {
      const { level: levels, paths, seed, given, drift } = flags;
      const current = await currentModel(files, flags, terminal);
      const { fitted, portfolio, horizon } = current;
      const request = { levels, portfolio, horizon, paths, seed, given, drift };
      const onProgress = terminal.progress('Simulating');
      const assessment = assessRisk(fitted, { ...request, views: flags.view, onProgress });
      const { unit, base, value, risk, positions, exposures, assumptions, views } = assessment;
      assessment.warningDetails.forEach(terminal.warn);
      const answer = { risk: views?.riskWithout ?? risk, needed: assumptions.map(({ name }) => name) };
      const withoutSuspects = await riskWithoutSuspects(current, request, answer, terminal);
      const { model, dataRange } = fitted;
      const asOf = dataRange.end;
      const json = {
        ...{ model: model.label, asOf, unit, base, value, risk, positions, exposures, assumptions },
        ...whatIfRecord(flags, views),
        riskWithoutViews: views?.riskWithout,
        riskWithoutSuspects: withoutSuspects ?? undefined,
      };
      const span = steps(horizon, dataRange.frequency, stepsAYear(dataRange));
      terminal.result(flags, json, () => [
        headingLine({ span, asOf, unit, base, source: model.label }),
        ...whatIfLines(flags, views),
        ...assessmentLines(assessment, portfolio.positions !== undefined),
      ]);
      if (flags.report === undefined) return;
      const sources = flags.fitted === undefined ? files : [...files, flags.fitted];
      await createReporter(command, sources, terminal).write(flags.report, ({ riskReport }, run) =>
        riskReport(assessment, { fitted, whatIf: whatIfText(flags), run: { ...run, seed } }),
      );
    });
}
