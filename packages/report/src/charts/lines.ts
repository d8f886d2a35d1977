import type { NamedValues } from '@esg/core';
import { mean } from '@esg/core/authoring';
import * as Plot from '@observablehq/plot';
import { formatShare, type PnlUnit } from '../page/format.js';
import type { RowAxis } from './axis.js';
import { type Chart, type Series, seriesOf } from './chart.js';
import { COLORS, draw, type LegendEntry, numberTick, unitOfTicks } from './draw.js';
import { buckets, extremeRows, percentile } from './thin.js';

/** More lines than this cannot be distinguished, so they are drawn as a median with bands. */
export const MOST_LINES = 6;

const SERIES_COLORS = [COLORS.blue, COLORS.orange, '#2a9670', '#b8478f', '#58b0dd', '#a07a50'];

/** From pale to red, since stacked shares are mostly regimes ordered from calm to turbulent. */
function orderedColors(count: number): string[] {
  const range = ['#cfe0f2', '#f0b65a', '#a82622'];
  const ramp = Plot.scale({ color: { type: 'linear', domain: [0, 0.5, 1], range } });
  return Array.from({ length: count }, (_, i) => ramp.apply(i / Math.max(1, count - 1)));
}

interface LineOptions {
  readonly axis: RowAxis;
  readonly label: string;
  /** Whether a line shorter than the axis covers its first or its last rows. */
  readonly align: 'start' | 'end';
  readonly stacked?: boolean;
  /** One colour for each line, in place of the usual colours. */
  readonly colors?: readonly string[];
  readonly tickFormat?: (value: number) => string;
}

interface Layers {
  readonly marks: Plot.Markish[];
  readonly legend: LegendEntry[];
}

/** A line placed on the axis. */
interface Placed extends NamedValues {
  readonly offset: number;
  readonly color: string;
}

export function lineChart(lines: readonly NamedValues[], options: LineOptions): Chart {
  const { axis, label, align, stacked, tickFormat = stacked ? formatShare : numberTick } = options;
  const colors = options.colors ?? (stacked ? orderedColors(lines.length) : SERIES_COLORS);
  const placed = lines.map((line, i) => ({
    ...line,
    color: colors[i % colors.length],
    offset: align === 'end' ? axis.rows - line.values.length : 0,
  }));
  const layersOf = stacked ? stackedAreas : lines.length > MOST_LINES ? medianAndBands : separateLines;
  return {
    data: () => ({
      ...axis.named(),
      series: valuesOf(placed, axis, unitOfTicks(tickFormat), stacked),
      isStacked: stacked,
    }),
    draw: (width) =>
      draw({
        width,
        description: label,
        marginBottom: 40,
        x: axis.scale,
        y: { label, tickFormat, nice: true, ...(stacked && { domain: [0, 1] }) },
        ...layersOf(placed, axis, width),
      }),
  };
}

/** Every row of what is drawn: the lines, or their percentiles where they are many. */
function valuesOf(lines: readonly Placed[], { rows }: RowAxis, unit: PnlUnit, stacked = false): Series[] {
  const byRow = <Value>(of: (row: number) => Value): Value[] =>
    Array.from({ length: rows }, (_, row) => of(row));
  if (stacked || lines.length <= MOST_LINES)
    return lines.map(({ name, values, offset, color }) =>
      seriesOf(
        name,
        byRow((row) => values[row - offset]),
        unit,
        color,
      ),
    );
  const sorted = byRow((row) =>
    Float64Array.from(lines.map(({ values, offset }) => values[row - offset]).filter(Number.isFinite)).sort(),
  );
  return [0.95, 0.75, 0.5, 0.25, 0.05].map((share) =>
    seriesOf(
      share === 0.5 ? 'Median' : formatShare(share),
      sorted.map((values) => percentile(values, share)),
      unit,
      share === 0.5 ? COLORS.blue : COLORS.muted,
    ),
  );
}

function separateLines(lines: readonly Placed[], axis: RowAxis, width: number): Layers {
  return {
    // The first line is drawn last, on top.
    marks: lines.toReversed().map(({ values, offset, color: stroke }) => {
      const points = extremeRows(values, width).map((row) => [axis.at(offset + row), values[row]]);

      return points.length === 1
        ? Plot.dot(points, { fill: stroke })
        : Plot.line(points, { stroke, strokeWidth: 1.3 });
    }),
    legend: lines.map(({ name, color }) => ({ label: name, color, shape: 'line' })),
  };
}

/** Splits the rows into buckets, and gives each line's mean in each bucket. */
function crossSections(
  lines: readonly Placed[],
  axis: RowAxis,
  width: number,
): { x: number; means: number[] }[] {
  return buckets(axis.rows, width).map(([from, to]) => ({
    x: axis.at(Math.floor((from + to - 1) / 2)),
    means: lines.map(({ values, offset }) => {
      const part = values.subarray(Math.max(0, from - offset), Math.max(0, to - offset));
      return part.length > 0 ? mean(part) : Number.NaN;
    }),
  }));
}

function stackedAreas(lines: readonly Placed[], axis: RowAxis, width: number): Layers {
  const sections = crossSections(lines, axis, width);
  const below = (means: number[], count: number): number => means.slice(0, count).reduce((a, b) => a + b, 0);
  return {
    marks: lines.map(({ color }, i) =>
      Plot.areaY(sections, {
        x: 'x',
        y1: ({ means }) => below(means, i),
        y2: ({ means }) => below(means, i + 1),
        fill: color,
      }),
    ),
    legend: lines.map(({ name, color }) => ({ label: name, color, shape: 'area' })),
  };
}

function medianAndBands(lines: readonly Placed[], axis: RowAxis, width: number): Layers {
  const sections = crossSections(lines, axis, width).map(({ x, means }) => ({
    x,
    sorted: Float64Array.from(means.filter(Number.isFinite)).sort(),
  }));
  const at =
    (share: number) =>
    ({ sorted }: { sorted: Float64Array }): number =>
      percentile(sorted, share);
  const [outer, inner] = [COLORS.outerBand, COLORS.middleBand];
  return {
    marks: [
      Plot.areaY(sections, { x: 'x', y1: at(0.05), y2: at(0.95), fill: outer }),
      Plot.areaY(sections, { x: 'x', y1: at(0.25), y2: at(0.75), fill: inner }),
      Plot.line(sections, { x: 'x', y: at(0.5), stroke: COLORS.blue, strokeWidth: 1.3 }),
    ],
    legend: [
      { label: `Median of ${lines.length} series`, color: COLORS.blue, shape: 'line' },
      { label: 'Middle half', color: inner, shape: 'area' },
      { label: 'Middle 90%', color: outer, shape: 'area' },
    ],
  };
}
