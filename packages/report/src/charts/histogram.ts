import * as Plot from '@observablehq/plot';
import { formatPnl, formatShare, type PnlUnit } from '../page/format.js';
import { type Chart, type Rows, seriesOf, stepRows } from './chart.js';
import { COLORS, draw, type LegendEntry, unitOfTicks } from './draw.js';

export interface Bins {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

/** The share of the values in each bin. The last bin includes its upper edge. */
export function binShares(values: readonly number[], { from, to, count }: Bins): number[] {
  const counts = new Array<number>(count).fill(0);
  for (const value of values)
    counts[Math.max(0, Math.min(count - 1, Math.floor((count * (value - from)) / (to - from))))]++;
  return counts.map((inBin) => inBin / values.length);
}

export function binRows(heading: string, edges: readonly number[], unit: PnlUnit): Rows {
  const middles = edges.slice(1).map((end, bin) => (edges[bin] + end) / 2);
  const write = (edge: number): string => formatPnl(Math.abs(edge) < 1e-12 ? 0 : edge, unit);
  return stepRows(heading, middles, (_, bin) => `${write(edges[bin])} to ${write(edges[bin + 1])}`);
}

interface HistogramOptions {
  readonly bins: Bins;
  readonly label: string;
  readonly tickFormat: (value: number) => string;
  readonly legend?: readonly LegendEntry[];
  /** Shares to compare the bars with, drawn as an outline. */
  readonly outline?: readonly number[];
  /** The range in which a bar should lie. */
  readonly band?: readonly [low: number, high: number];
  /** The vertical axis reaches at least this far, so that charts side by side can share it. */
  readonly top?: number;
}

export function histogram(shares: readonly number[], options: HistogramOptions): Chart {
  const { bins, label, tickFormat, legend, outline, band, top = 0 } = options;
  const edge = (bin: number): number => bins.from + ((bins.to - bins.from) * bin) / bins.count;
  const steps = outline && [[bins.from, 0], ...[...outline, 0].map((share, bin) => [edge(bin), share])];
  return {
    data: () => ({
      ...binRows(
        label,
        Array.from({ length: bins.count + 1 }, (_, bin) => edge(bin)),
        unitOfTicks(tickFormat),
      ),
      series: [
        seriesOf(legend?.[0].label ?? 'Share', shares, 'fraction'),
        ...(outline ? [seriesOf(legend?.[1].label ?? 'Outline', outline, 'fraction')] : []),
      ],
    }),
    draw: (width) =>
      draw({
        width,
        description: `Histogram of ${label}`,
        legend,
        x: { label, tickFormat, tickSpacing: 55 },
        y: {
          tickFormat: formatShare,
          nice: true,
          domain: [0, Math.max(top, ...shares, ...(outline ?? []), band?.[1] ?? 0)],
        },
        marks: [
          band &&
            Plot.rect([0], {
              x1: bins.from,
              x2: bins.to,
              y1: band[0],
              y2: band[1],
              fill: COLORS.orange,
              fillOpacity: 0.22,
            }),
          Plot.rectY(shares, {
            x1: (_, bin) => edge(bin),
            x2: (_, bin) => edge(bin + 1),
            y1: 0,
            y2: shares,
            insetRight: 1,
            fill: COLORS.blue,
            fillOpacity: 0.75,
          }),
          steps && Plot.line(steps, { curve: 'step-after', stroke: COLORS.orange }),
        ],
      }),
  };
}
