import { dot } from '../matrix.js';
import { type Highs, solve, withProgram } from './highs.js';
import { addRegion, amountsOf, type Region } from './region.js';

/**
 * The amounts x in the region that minimise (x - centre)ᵀ Q (x - centre), where Q is `form`, row-major. Costs
 * are ignored.
 */
export function leastQuadratic(
  highs: Highs,
  region: Region,
  form: Float64Array,
  centre: Float64Array,
): Float64Array {
  const { origin, legs } = region;
  if (legs.length === 0) return origin;
  const width = origin.length;
  const scale = width / (origin.reduce((trace, _, i) => trace + form[i * width + i], 0) || 1);
  const offset = origin.map((amount, i) => amount - centre[i]);
  const [starts, indices, values]: number[][] = [[0], [], []];
  for (const [k, own] of legs.entries()) {
    for (let other = k; other < legs.length; other++) {
      const value = scale * own.sign * legs[other].sign * form[own.column * width + legs[other].column];
      if (value === 0) continue;
      indices.push(other);
      values.push(value);
    }
    starts.push(values.length);
  }
  return withProgram(highs, (program) => {
    // The quadratic solver does not reach the tolerances of the linear one.
    program.options.set({ primal_feasibility_tolerance: 1e-7, dual_feasibility_tolerance: 1e-7 });
    addRegion(
      program,
      region,
      ({ column, sign }) => scale * sign * dot(offset, form.subarray(column * width)),
    );
    program.passHessian({ format: 'triangular', dimension: legs.length, starts, indices, values });
    solve(highs, program);
    return amountsOf(region, program.getSolution().colValue);
  });
}
