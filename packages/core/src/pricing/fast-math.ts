// Revaluation spends its time in exp, log and Φ. Each is a short Taylor series around the nearest point of a table.
import { normalCdf } from '../numerics/special.js';

const EXP_POINTS_A_UNIT = 128;
const EXP_RANGE = 8;
const EXP_TABLE: Float64Array = /* @__PURE__ */ Float64Array.from(
  { length: 2 * EXP_RANGE * EXP_POINTS_A_UNIT + 1 },
  (_, point) => Math.exp(point / EXP_POINTS_A_UNIT - EXP_RANGE),
);

/** `Math.exp` to about two units in the last place. */
export function fastExp(x: number): number {
  if (!(Math.abs(x) < EXP_RANGE)) return Math.exp(x);
  const point = ((x + EXP_RANGE) * EXP_POINTS_A_UNIT + 0.5) | 0;
  const h = x - (point / EXP_POINTS_A_UNIT - EXP_RANGE);
  return EXP_TABLE[point] * (1 + h * (1 + h * (1 / 2 + h * (1 / 6 + h * (1 / 24 + h * (1 / 120))))));
}

const LOG_POINTS_A_UNIT = 1024;
const LOG_TABLE: Float64Array = /* @__PURE__ */ Float64Array.from(
  { length: 2 * LOG_POINTS_A_UNIT + 1 },
  (_, point) => Math.log(point / LOG_POINTS_A_UNIT),
);

/** `Math.log` with an absolute error of about 2e-16, fast for the usual range of discount factors. */
export function fastLog(x: number): number {
  if (!(x > 0.125 && x < 2)) return Math.log(x);
  const point = (x * LOG_POINTS_A_UNIT + 0.5) | 0;
  const h = (x * LOG_POINTS_A_UNIT - point) / point;
  return LOG_TABLE[point] + h * (1 - h * (1 / 2 - h * (1 / 3 - h * (1 / 4 - h * (1 / 5 - h * (1 / 6))))));
}

const CDF_POINTS_A_UNIT = 64;
/** Beyond this, Φ is within 1e-18 of 0 or 1. */
const CDF_RANGE = 9;
const TERMS = 6;
const CDF_TABLE: Float64Array = /* @__PURE__ */ cdfTable();

/** The k-th derivative of Φ is the density times a Hermite polynomial, which has a three-term recurrence. */
function cdfTable(): Float64Array {
  const table = new Float64Array((2 * CDF_RANGE * CDF_POINTS_A_UNIT + 1) * TERMS);
  for (let at = 0; at < table.length; at += TERMS) {
    const x = at / TERMS / CDF_POINTS_A_UNIT - CDF_RANGE;
    table[at] = normalCdf(x);
    let [before, derivative] = [0, Math.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI)];
    for (let k = 1, factorial = 1; k < TERMS; factorial *= ++k) {
      table[at + k] = derivative / factorial;
      [before, derivative] = [derivative, -x * derivative - (k - 1) * before];
    }
  }
  return table;
}

/** Φ(x), with an absolute error of about 1e-15. */
export function fastNormalCdf(x: number): number {
  if (!(Math.abs(x) < CDF_RANGE)) return (1 + Math.sign(x)) / 2;
  const point = ((x + CDF_RANGE) * CDF_POINTS_A_UNIT + 0.5) | 0;
  const h = x - (point / CDF_POINTS_A_UNIT - CDF_RANGE);
  const c = CDF_TABLE;
  const at = point * TERMS;
  return c[at] + h * (c[at + 1] + h * (c[at + 2] + h * (c[at + 3] + h * (c[at + 4] + h * c[at + 5]))));
}
