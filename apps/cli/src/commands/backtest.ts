import {
  backtestVar,
  type LevelBacktest,
  type TestResult,
  type TrafficLight,
  type VarBacktest,
} from '@esg/backtest';
import { EsgError } from '@esg/core';
import { warningsOf } from '@esg/core/internal';
import { readColumns } from '@esg/io';
import type { Command } from 'commander';
import { examples, jsonFlag, seedFlag } from '../flags/common.js';
import { addFileFlags, type FileFlags, fileOptionsOf } from '../flags/data.js';
import { createReporter } from '../flags/report.js';
import { decimal, list, once, wholeNumber } from '../flags/values.js';
import { levelJson } from '../terminal/backtest-lines.js';
import { count, figure, levelLabel, percent, pValue } from '../terminal/format.js';
import type { Terminal } from '../terminal/terminal.js';
import { details, type Line, section, toned, type View, wrapped } from '../terminal/view.js';

interface BacktestFlags extends FileFlags {
  readonly pnl: string;
  readonly var: readonly string[];
  readonly es?: readonly string[];
  readonly level: readonly number[];
  readonly horizon: number;
  readonly from?: string;
  readonly to?: string;
  readonly seed: number;
  readonly report?: string;
  readonly json?: boolean;
}

type Lights = Pick<LevelBacktest, 'trafficLight' | 'recentTrafficLight'>;

export function configure(command: Command, terminal: Terminal): void {
  const levels = (text: string, earlier: readonly number[] = []): number[] => [
    ...earlier,
    ...list(text).map(decimal),
  ];
  addFileFlags(command)
    .description('Runs every VaR and ES backtest on forecasts made by other software.')
    .argument('<file>', "a table in which each row holds a day's P&L and the forecasts made for that day")
    .requiredOption('--pnl <column>', 'the realized P&L; a loss is negative', once)
    .requiredOption('--var <columns>', 'the VaR in the units of the P&L, a column a level', list)
    .option('--es <columns>', 'the expected shortfall, a column a level', list)
    .requiredOption('--level <levels>', 'the confidence level of each VaR column, such as 0.99', levels)
    .option(
      '--horizon <rows>',
      'rows that each P&L spans, if they overlap; one row in so many is tested',
      wholeNumber(1),
      1,
    )
    .option('--from <date>', 'first day, YYYY-MM-DD')
    .option('--to <date>', 'last day')
    .addOption(seedFlag())
    .option('--report <report.html>', 'write a report')
    .addOption(jsonFlag())
    .addHelpText(
      'after',
      examples(
        'esg backtest desk.csv --pnl pnl --var var99 --level 0.99',
        'esg backtest desk.csv --pnl pnl --var var975,var99 --es es975,es99 --level 0.975,0.99 --report report.html',
      ),
    )
    .action(async (file: string, flags: BacktestFlags) => {
      const { from, to, horizon, seed, es = [] } = flags;
      const size = flags.level.length;
      if (flags.var.length !== size || (flags.es && es.length !== size)) {
        throw new EsgError(
          'INVALID_OPTION',
          `--level names ${size}, --var ${flags.var.length} and --es ${es.length}. Give one VaR column for each level, and one ES column or none at all.`,
        );
      }
      const reporter = createReporter(command, [file], terminal);
      const { dates, columns } = await readColumns(file, {
        ...fileOptionsOf(flags),
        dateOrder: flags.dateOrder,
        columns: [flags.pnl, ...flags.var, ...es],
        // The days without a forecast are often the worst, so the backtest must know of them.
        keepGaps: true,
        from,
        to,
        onWarningDetail: reporter.terminal.warn,
      });
      const forecasts = flags.level.map((level, i) => ({
        level,
        var: columns[1 + i],
        es: columns[1 + size + i],
      }));
      const result = backtestVar(
        { pnl: columns[0], levels: forecasts, dates },
        { horizon, seed, missing: 'skip' },
      );
      warningsOf(result).forEach(terminal.warn);
      terminal.result(flags, toJson(result), (view) => describe(view, result));
      if (flags.report === undefined) return;
      await reporter.write(flags.report, ({ varBacktestReport }, run) => varBacktestReport(result, { run }));
    });
}

function toJson({ observations, dates, horizon, levels, leftOut, verdict }: VarBacktest): object {
  const span = { start: dates?.[0] ?? null, end: dates?.at(-1) ?? null };
  return { observations, ...span, horizon, levels: levels.map(levelJson), leftOut, verdict };
}

function describe(view: View, { observations, dates, levels, leftOut, verdict }: VarBacktest): Line[] {
  return [
    ...toned('lead', ...wrapped(...verdict)),
    '',
    `${count(observations)} forecasts${dates ? `, ${dates[0]} to ${dates.at(-1)}` : ''}`,
    ...levels.flatMap((level, i) => [
      ...describeLevel(level, observations, leftOut?.withoutForecast ? leftOut.levels[i] : null),
      ...(view.isVerbose || levels.length === 1 ? testLines(level) : []),
    ]),
    ...(levels.length > 1 ? details(view, 'each test', () => []) : []),
  ];
}

function describeLevel(backtest: LevelBacktest, observations: number, atWorst: Lights | null): string[] {
  const { level, exceedances, pinball, fz0 } = backtest;
  const zone = (light: TrafficLight): string => `${light.zone} over the last ${count(light.observations)}`;
  const zones = (lights: Lights): string =>
    [...new Set([lights.recentTrafficLight, lights.trafficLight].map(zone))].join(', ');
  return [
    '',
    `At ${levelLabel(level)}: ${count(exceedances)} exceeded (${percent(exceedances / observations)}), pinball loss ${figure(pinball)}` +
      `${fz0 === null ? '' : `, FZ0 ${figure(fz0)}`}`,
    `Basel traffic light: ${zones(backtest)}`,
    ...(atWorst ? [`With the days that have no forecast as exceedances: ${zones(atWorst)}`] : []),
  ];
}

function testLines(backtest: LevelBacktest): Line[] {
  const { shortfall } = backtest;
  const tests: [name: string, test: TestResult | undefined][] = [
    ['Kupiec: number of hits', backtest.kupiec],
    ['Christoffersen: independence', backtest.independence],
    ['Christoffersen: conditional coverage', backtest.christoffersen],
    ['time until first failure', backtest.firstFailure],
    ['duration', backtest.duration],
    ['dynamic quantile', backtest.dynamicQuantile],
    ['ES: McNeil-Frey', shortfall?.mcNeilFrey],
    ['ES: Acerbi-Székely Z1', shortfall?.acerbiSzekelyZ1],
    ['ES: Acerbi-Székely Z2', shortfall?.acerbiSzekelyZ2],
  ];
  const rows = tests.flatMap(([name, test]) =>
    test ? [[name, test.method ?? test.note ?? '', figure(test.statistic), pValue(test.pValue)]] : [],
  );
  return section(['test', 'method', 'statistic', 'p'], rows, 2);
}
