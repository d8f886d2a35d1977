import type { Comparison, RankedModel } from '@esg/backtest';
import { standardNormal } from '@esg/core';
import { READING_P_VALUES, VAR_TESTS, zoneBadge } from '../backtest/var-tests.js';
import { binShares, histogram } from '../charts/histogram.js';
import { facts, figureGrid, folded, modelName, note, pValueCell, table } from '../page/blocks.js';
import { formatFixed, formatNumber, formatShare } from '../page/format.js';
import { type Content, html } from '../page/html.js';
import { MODEL_COLUMN } from './ranking.js';

export function testTables({ models }: Comparison): Content {
  const reasons = new Set(
    models.flatMap(({ levels }) =>
      levels.flatMap((level) =>
        VAR_TESTS.flatMap(({ name, of }) =>
          of(level)?.note
            ? [`Where it is blank at ${formatShare(level.level)}, ${name} is ${of(level)?.note}.`]
            : [],
        ),
      ),
    ),
  );
  return [
    models[0].levels.map(({ level, expectedExceedances, recentTrafficLight }, i) => [
      html`<h3>VaR and ES at ${formatShare(level)}</h3>`,
      table(models, [
        MODEL_COLUMN,
        {
          heading: `Hits (${formatFixed(expectedExceedances, 1)} expected)`,
          cell: ({ levels }) => levels[i].exceedances,
        },
        { heading: 'Basel zone', cell: ({ levels }) => zoneBadge(levels[i].trafficLight) },
        {
          heading: `Zone of the last ${recentTrafficLight.observations}`,
          cell: ({ levels }) => zoneBadge(levels[i].recentTrafficLight),
        },
        { heading: 'Pinball loss', cell: ({ levels }) => formatNumber(levels[i].pinball) },
        { heading: 'FZ0 loss', cell: ({ levels }) => formatNumber(levels[i].fz0, 5) },
      ]),
      html`<div class="dense">${table(models, [
        { ...MODEL_COLUMN, heading: 'p-values' },
        ...VAR_TESTS.map(({ name, of }) => ({
          heading: name,
          cell: ({ levels }: RankedModel) => pValueCell(of(levels[i])?.pValue),
        })),
      ])}</div>`,
    ]),
    [...reasons].map(note),
    html`<h3>What each test asks</h3>`,
    facts(VAR_TESTS.map(({ name, question }) => [name, question])),
    note(READING_P_VALUES),
  ];
}

const MOST_OPEN_CHARTS = 6;

export function pitFigures({ models, realized }: Comparison): Content {
  const bins = { from: 0, to: 1, count: realized.length < 400 ? 10 : 20 };
  const even = 1 / bins.count;
  const halfWidth = standardNormal.quantile(0.975) * Math.sqrt((even * (1 - even)) / realized.length);
  const shares = models.map(({ pit }) => binShares(pit, bins));
  const panels = models.map(({ model }, i) => ({
    title: modelName(model),
    chart: histogram(shares[i], {
      bins,
      label: 'Percentile of the outcome',
      tickFormat: formatShare,
      band: [Math.max(0, even - halfWidth), even + halfWidth],
      top: Math.max(...shares.flat()),
    }),
  }));
  const rest = panels.slice(MOST_OPEN_CHARTS);
  return [
    note(
      'These charts show the percentile of each outcome in its own forecast, which is the probability integral transform (PIT). For a correct model about ' +
        '19 bars in 20 end in the band. High bars at both ends mean that the forecasts are too narrow, and a hump means that they are too wide in the middle.',
    ),
    figureGrid(panels.slice(0, MOST_OPEN_CHARTS), 3),
    rest.length > 0 && folded(`${rest.length} more`, figureGrid(rest, 3)),
    table(models, [
      { ...MODEL_COLUMN, heading: 'p-values' },
      { heading: 'Uniformity', cell: ({ pitTests }) => pValueCell(pitTests?.uniformity.pValue) },
      { heading: 'Variance', cell: ({ pitTests }) => pValueCell(pitTests?.variance.pValue) },
      { heading: 'Autocorrelation', cell: ({ pitTests }) => pValueCell(pitTests?.autocorrelation.pValue) },
      { heading: 'Berkowitz', cell: ({ pitTests }) => pValueCell(pitTests?.berkowitz.pValue) },
    ]),
  ];
}
