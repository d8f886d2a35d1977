// These types are kept out of draw.ts, whose declarations need those of Plot and so @types/d3. Users should
// not have to install that package.
import type { Html } from '../page/html.js';

/** A chart that is not yet drawn. */
export interface Chart {
  /** `width` is in pixels. */
  draw(width: number): Html;
  data(): ChartData;
}

/** A `fraction` is shown in percent. A `flag` is 0 or 1, and marks rows of the first series. */
export type ValueUnit = 'fraction' | 'amount' | 'flag';

export interface Series {
  readonly name: string;
  /** The value of each row, or null where there is none. */
  readonly values: readonly (number | null)[];
  readonly unit: ValueUnit;
  /** The colour of the series when the chart is zoomed. */
  readonly color?: string;
  /** True if the values are positive losses, which are drawn below zero. */
  readonly isLoss?: boolean;
}

/** The values behind a chart, which a report shows on hover, zooms on and offers as CSV. */
export interface ChartData {
  /** The rows of a `matrix` run downwards, and its series across. Other rows run across. */
  readonly kind: 'dates' | 'steps' | 'matrix';
  /** What a row is, and each row's name. */
  readonly heading: string;
  readonly labels: readonly string[];
  /** Where each of the `steps` lies on the horizontal axis. */
  readonly positions?: readonly number[];
  readonly series: readonly Series[];
  readonly isStacked?: boolean;
}

export type Rows = Omit<ChartData, 'series' | 'isStacked'>;

/** The digits that a report keeps of each value. All 17 would double its size. */
const DIGITS = 8;

export function seriesOf(
  name: string,
  values: ArrayLike<number | undefined>,
  unit: ValueUnit,
  color?: string,
): Series {
  const kept = Array.from(values, (value = Number.NaN) =>
    Number.isFinite(value) ? Number(value.toPrecision(DIGITS)) : null,
  );
  return { name, values: kept, unit, color };
}

export function stepRows(
  heading: string,
  positions: readonly number[],
  label: (position: number, row: number) => string = String,
): Rows {
  return { kind: 'steps', heading, positions, labels: positions.map(label) };
}
