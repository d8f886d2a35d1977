import * as Plot from '@observablehq/plot';
import type { PnlUnit } from '../page/format.js';
import { type Chart, seriesOf } from './chart.js';
import { COLORS, draw, pnlTick } from './draw.js';

export interface Bar {
  readonly name: string;
  readonly value: number;
  /** Where the bar starts, for a waterfall. Default 0. */
  readonly from?: number;
  /** The bar is red if this is true, blue if it is false, and grey if it is left out. */
  readonly isAdverse?: boolean;
}

const ROW_HEIGHT = 24;
/** The mean width of a letter at the charts' size, in pixels. */
const LETTER = 6.4;
const LABELS_SHARE = 0.42;

/**
 * A chart with one horizontal bar for each row. `heading` says what a row is, and `label` what its value is.
 */
export function barChart(heading: string, label: string, bars: readonly Bar[], unit: PnlUnit): Chart {
  const rows = [...bars.keys()];
  return {
    data: () => ({
      kind: 'matrix',
      heading,
      labels: bars.map(({ name }) => name),
      series: [
        seriesOf(
          label,
          bars.map(({ value }) => value),
          unit,
        ),
      ],
    }),
    draw(width) {
      const most = Math.floor((LABELS_SHARE * width) / LETTER);
      const names = bars.map(({ name }) => (name.length > most ? `${name.slice(0, most - 1)}…` : name));
      return draw({
        width,
        height: 52 + ROW_HEIGHT * bars.length,
        marginLeft: 16 + LETTER * Math.max(...names.map(({ length }) => length)),
        description: `${label} by ${heading.toLowerCase()}`,
        x: { label, tickFormat: pnlTick(unit), grid: true, nice: true },
        // Rows are numbered, since two of them may have one name.
        y: { type: 'band', domain: rows, tickFormat: (row: number) => names[row], grid: false },
        marks: [
          Plot.barX(rows, {
            y: (row) => row,
            x1: (row) => bars[row].from ?? 0,
            x2: (row) => (bars[row].from ?? 0) + bars[row].value,
            fill: (row) =>
              bars[row].isAdverse === undefined
                ? COLORS.muted
                : bars[row].isAdverse
                  ? COLORS.red
                  : COLORS.blue,
          }),
          Plot.ruleX([0], { stroke: COLORS.soft }),
        ],
        color: { type: 'identity' },
      });
    },
  };
}
