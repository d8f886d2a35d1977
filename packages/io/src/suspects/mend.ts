import type { Panel } from '../market/panel.js';
import type { Roles } from '../market/roles.js';
import type { Located } from './suspect.js';

/** Returns the panel with wrong values set to missing, and with the values before a split rescaled. */
export function mendPanel(panel: Panel, { movements, curves }: Roles, suspects: readonly Located[]): Panel {
  const columns = [...panel.columns];
  for (const suspect of suspects) {
    const at = suspect.column;
    if (columns[at] === panel.columns[at]) columns[at] = columns[at].slice();
    (movements[at] === 'return' ? mendReturns : mendLevels)(columns[at], suspect);
  }
  // If a third of a curve's tenors are wrong on a day, the others cannot replace them, so the whole day is
  // dropped.
  for (const curve of curves) {
    const rows = suspects
      .filter(({ column }) => curve.columns.includes(column))
      .flatMap((suspect) => suspect.rows);
    const fewest = Math.max(2, curve.columns.filter((column) => column < movements.length).length / 3);
    const lost = new Set(rows.filter((row) => rows.filter((other) => other === row).length >= fewest));
    if (lost.size > 0)
      for (const at of curve.columns)
        columns[at] = columns[at].map((value, row) => (lost.has(row) ? Number.NaN : value));
  }
  return { ...panel, columns };
}

function mendLevels(levels: Float64Array, { kind, rows, ratio }: Located): void {
  if (kind === 'spike' || kind === 'unconfirmed') for (const row of rows) levels[row] = Number.NaN;
  else for (let row = 0; row < rows[0]; row++) levels[row] *= ratio ?? 1;
}

function mendReturns(returns: Float64Array, { kind, rows: [row], end, ratio }: Located): void {
  const fault = Math.log(ratio ?? 1);
  returns[row] = kind === 'unconfirmed' ? Number.NaN : returns[row] - fault;
  if (kind === 'spike') returns[end] += fault;
}
