import { type Distribution, standardNormal, studentT } from '@esg/core';
import type { Layout } from '../margins/layout.js';
import { fittedLaw } from '../margins/layout.js';
import type { Margins } from '../margins/margins.js';

export type Mapping = (value: number) => number;

const INTERVALS = 128;
/** Beyond this tail probability, a cdf near 1 has too few significant digits. */
const FARTHEST_TAIL = 1e-9;

/**
 * The marginal distribution of each variable under a multivariate t, or under a multivariate normal if nu is
 * infinite.
 */
export function marginalLaw(nu: number): Distribution {
  return nu === Infinity ? standardNormal : studentT(nu);
}

/**
 * The increasing function that turns draws from one distribution into draws from another, accurate to about
 * 1e-5. Exact quantiles are too slow to compute for every draw, so it is a cubic Hermite spline between asinh
 * scales, on which the tail of a t distribution is a straight line.
 */
export function quantileMapping(from: Distribution, to: Distribution): Mapping {
  const low = Math.asinh(from.quantile(FARTHEST_TAIL));
  const spacing = (Math.asinh(from.quantile(1 - FARTHEST_TAIL)) - low) / INTERVALS;
  const [values, slopes] = [new Float64Array(INTERVALS + 1), new Float64Array(INTERVALS + 1)];
  for (let knot = 0; knot <= INTERVALS; knot++) {
    const x = Math.sinh(low + knot * spacing);
    const y = to.quantile(from.cdf(x));
    values[knot] = Math.asinh(y);
    slopes[knot] =
      spacing * Math.exp(from.logDensity(x) - to.logDensity(y)) * Math.sqrt((1 + x * x) / (1 + y * y));
  }
  return (x) => {
    const position = (Math.asinh(x) - low) / spacing;
    if (position <= 0) return Math.sinh(values[0] + position * slopes[0]);
    if (position >= INTERVALS)
      return Math.sinh(values[INTERVALS] + (position - INTERVALS) * slopes[INTERVALS]);
    const knot = Math.floor(position);
    const s = position - knot;
    const rise = values[knot + 1] - values[knot];
    const bend = (1 - s) * (slopes[knot] - rise) - s * (slopes[knot + 1] - rise);
    return Math.sinh(values[knot] + s * (rise + (1 - s) * bend));
  };
}

export interface MarginMappings {
  readonly toJoint: readonly Mapping[];
  readonly fromJoint: readonly Mapping[];
}

/**
 * A cache keyed by a fit's coefficients, which its updates share. Without it a backtest would rebuild the
 * mappings every day.
 */
const cache = new WeakMap<Float64Array, MarginMappings>();

/**
 * The mappings between each asset's own distribution and the margin of the joint distribution, for the fit
 * with these joint `coefficients`.
 */
export function marginMappings(
  layout: Layout,
  { fits }: Margins,
  coefficients: Float64Array,
  nu: number,
): MarginMappings {
  let mappings = cache.get(coefficients);
  if (!mappings) {
    const joint = marginalLaw(nu);
    const laws = fits.map((fit) => fittedLaw(layout, fit.coefficients));
    mappings = {
      toJoint: laws.map((law) => quantileMapping(law, joint)),
      fromJoint: laws.map((law) => quantileMapping(joint, law)),
    };
    cache.set(coefficients, mappings);
  }
  return mappings;
}

/** A row-major table with each column passed through its mapping. */
export function mapColumns(table: Float64Array, mappings: readonly Mapping[]): Float64Array {
  return table.map((value, at) => mappings[at % mappings.length](value));
}
