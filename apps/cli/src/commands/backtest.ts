import type { LevelBacktest, TestResult, TrafficLight } from '@esg/backtest';
import type { OutcomeOf } from '../job-command.js';
import { count, figure, levelLabel, percent, pValue } from '../terminal/format.js';
import { details, type Line, section, toned, type View, wrapped } from '../terminal/view.js';

type Lights = Pick<LevelBacktest, 'trafficLight' | 'recentTrafficLight'>;

export const examples: readonly string[] = [
  'esg backtest desk.csv --pnl pnl --var var99 --level 0.99',
  'esg backtest desk.csv --pnl pnl --var var975,var99 --es es975,es99 --level 0.975,0.99 --report report.html',
];

export function describe(view: View, { details: { test } }: OutcomeOf<'backtest'>): Line[] {
  const { observations, dates, levels, leftOut, verdict } = test;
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
    `At ${levelLabel(level)}: ${count(exceedances)} ${exceedances === 1 ? 'exceedance' : 'exceedances'} (${percent(exceedances / observations)}), pinball loss ${figure(pinball)}` +
      `${fz0 === null ? '' : `, FZ0 ${figure(fz0)}`}`,
    `Basel traffic light: ${zones(backtest)}`,
    ...(atWorst ? [`If missing forecasts count as exceedances: ${zones(atWorst)}`] : []),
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
