import { backtestStrategy, type Estimate, type Performance, type StrategyBacktest } from '@esg/backtest';
import { warningsOf } from '@esg/core/internal';
import { type Command, InvalidArgumentError } from 'commander';
import { modelsToRun } from '../comparison/usual-models.js';
import { modelsFlag, startFlag } from '../flags/backtest.js';
import { examples, jsonFlag, pathsFlag, seedFlag } from '../flags/common.js';
import { addDataFlags, type DataFlags, readData } from '../flags/data.js';
import { type PortfolioFlags, portfolioOf } from '../flags/portfolio.js';
import { createReporter } from '../flags/report.js';
import { addRunnerFlags, type RunnerFlags, withRunner } from '../flags/runner.js';
import { respelledBook } from '../flags/spelling.js';
import { fraction, list, namedNumbers, wholeNumber } from '../flags/values.js';
import { runJson } from '../terminal/backtest-lines.js';
import { count, levelLabel, percent } from '../terminal/format.js';
import type { Terminal } from '../terminal/terminal.js';
import { details, type Line, named, section, toned, type View, wrapped } from '../terminal/view.js';
import { addRuleFlags, type RuleFlags, ruleOf } from './strategy-rules.js';

interface StrategyFlags extends DataFlags, RunnerFlags, RuleFlags, Pick<PortfolioFlags, 'weights'> {
  readonly model?: readonly string[];
  readonly start?: string | number;
  readonly periods: number;
  readonly weeks: number;
  readonly focus?: readonly [string, string] | false;
  readonly cost: number;
  readonly paths: number;
  readonly seed: number;
  readonly report?: string;
  readonly json?: boolean;
}

export function configure(command: Command, terminal: Terminal): void {
  addRuleFlags(addRunnerFlags(addDataFlags(command)))
    .description("Trades a rule on each model's weekly forecasts, against buy-and-hold.")
    .addOption(modelsFlag())
    .option('--weights <A=0.6,B=0.4>', 'fractions of value (default: equal)', namedNumbers)
    .addOption(startFlag('earliest start of a period (default: after 750 returns, or half the data)'))
    .option('--periods <n>', 'start dates to draw', wholeNumber(1), 200)
    .option('--weeks <n>', 'length of a period', wholeNumber(1), 13)
    .option(
      '--focus <from,to>',
      'dates that get half of the starts (default: 2007-01-01,2009-12-31)',
      datePair,
    )
    .option('--no-focus', 'draw the starts evenly')
    .option('--cost <fraction>', 'cost of each purchase and sale; 0.001 is 10 basis points', fraction, 0)
    .addOption(pathsFlag(500, "paths behind each week's forecast"))
    .addOption(seedFlag())
    .option('--report <report.html>', 'write a report')
    .addOption(jsonFlag())
    .addHelpText(
      'after',
      examples(
        'esg strategy prices.csv --assets SPX --condition VIX --model fhs:filter=index --rule vol-target --cost 0.05%',
        'esg strategy prices.csv --assets SPX --model garch --rule var-limit --var-limit 4%',
      ),
    )
    .action(async (files: string[], flags: StrategyFlags) => {
      const { start, periods, weeks, level, cost, paths, seed } = flags;
      const { rule, options } = ruleOf(command, flags);
      const reporter = createReporter(command, files, terminal);
      const book = portfolioOf(flags, reporter.terminal);
      const data = await readData(files, flags, reporter.terminal);
      const { weights } = respelledBook(data.assets, book);
      const models = await modelsToRun(flags.model, data, flags);
      const result = await withRunner(flags, terminal, (executor, signal) =>
        backtestStrategy(data, {
          ...{ start, periods, weeks, weights, cost, paths, seed, models, executor, signal },
          rule,
          level,
          focus: flags.focus === false ? null : flags.focus,
          onProgress: terminal.progress('Backtesting'),
        }),
      );
      warningsOf(result).forEach(terminal.warn);
      terminal.result(flags, toJson(result, options), (view) => describe(view, result));
      if (flags.report === undefined) return;
      await reporter.write(flags.report, ({ strategyReport }, run) =>
        strategyReport(result, { run: { ...run, options } }),
      );
    });
}

function datePair(text: string): string[] {
  const dates = list(text);
  if (dates.length === 2) return dates;
  throw new InvalidArgumentError('Give a first and a last date, such as 2007-01-01,2009-12-31.');
}

function performanceJson(performance: Performance): object {
  const { mean, sd, sharpe, worstLoss, meanDrawdown, worstDrawdown, turnover, exposure, pnl } = performance;
  return {
    mean: mean.value,
    sd: sd.value,
    sharpe: sharpe.value,
    maxDrawdown: worstLoss.value,
    meanDrawdown: meanDrawdown.value,
    worstDrawdown: worstDrawdown.value,
    turnover,
    exposure,
    intervals: {
      mean: mean.interval,
      sd: sd.interval,
      sharpe: sharpe.interval,
      maxDrawdown: worstLoss.interval,
      meanDrawdown: meanDrawdown.interval,
      worstDrawdown: worstDrawdown.interval,
    },
    pnl,
  };
}

function toJson(result: StrategyBacktest, rule: object): object {
  const { rows, dates, data, settings, buyAndHold, models, excluded, warnings } = result;
  return {
    verdict: result.verdict,
    rule: result.rule,
    periods: rows.length,
    starts: dates ?? rows.map((row) => row + 1),
    data,
    settings: { ...settings, ...rule },
    buyAndHold: performanceJson(buyAndHold),
    models: models.map((model) => ({
      ...runJson(model),
      ...performanceJson(model),
      excessMean: model.excessMean,
      weeksHeld: model.weeksHeld,
      exposures: model.exposures,
      sameExposure: {
        ...performanceJson(model.sameExposure),
        excessMean: model.sameExposure.excessMean,
        excessDrawdown: model.sameExposure.excessDrawdown,
      },
    })),
    excluded: excluded.map((model) => ({ ...runJson(model), reason: model.reason })),
    warnings,
  };
}

const MOST_GAPS_SHOWN = 4;

function describe(
  view: View,
  { verdict, rule, rows, dates, settings, buyAndHold, models }: StrategyBacktest,
): Line[] {
  const { weeks, cost, focus, level } = settings;
  const cells = (name: string, figures: Performance): string[] => [
    name,
    percent(figures.exposure, 0),
    percent(figures.mean.value),
    percent(figures.sd.value, 1),
    figures.sharpe.value?.toFixed(2) ?? '-',
    ...[figures.worstLoss, figures.meanDrawdown, figures.worstDrawdown].map(({ value }) => percent(value, 1)),
    figures.turnover.toFixed(1),
  ];
  const ranged = ({ value, interval }: Estimate): string =>
    `${percent(value)}${interval ? ` (${percent(interval[0])} to ${percent(interval[1])})` : ''}`;
  const active = models.filter(({ exposure }) => exposure !== 1 && exposure !== 0);
  const inFocus = dates?.filter((date) => focus && date >= focus[0] && date <= focus[1]).length ?? 0;
  const gaps = section(
    ['rule less same exposure', 'mean (95% interval)', 'drawdown (95% interval)'],
    active.map(({ model, sameExposure }) => [
      model,
      ranged(sameExposure.excessMean),
      ranged(sameExposure.excessDrawdown),
    ]),
  );
  return [
    ...toned('lead', ...wrapped(...verdict.split(/(?<=\.) /))),
    ...section(
      ['per period', 'exposure', 'mean', 'sd', 'Sharpe', 'worst loss', 'drawdown', 'deepest', 'turnover'],
      [
        cells('buy and hold', buyAndHold),
        ...models.flatMap((model) => [
          cells(model.model, model),
          ...(active.includes(model) ? [cells('  same exposure', model.sameExposure)] : []),
        ]),
      ],
    ),
    ...(active.length > MOST_GAPS_SHOWN
      ? details(view, 'the intervals', () => gaps)
      : active.length > 0
        ? gaps
        : []),
    '',
    ...wrapped(`Models: ${models.map(({ model }) => named(model)).join('; ')}.`),
    `Rule: ${rule?.description}${rule?.name === 'var-limit' ? ` (level ${levelLabel(level)})` : ''}.`,
    `${count(rows.length)} periods of ${weeks} weeks${dates ? ` from ${dates[0]} to ${dates.at(-1)}` : ''}, ` +
      `${cost > 0 ? `after costs of ${levelLabel(cost)}` : 'without costs (--cost)'}. Cash earns nothing.`,
    ...(focus && inFocus > 0 && inFocus < rows.length
      ? [`${count(inFocus)} of them start from ${focus[0]} to ${focus[1]}; --no-focus draws evenly.`]
      : []),
  ];
}
