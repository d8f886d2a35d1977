// The charts of an optimum and of a backtest of weights.
import type { RuleRecord, RulesBacktest } from '@esg/backtest';
import type { NamedValues } from '@esg/core';
import { mean } from '@esg/core/authoring';
import * as Plot from '@observablehq/plot';
import { countingAxis, type RowAxis, timeAxis } from '../charts/axis.js';
import { type Chart, seriesOf, stepRows } from '../charts/chart.js';
import { COLORS, draw } from '../charts/draw.js';
import { lineChart, MOST_LINES } from '../charts/lines.js';
import { formatPercent, formatShare } from '../page/format.js';
import type { FrontierPoint } from './records.js';

export interface TitledChart {
  readonly title: string;
  readonly chart: Chart;
  readonly remark?: string;
}

/** The last colour is for the assets that are lumped together. */
const ASSET_COLORS = [
  COLORS.blue,
  COLORS.orange,
  '#2a9670',
  '#b8478f',
  '#58b0dd',
  '#a07a50',
  '#7f6bc4',
  '#c9c33f',
  COLORS.muted,
];

export function frontierCharts(points: readonly FrontierPoint[], riskName: string): TitledChart[] {
  const names = Object.keys(points[0].weights);
  const lines = names.map((name) => ({
    name,
    values: Float64Array.from(points, ({ weights }) => weights[name]),
  }));
  return [
    { title: 'The frontier', chart: frontierChart(points, riskName) },
    {
      title: 'Weights along the frontier',
      chart: weightChart(lines, countingAxis(points.length, 'Portfolio, from the safest')),
    },
  ];
}

function frontierChart(points: readonly FrontierPoint[], riskName: string): Chart {
  const unseen = points.filter(({ holdout }) => holdout !== null);
  const curve = (
    own: readonly FrontierPoint[],
    x: 'objective' | 'holdout',
    color: string,
  ): Plot.Markish[] => [
    Plot.line(own, { x, y: 'expectedReturn', stroke: color }),
    Plot.dot(own, { x, y: 'expectedReturn', fill: color, r: 3 }),
  ];
  return {
    data: () => ({
      ...stepRows(
        riskName,
        points.map(({ objective }) => objective),
        (risk) => formatPercent(risk),
      ),
      series: [
        seriesOf(
          'Expected return',
          points.map(({ expectedReturn }) => expectedReturn),
          'fraction',
        ),
        ...(unseen.length > 0
          ? [
              seriesOf(
                'Risk on fresh scenarios',
                points.map(({ holdout }) => holdout ?? undefined),
                'fraction',
              ),
            ]
          : []),
      ],
    }),
    draw: (width) =>
      draw({
        width,
        description: `Expected return against ${riskName}`,
        marginLeft: 60,
        x: { label: riskName, tickFormat: formatShare, nice: true },
        y: { label: 'Expected return over the horizon', tickFormat: formatShare, nice: true },
        legend:
          unseen.length > 0
            ? [
                { label: 'On the scenarios used to optimise', color: COLORS.blue, shape: 'line' },
                { label: 'On fresh scenarios', color: COLORS.orange, shape: 'line' },
              ]
            : [],
        marks: [...curve(unseen, 'holdout', COLORS.orange), ...curve(points, 'objective', COLORS.blue)],
      }),
  };
}

/** The largest holdings by name, and the rest as one. Short positions cannot be stacked, so those get lines. */
function weightChart(lines: readonly NamedValues[], axis: RowAxis): Chart {
  const stacked = lines.every(({ values }) => values.every((weight) => weight > -1e-9));
  const size = ({ values }: NamedValues): number => mean(values.map(Math.abs));
  const held = lines.filter((line) => size(line) > 1e-9).sort((a, b) => size(b) - size(a));
  const most = stacked ? ASSET_COLORS.length : MOST_LINES;
  const rest = held.length > most ? held.splice(most - 1) : [];
  if (rest.length > 0)
    held.push({
      name: `${rest.length} others`,
      values: rest[0].values.map((_, row) => rest.reduce((sum, { values }) => sum + values[row], 0)),
    });
  return lineChart(held, {
    axis,
    label: 'Weight',
    align: 'start',
    stacked,
    colors: ASSET_COLORS,
    tickFormat: formatShare,
  });
}

export function drawdownChart(drawdowns: readonly NamedValues[], dates: readonly string[] | null): Chart {
  const lines = drawdowns.map(({ name, values }) => ({ name, values: values.map((drawdown) => -drawdown) }));
  return lineChart(lines, {
    axis: timeAxis(lines[0].values.length, dates),
    label: 'Drawdown',
    align: 'start',
    tickFormat: formatShare,
  });
}

export function rulesCharts({ rules, dates, data }: RulesBacktest): TitledChart[] {
  const steps = rules[0].returns.length;
  const axis = timeAxis(steps, dates);
  const growth = rules.map(({ name, returns }) => {
    let value = 1;
    return { name, values: returns.map((one) => (value *= 1 + one)) };
  });
  return [
    {
      title: `Weights of ${rules[0].name}`,
      chart: weightsOverTime(rules[0], data.assets, dates),
      remark: 'These are the weights just after each rebalancing.',
    },
    {
      title: 'Drawdowns',
      chart: drawdownChart(
        rules.map(({ name, drawdowns }) => ({ name, values: drawdowns })),
        dates,
      ),
    },
    {
      title: 'Growth of 1, after costs',
      chart: lineChart(growth, { axis, label: 'Value', align: 'start' }),
    },
  ];
}

function weightsOverTime(
  { trades }: RuleRecord,
  assets: readonly string[],
  dates: readonly string[] | null,
): Chart {
  const lines = assets.map((name, at) => ({
    name,
    values: Float64Array.from(trades, ({ weights }) => weights[at]),
  }));
  return weightChart(
    lines,
    dates
      ? timeAxis(
          trades.length,
          trades.map(({ step }) => dates[step]),
        )
      : countingAxis(trades.length, 'Decision'),
  );
}
