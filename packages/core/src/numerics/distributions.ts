import { EsgError } from '../errors.js';
import { invertIncreasing } from './invert.js';
import type { RandomStream } from './random.js';
import { incompleteBeta, logGamma, normalCdf, roughNormalQuantile } from './special.js';

/** A continuous distribution with mean 0 and variance 1. */
export interface Distribution {
  logDensity(z: number): number;
  cdf(z: number): number;
  quantile(probability: number): number;
  /** E[Z; Z ≤ z], the part of the mean that lies at or below z. */
  partialMean(z: number): number;
  sample(random: RandomStream): number;
}

const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

export const standardNormal: Distribution = Object.freeze({
  logDensity: (z: number): number => -0.5 * z * z - LOG_ROOT_TWO_PI,
  cdf: normalCdf,
  quantile: (probability: number): number => symmetricQuantile(normalCdf, probability),
  partialMean: (z: number): number => -Math.exp(-0.5 * z * z - LOG_ROOT_TWO_PI),
  sample: (random: RandomStream): number => random.normal(),
});

/** Student's t with `nu` > 2 degrees of freedom, scaled to unit variance. */
export function studentT(nu: number): Distribution {
  if (!(nu > 2 && nu < Infinity)) {
    throw new EsgError(
      'INVALID_OPTION',
      `A t distribution has a finite variance only above 2 degrees of freedom; got ${nu}.`,
    );
  }
  const spread = nu - 2;
  const logBeta = logGamma(nu / 2) + 0.5 * Math.log(Math.PI) - logGamma((nu + 1) / 2);
  const logPeak = -logBeta - 0.5 * Math.log(spread);
  const cdf = (z: number): number => {
    const tail = 0.5 * incompleteBeta(spread / (spread + z * z), nu / 2, 0.5, logBeta);
    return z < 0 ? tail : 1 - tail;
  };
  return Object.freeze({
    logDensity: (z: number): number => logPeak - ((nu + 1) / 2) * Math.log1p((z * z) / spread),
    cdf,
    quantile: (probability: number): number => symmetricQuantile(cdf, probability),
    partialMean: (z: number): number =>
      (-spread / (nu - 1)) * Math.exp(logPeak - ((nu - 1) / 2) * Math.log1p((z * z) / spread)),
    sample: (random: RandomStream): number =>
      random.normal() * Math.sqrt(spread / (2 * random.gamma(nu / 2))),
  });
}

/** The skewed t of Hansen (1994). `lambda` lies in (-1, 1); below 0 the left tail is the longer one. */
export function skewT(nu: number, lambda: number): Distribution {
  if (!(Math.abs(lambda) < 1)) {
    throw new EsgError('INVALID_OPTION', `The skew of a skewed t lies between -1 and 1; got ${lambda}.`);
  }
  // Y = b Z + a is a t variable whose left half is scaled by 1 - λ, and whose right half is scaled by 1 + λ.
  const t = studentT(nu);
  const [left, right] = [1 - lambda, 1 + lambda];
  const a = -4 * lambda * t.partialMean(0);
  const b = Math.sqrt(1 + 3 * lambda * lambda - a * a);
  const cdf = (z: number): number => {
    const y = b * z + a;
    return y < 0 ? left * t.cdf(y / left) : 1 - right * t.cdf(-y / right);
  };
  return Object.freeze({
    logDensity: (z: number): number =>
      Math.log(b) + t.logDensity((b * z + a) / (b * z + a < 0 ? left : right)),
    cdf,
    quantile: (p: number): number =>
      ((p < left / 2 ? left * t.quantile(p / left) : -right * t.quantile((1 - p) / right)) - a) / b,
    partialMean: (z: number): number => {
      const y = b * z + a;
      const ofY =
        y < 0 ? left * left * t.partialMean(y / left) : a + right * right * t.partialMean(y / right);
      return (ofY - a * cdf(z)) / b;
    },
    sample: (random: RandomStream): number => {
      const size = Math.abs(t.sample(random));
      return ((random.uniform() < left / 2 ? -left : right) * size - a) / b;
    },
  });
}

/**
 * The quantile of a symmetric distribution with unit variance. It is solved in the lower tail, where the cdf
 * is accurate to more digits.
 * @internal
 */
export function symmetricQuantile(cdf: (z: number) => number, probability: number): number {
  if (!(probability >= 0 && probability <= 1)) {
    throw new EsgError('INVALID_OPTION', `A probability lies between 0 and 1; got ${probability}.`);
  }
  if (probability > 0.5) return -symmetricQuantile(cdf, 1 - probability);
  if (probability === 0) return -Infinity;
  return probability === 0.5 ? 0 : invertIncreasing(cdf, probability, roughNormalQuantile(probability), 1);
}
