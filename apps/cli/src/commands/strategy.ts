import {
  backtestStrategy,
  type Estimate,
  type Performance,
  type StrategyBacktest,
  stopLossRule,
} from '@esg/backtest';
import { warningsOf } from '@esg/core/authoring';
import { type Command, InvalidArgumentError } from 'commander';
import { modelsToRun } from '../comparison/usual-models.js';
import { modelsFlag, startFlag } from '../flags/backtest.js';
import { examples, jsonFlag, pathsFlag, seedFlag } from '../flags/common.js';
import { addDataFlags, type DataFlags, readData } from '../flags/data.js';
import { type PortfolioFlags, portfolioOf } from '../flags/portfolio.js';
import { createReporter } from '../flags/report.js';
import { addRunnerFlags, type RunnerFlags, withRunner } from '../flags/runner.js';
import { respelledBook } from '../flags/spelling.js';
import { decimal, fraction, list, namedNumbers, wholeNumber } from '../flags/values.js';
import { runJson } from '../terminal/backtest-lines.js';
import { count, percent, table } from '../terminal/format.js';
import type { Terminal } from '../terminal/terminal.js';

interface StrategyFlags extends DataFlags, RunnerFlags, Pick<PortfolioFlags, 'weights'> {
  readonly model?: readonly string[];
  readonly start?: string | number;
  readonly periods: number;
  readonly weeks: number;
  readonly focus?: readonly [string, string] | false;
  readonly lookback: number;
  readonly tight: number;
  readonly loose: number;
  readonly cost: number;
  readonly paths: number;
  readonly seed: number;
  readonly report?: string;
  readonly json?: boolean;
}

export function configure(command: Command, terminal: Terminal): void {
  addRunnerFlags(addDataFlags(command))
    .description(
      "Runs the stop-loss rule of Wang (2021) on each model's weekly forecasts, against buy-and-hold.",
    )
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
    .option('--lookback <days>', 'history that a forecast is held against', wholeNumber(2), 260)
    .option('--tight <sd>', 'slack of the stop when volatility is forecast to be high', decimal, 0.5)
    .option('--loose <sd>', 'slack of the stop otherwise', decimal, 3)
    .option('--cost <fraction>', 'cost of each purchase and sale; 0.001 is 10 basis points', fraction, 0)
    .addOption(pathsFlag(500, "paths behind each week's forecast"))
    .addOption(seedFlag())
    .option('--report <report.html>', 'write a report')
    .addOption(jsonFlag())
    .addHelpText(
      'after',
      examples(
        'esg strategy prices.csv --assets SPX --condition VIX --model fhs:filter=index --tight 0 --cost 0.0005',
      ),
    )
    .action(async (files: string[], flags: StrategyFlags) => {
      const { start, periods, weeks, lookback, tight, loose, cost, paths, seed } = flags;
      const reporter = createReporter(command, files, terminal);
      const book = portfolioOf(flags, reporter.terminal);
      const data = await readData(files, flags, reporter.terminal);
      const { weights } = respelledBook(data.assets, book);
      const models = await modelsToRun(flags.model, data, flags);
      const result = await withRunner(flags, terminal, (executor, signal) =>
        backtestStrategy(data, {
          ...{ start, periods, weeks, weights, cost, paths, seed, models, executor, signal },
          rule: stopLossRule({ lookback, tight, loose }),
          focus: flags.focus === false ? null : flags.focus,
          onProgress: terminal.progress('Backtesting'),
        }),
      );
      warningsOf(result).forEach(terminal.warn);
      terminal.result(flags, toJson(result, { lookback, tight, loose }), () => describe(result));
      if (flags.report === undefined) return;
      await reporter.write(flags.report, ({ strategyReport }, run) =>
        strategyReport(result, { run: { ...run, options: { lookback, tight, loose } } }),
      );
    });
}

function datePair(text: string): string[] {
  const dates = list(text);
  if (dates.length === 2) return dates;
  throw new InvalidArgumentError('Give a first and a last date, such as 2007-01-01,2009-12-31.');
}

function performanceJson({ mean, sd, sharpe, worstLoss, pnl }: Performance): object {
  return {
    mean: mean.value,
    sd: sd.value,
    sharpe: sharpe.value,
    maxDrawdown: worstLoss.value,
    intervals: {
      mean: mean.interval,
      sd: sd.interval,
      sharpe: sharpe.interval,
      maxDrawdown: worstLoss.interval,
    },
    pnl,
  };
}

function toJson(result: StrategyBacktest, rule: object): object {
  const { rows, dates, data, settings, buyAndHold, models, excluded, warnings } = result;
  return {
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
    })),
    excluded: excluded.map((model) => ({ ...runJson(model), reason: model.reason })),
    warnings,
  };
}

function describe({ rows, dates, settings, buyAndHold, models }: StrategyBacktest): string[] {
  const { weeks, cost } = settings;
  const shown = (
    { value, interval }: Estimate,
    format: (value: number) => string = (x) => percent(x, 1),
  ): string =>
    value === null
      ? '-'
      : `${format(value)}${interval ? ` (${interval.map((end) => format(end)).join(', ')})` : ''}`;
  const cells = (name: string, { mean, sd, sharpe, worstLoss }: Performance, exits: number): string[] => [
    name,
    shown(mean),
    shown(sd),
    shown(sharpe, (ratio) => ratio.toFixed(2)),
    shown(worstLoss),
    count(exits),
  ];
  return [
    `P&L over ${count(rows.length)} periods of ${weeks} weeks${dates ? `, starting from ${dates[0]} to ${dates.at(-1)}` : ''}, ` +
      `${cost > 0 ? 'after' : 'without'} costs; 95% intervals in brackets`,
    '',
    ...table(
      ['model', 'mean', 'sd', 'Sharpe', 'worst loss', 'stopped'],
      [
        cells('buy and hold', buyAndHold, 0),
        ...models.map((model) =>
          cells(model.model, model, model.weeksHeld.filter((held) => held < weeks).length),
        ),
      ],
    ),
  ];
}
