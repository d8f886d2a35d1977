import type { NamedValues } from '@esg/core';
import type { AssetCharts, AutocorrelationChart, Evaluation } from '@esg/eval';
import { countingAxis, timeAxis } from '../charts/axis.js';
import type { Chart } from '../charts/chart.js';
import { acfChart, qqChart } from '../charts/diagnostics.js';
import { COLORS } from '../charts/draw.js';
import { heatMap } from '../charts/heat-map.js';
import { histogram } from '../charts/histogram.js';
import { lineChart } from '../charts/lines.js';
import { figureGrid, note, table, wideFigure } from '../page/blocks.js';
import { capitalize, formatExact, formatFixed, formatShare } from '../page/format.js';
import { type Content, html } from '../page/html.js';
import { statisticTable } from './tables.js';

const PICKS = ['the closest', 'the middle one', 'the farthest'];

/**
 * Charts of every asset if there are few. Otherwise, of the assets with the best, the median and the worst
 * match.
 */
export function assetFigures({ assets, charts }: Evaluation): Content {
  const many = assets.length > PICKS.length + 1;
  const order = [...assets.keys()];
  if (many) order.sort((a, b) => assets[a].ks - assets[b].ks);
  const shown = many ? [order[0], order[order.length >> 1], order[order.length - 1]] : order;
  return [
    many &&
      note(
        `${PICKS.length} of the ${assets.length} assets are drawn, picked by the KS distance between real and generated returns.`,
      ),
    shown.map((index, place) => [
      html`<h3>${assets[index].name}${many && `: ${PICKS[place]}`}</h3>`,
      assetPanels(charts.assets[index], assets[index]),
      statisticTable(assets[index]),
    ]),
  ];
}

function assetPanels(charts: AssetCharts, { kind, isSignedPrice }: Evaluation['assets'][number]): Content {
  const isRate = kind === 'rate';
  const [changes, setback] = isRate ? ['changes', 'rise'] : ['returns', 'drawdown'];
  const tickFormat = (value: number): string => {
    if (isSignedPrice) return formatExact(value);
    return isRate ? `${formatExact(1e4 * value)}bp` : formatShare(value);
  };
  const {
    drawdownCurve,
    drawdownDistribution: { edges, sample, generated },
  } = charts;
  const acf = (chart: AutocorrelationChart): Chart =>
    acfChart({ values: chart.sample, band: chart.band }, chart.generated);
  const curves = [line('Real', drawdownCurve.sample), line('Generated', drawdownCurve.generated)];
  return figureGrid(
    [
      {
        title: `Quantiles of ${changes}`,
        chart: qqChart(charts.qq, { sample: 'Real', reference: 'Generated', tickFormat }),
      },
      { title: `Autocorrelation of ${changes}`, chart: acf(charts.autocorrelation) },
      { title: 'Autocorrelation of squares', chart: acf(charts.squaredAutocorrelation) },
      {
        title: `${capitalize(setback)} within a window`,
        chart: lineChart(curves, {
          axis: countingAxis(drawdownCurve.sample.length, 'Step'),
          label: 'Mean over windows',
          align: 'start',
          tickFormat,
        }),
      },
      {
        title: `Windows by mean ${setback}`,
        chart: histogram(sample, {
          bins: { from: edges[0], to: edges[edges.length - 1], count: sample.length },
          label: `Mean ${setback}`,
          tickFormat,
          outline: generated,
          legend: [
            { label: 'Real', color: COLORS.blue, shape: 'area' },
            { label: 'Generated', color: COLORS.orange, shape: 'line' },
          ],
        }),
      },
    ],
    3,
  );
}

function line(name: string, values: readonly number[], sign = 1): NamedValues {
  return { name, values: Float64Array.from(values, (value) => sign * value) };
}

export function drawdownFigure({
  charts: {
    portfolioDrawdown: { sample, generated },
    dates,
  },
  assets,
}: Evaluation): Content {
  const priced = assets.filter(({ kind }) => kind !== 'rate');
  if (priced.length === 0) return null;
  const lines = [
    line('Real', sample, -1),
    ...generated.map((values, i) => line(`Generated ${i + 1}`, values, -1)),
  ];
  return wideFigure(
    `Drawdown of ${priced.length > 1 ? 'equal weights' : priced[0].name}`,
    lineChart(lines, {
      axis: timeAxis(sample.length, dates),
      label: 'Drawdown',
      colors: [COLORS.blue, '#eeb35c', '#e0cba6', '#c99a86'],
      align: 'start',
      tickFormat: formatShare,
    }),
    'Compare how deep and how long the falls are, not when they come: generated series have no dates.',
  );
}

export function correlationFigures({ assets, charts, correlation }: Evaluation): Content {
  const names = assets.map(({ name }) => name);
  const sides = [
    ['Real', 'sample'],
    ['Generated', 'generated'],
  ] as const;
  return [
    table(sides, [
      { heading: 'Over pairs', cell: ([title]) => title },
      { heading: 'Lowest', cell: ([, side]) => formatFixed(correlation[side]?.min, 3) },
      { heading: 'Mean', cell: ([, side]) => formatFixed(correlation[side]?.mean, 3) },
      { heading: 'Highest', cell: ([, side]) => formatFixed(correlation[side]?.max, 3) },
    ]),
    note(`Pair by pair, the two differ by ${formatFixed(correlation.meanGap, 3)} on average.`),
    figureGrid(
      sides.map(([title, side]) => ({
        title,
        chart: heatMap({
          title,
          rows: names,
          columns: names,
          values: Float64Array.from(charts.correlation[side].flat()),
          scale: 'correlation',
        }),
      })),
    ),
  ];
}
