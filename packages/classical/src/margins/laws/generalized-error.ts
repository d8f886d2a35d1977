// The generalized error distribution (Nelson 1991), with density proportional to exp(-|z / s|^shape). A shape of 2
// is the normal and 1 the Laplace law. |z / s|^shape is a gamma variable, which gives the cdf and the draws.
import type { Distribution, RandomStream } from '@esg/core';
import { chiSquareSurvival, digamma, logGamma, symmetricQuantile } from '@esg/core/internal';
import { between } from '../bounds.js';
import type { InnovationLaw } from '../parts.js';

function constantsOf(shape: number): { logScale: number; logPeak: number } {
  const logScale = 0.5 * (logGamma(1 / shape) - logGamma(3 / shape));
  return { logScale, logPeak: Math.log(shape / 2) - logScale - logGamma(1 / shape) };
}

export function generalizedError(shape: number): Distribution {
  const { logScale, logPeak } = constantsOf(shape);
  const scale = Math.exp(logScale);
  const meanSize = scale * Math.exp(logGamma(2 / shape) - logGamma(1 / shape));
  const gammaTail = (z: number, order: number): number =>
    chiSquareSurvival(2 * Math.abs(z / scale) ** shape, (2 * order) / shape);
  const cdf = (z: number): number => (z < 0 ? 0.5 * gammaTail(z, 1) : 1 - 0.5 * gammaTail(z, 1));
  return Object.freeze({
    logDensity: (z: number): number => logPeak - Math.abs(z / scale) ** shape,
    cdf,
    quantile: (probability: number): number => symmetricQuantile(cdf, probability),
    partialMean: (z: number): number => -0.5 * meanSize * gammaTail(z, 2),
    sample: (random: RandomStream): number =>
      (random.bits() < 0 ? -scale : scale) * random.gamma(1 / shape) ** (1 / shape),
  });
}

export const generalizedErrorLaw: InnovationLaw = {
  names: ['shape'],
  // With a shape below 1, the likelihood has a spike at every observation.
  bounds: between('shape', 1.01, 20),
  hasKinks: true,
  start: [1.4],
  isNormal: false,
  hasExponentialMoments: true,
  reported: (x) => x,
  distribution: ([shape]) => generalizedError(shape),
  downsideShare: () => 0.5,
  logDensity([shape]) {
    const { logScale, logPeak } = constantsOf(shape);
    const logScaleByShape = (3 * digamma(3 / shape) - digamma(1 / shape)) / (2 * shape * shape);
    const logPeakByShape = 1 / shape - logScaleByShape + digamma(1 / shape) / (shape * shape);
    return (z, gradient) => {
      const logSize = z === 0 ? 0 : Math.log(Math.abs(z)) - logScale;
      const raised = z === 0 ? 0 : Math.exp(shape * logSize);
      gradient[0] = z === 0 ? 0 : (-shape * raised) / z;
      gradient[1] = logPeakByShape - raised * (logSize - shape * logScaleByShape);
      return logPeak - raised;
    };
  },
};
