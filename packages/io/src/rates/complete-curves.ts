// This file fills the gaps of a tenor from the other tenors of the same day, so that no row is lost and no
// later date is used. Changes are interpolated separately from levels. Otherwise a level that is interpolated
// on one day and quoted on the next would appear as a jump.
import { quote, warning } from '@esg/core/authoring';
import { count, type Findings, firstFew } from '../findings.js';
import { describeDay, type Panel } from '../market/panel.js';

/** Where a curve's tenors are in a panel, shortest first. */
export interface CurveColumns {
  readonly tenors: readonly number[];
  readonly columns: readonly number[];
}

/** A tenor on every day of a panel on which its curve is quoted, and NaN on the others. */
export interface CompletedTenor {
  readonly quotes: Float64Array;
  readonly levels: Float64Array;
  /** The running sum of its changes. */
  readonly total: Float64Array;
}

/** The completed tenors of the curves, by column. */
export function completeCurves(panel: Panel, curves: readonly CurveColumns[]): Map<number, CompletedTenor> {
  return new Map(
    curves.flatMap(({ tenors, columns }) =>
      completeCurve(
        tenors,
        columns.map((column) => panel.columns[column]),
      ).map((tenor, i) => [columns[i], tenor] as const),
    ),
  );
}

function completeCurve(tenors: readonly number[], quotes: readonly Float64Array[]): CompletedTenor[] {
  const rows = quotes[0].length;
  const quotedOn = new Int32Array(rows);
  for (const column of quotes)
    for (let row = 0; row < rows; row++) if (!Number.isNaN(column[row])) quotedOn[row]++;
  const fewest = Math.max(1, quotedOn.reduce((a, b) => Math.max(a, b)) / 3);
  const completed = quotes.map((column) => ({
    quotes: column,
    levels: new Float64Array(rows).fill(Number.NaN),
    total: new Float64Array(rows).fill(Number.NaN),
  }));
  for (let row = 0, previous = -1; row < rows; row++) {
    if (quotedOn[row] < fewest) continue;
    const levels = interpolated(
      tenors,
      quotes.map((column) => column[row]),
    );
    const changes = interpolated(
      tenors,
      quotes.map((column) => column[row] - column[previous]),
    );
    completed.forEach((tenor, i) => {
      tenor.levels[row] = levels[i];
      // Two days may share no tenor at all.
      const change = Number.isNaN(changes[i]) ? levels[i] - tenor.levels[previous] : changes[i];
      tenor.total[row] = previous < 0 ? 0 : tenor.total[previous] + change;
    });
    previous = row;
  }
  return completed;
}

/** Fills each NaN linearly between its neighbours, and flat beyond the ends. */
function interpolated(tenors: readonly number[], values: number[]): number[] {
  for (let left = -1, right = 0; right <= values.length; right++) {
    if (Number.isNaN(values[right])) continue;
    for (let i = left + 1; i < right; i++) {
      const isInside = left >= 0 && right < values.length;
      values[i] = isInside
        ? values[left] +
          ((values[right] - values[left]) * (tenors[i] - tenors[left])) / (tenors[right] - tenors[left])
        : (values[left] ?? values[right] ?? Number.NaN);
    }
    left = right;
  }
  return values;
}

/** For each of `rows`, the latest row up to it on which the tenor's curve is quoted. */
function quotedRows({ levels }: CompletedTenor, rows: readonly number[]): number[] {
  return rows.map((row) => {
    let at = row;
    while (at > 0 && Number.isNaN(levels[at])) at--;
    return at;
  });
}

/** The tenor's change from each of `rows` to the next. */
export function tenorChanges(tenor: CompletedTenor, rows: readonly number[]): number[] {
  const { quotes, total } = tenor;
  const at = quotedRows(tenor, rows);
  return at.slice(1).map((row, i) => {
    const quoted = quotes[row] - quotes[at[i]];
    return Number.isNaN(quoted) ? total[row] - total[at[i]] : quoted;
  });
}

/** Says which tenors are interpolated in `rows`. The last row's levels value the book, so a gap there matters more. */
export function reportGaps(
  panel: Panel,
  tenors: ReadonlyMap<number, CompletedTenor>,
  rows: readonly number[],
  { warnings }: Findings,
): void {
  const gaps = [...tenors]
    .map(([column, tenor]) => {
      const unquoted = quotedRows(tenor, rows).map((row) => Number.isNaN(tenor.quotes[row]));
      return {
        name: quote(panel.names[column]),
        rows: unquoted.filter(Boolean).length,
        isLast: unquoted.at(-1),
      };
    })
    .filter((gap) => gap.rows > 0);
  if (gaps.length > 0)
    warnings.push(
      warning(
        'TENORS_INTERPOLATED',
        `Where a tenor has no quote, its level and change are interpolated from that day's other tenors: ${firstFew(gaps.map((gap) => `${gap.name} in ${count(gap.rows, 'row')}`))}.`,
        'info',
      ),
    );
  const last = gaps.filter(({ isLast }) => isLast).map(({ name }) => name);
  if (last.length > 0)
    warnings.push(
      warning(
        'LAST_TENOR_UNQUOTED',
        `There is no quote of ${firstFew(last)} ${describeDay(panel, panel.days[rows[rows.length - 1]])}, the last row, so its level is interpolated from the other tenors, or extrapolated flat. ` +
          'Check it if a position depends on it.',
      ),
    );
}
