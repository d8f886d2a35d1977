import { EsgError } from '@esg/core';
import * as Plot from '@observablehq/plot';
import { countOf, formatShare, type PnlUnit } from '../page/format.js';
import { timeAxis } from './axis.js';
import { type Chart, seriesOf } from './chart.js';
import { COLORS, draw, type LegendEntry, pnlTick } from './draw.js';
import { extremeRows } from './thin.js';

/** VaR forecasts and the realised P&L, with one value for each day. */
export interface VarSeries {
  /** Null or left out for undated data. */
  readonly dates?: readonly string[] | null;
  /** A loss is negative. */
  readonly realized: ArrayLike<number>;
  /** VaR is a positive loss. */
  readonly levels: readonly { readonly level: number; readonly var: ArrayLike<number> }[];
}

/** From the highest level down. */
const STYLES = [
  { line: COLORS.blue, hit: COLORS.red, radius: 3 },
  { line: 'var(--esg-pale-blue,#6fb1dc)', hit: COLORS.orange, radius: 2 },
  { line: '#2a9670', hit: '#a07a50', radius: 1.6 },
];

/** Up to this many hits are drawn larger, since they do not hide each other. */
const FEW_HITS = 25;

function hitRows(realized: ArrayLike<number>, valueAtRisk: ArrayLike<number>): number[] {
  return Array.from(realized, (_, row) => row).filter((row) => realized[row] < -valueAtRisk[row]);
}

/** Draws the three highest levels. Lines are thinned to the width, and every hit is kept. */
export function varAgainstPnl({ dates, realized, levels }: VarSeries, unit: PnlUnit): Chart {
  const uneven = [dates, ...levels.map((level) => level.var)].find(
    (list) => list && list.length !== realized.length,
  );
  if (uneven) {
    throw new EsgError(
      'INVALID_DATA',
      `The VaR chart has ${realized.length} realised values but ${uneven.length} dates or VaRs. Give one of each for every day.`,
    );
  }
  const axis = timeAxis(realized.length, dates);
  const shown = levels
    .toSorted((a, b) => b.level - a.level)
    .slice(0, STYLES.length)
    .map((level, i) => ({ ...level, ...STYLES[i], hits: hitRows(realized, level.var) }))
    .reverse();
  const legend: LegendEntry[] = [
    { label: 'Realised P&L', color: COLORS.muted, shape: 'area' },
    ...shown.flatMap(({ level, line, hit, hits }): LegendEntry[] => [
      { label: `${formatShare(level)} VaR`, color: line, shape: 'line' },
      { label: `${countOf(hits.length, 'hit')} at ${formatShare(level)}`, color: hit, shape: 'dot' },
    ]),
  ];
  const pnlAt = (row: number): number[] => [axis.at(row), realized[row]];
  return {
    data: () => ({
      ...axis.named(),
      series: [
        seriesOf('Realised P&L', realized, unit, COLORS.muted),
        ...shown.map(({ level, var: losses, line }) => ({
          ...seriesOf(`${formatShare(level)} VaR`, losses, unit, line),
          isLoss: true,
        })),
        ...shown.map(({ level, var: losses, hit }) =>
          seriesOf(
            `Hit at ${formatShare(level)}`,
            Array.from(realized, (pnl, row) => Number(pnl < -losses[row])),
            'flag',
            hit,
          ),
        ),
      ],
    }),
    draw: (width) =>
      draw({
        width,
        height: width > 600 ? 360 : 270,
        marginBottom: 40,
        description: 'Value at risk against realised profit and loss, with the hits marked',
        legend,
        x: axis.scale,
        y: { tickFormat: pnlTick(unit), nice: true },
        marks: [
          Plot.line(extremeRows(realized, width).map(pnlAt), { stroke: COLORS.muted, strokeWidth: 1 }),
          shown.map((level) =>
            Plot.line(
              extremeRows(level.var, width).map((row) => [axis.at(row), -level.var[row]]),
              { stroke: level.line, strokeWidth: 1.2 },
            ),
          ),
          shown.map(({ hits, hit, radius }) =>
            Plot.dot(hits.map(pnlAt), {
              fill: hit,
              r: radius * (hits.length <= FEW_HITS ? 1.3 : width > 600 ? 1 : 0.7),
            }),
          ),
        ],
      }),
  };
}
