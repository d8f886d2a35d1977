import type { PnlDistribution, RiskMeasure } from '@esg/core';
import * as Plot from '@observablehq/plot';
import { formatShare, type PnlUnit } from '../page/format.js';
import { type Chart, seriesOf } from './chart.js';
import { COLORS, draw, pnlTick } from './draw.js';
import { binRows } from './histogram.js';

/** The chart ends where this much probability is left on each side, or at the ES if that is further out. */
const HIDDEN = 0.002;

/** A histogram of the P&L, with the tail beyond the VaR highlighted. Null for a P&L that hardly varies. */
export function pnlHistogram(pnl: PnlDistribution, risk: RiskMeasure, unit: PnlUnit): Chart | null {
  const low = Math.min(-pnl.tail(1 - HIDDEN).var, -risk.es);
  const high = upperEnd(pnl, low);
  if (!(high - low > 1e-9 * Math.abs(low))) return null;
  const count =
    pnl.kind === 'discrete' ? Math.min(60, Math.max(10, Math.round(1.5 * Math.sqrt(pnl.values.length)))) : 60;
  const size = (high - low) / count;
  // One bin edge lies at the VaR, so that each bar is either wholly in the tail or wholly outside it.
  const below = Math.floor((-risk.var - low) / size) + 1;
  const edges = Array.from({ length: count + 2 }, (_, i) => -risk.var + (i - below) * size);
  const mass = edges.map((edge) => pnl.cdf(edge));
  const bars = edges
    .slice(1)
    .map((end, i) => ({ start: edges[i], end, share: mass[i + 1] - mass[i], isTail: i < below }));
  const level = formatShare(risk.level);
  return {
    data: () => ({
      ...binRows('P&L', edges, unit),
      series: [
        seriesOf(
          'Probability',
          bars.map(({ share }) => share),
          'fraction',
        ),
        seriesOf('Chance of this or worse', mass.slice(1), 'fraction'),
      ],
    }),
    draw: (width) =>
      draw({
        width,
        description: 'Histogram of the profit and loss, with the VaR and the ES marked',
        legend: [
          { label: `${level} VaR`, color: COLORS.orange, shape: 'line' },
          { label: `${level} ES`, color: COLORS.ink, shape: 'line' },
          { label: 'Losses beyond the VaR', color: COLORS.red, shape: 'area' },
        ],
        // The inset keeps an ES at the far left from looking like an axis.
        x: { label: 'P&L', insetLeft: 16, tickFormat: pnlTick(unit) },
        y: { label: 'Probability', tickFormat: formatShare, nice: true },
        marks: [
          Plot.rectY(bars, {
            x1: 'start',
            x2: 'end',
            y1: 0,
            y2: 'share',
            insetRight: 1,
            fill: ({ isTail }) => (isTail ? COLORS.red : COLORS.blue),
            fillOpacity: 0.75,
          }),
          Plot.ruleX([-risk.var], { stroke: COLORS.orange, strokeWidth: 2 }),
          Plot.ruleX([-risk.es], { stroke: COLORS.ink, strokeWidth: 2 }),
        ],
      }),
  };
}

function upperEnd(pnl: PnlDistribution, low: number): number {
  let below = low;
  let above = pnl.kind === 'discrete' ? pnl.values[pnl.values.length - 1] : pnl.centre + 100 * pnl.scale;
  for (let halving = 0; halving < 40; halving++) {
    const middle = (below + above) / 2;
    if (pnl.cdf(middle) < 1 - HIDDEN) below = middle;
    else above = middle;
  }
  return above;
}
