// Student's t with unit variance, and its skewed form (Hansen 1994). The degrees of freedom are stored as 1 /
// nu, because the log-likelihood is nearly quadratic in that.
import { skewT, studentT } from '@esg/core';
import { digamma, integrate, logGamma } from '@esg/core/internal';
import { between } from '../bounds.js';
import type { Bound, InnovationLaw } from '../parts.js';

type HansenConstants = Record<'a' | 'b' | 'logC' | 'aNu' | 'aLambda' | 'bNu' | 'bLambda' | 'logCNu', number>;

const NU_BOUNDS: readonly Bound[] = [
  { name: 'nu = 500', weights: { nu: 1 }, least: 1 / 500 },
  { name: 'nu = 2.05', weights: { nu: -1 }, least: -1 / 2.05 },
];

/** Hansen's constants a, b and ln c, with their derivatives in nu and lambda. */
export function hansenConstants(nu: number, lambda: number): HansenConstants {
  const logC = logGamma((nu + 1) / 2) - logGamma(nu / 2) - 0.5 * Math.log(Math.PI * (nu - 2));
  const logCNu = 0.5 * (digamma((nu + 1) / 2) - digamma(nu / 2) - 1 / (nu - 2));
  const aLambda = (4 * Math.exp(logC) * (nu - 2)) / (nu - 1);
  const a = lambda * aLambda;
  const aNu = a * (logCNu + 1 / (nu - 2) - 1 / (nu - 1));
  const b = Math.sqrt(1 + 3 * lambda * lambda - a * a);
  return { a, b, logC, aNu, aLambda, bNu: (-a * aNu) / b, bLambda: (3 * lambda - a * aLambda) / b, logCNu };
}

export function studentLaw(degrees: number | 'estimate', skewed: boolean): InnovationLaw {
  const estimatesNu = degrees === 'estimate';
  const lambdaOffset = Number(estimatesNu);
  const hansenShape = (x: Float64Array): { nu: number; lambda: number } => ({
    nu: estimatesNu ? 1 / x[0] : degrees,
    lambda: skewed ? x[lambdaOffset] : 0,
  });
  return {
    names: [...(estimatesNu ? ['nu'] : []), ...(skewed ? ['lambda'] : [])],
    bounds: [...(estimatesNu ? NU_BOUNDS : []), ...(skewed ? between('lambda', -0.99, 0.99) : [])],
    start: [...(estimatesNu ? [1 / 6] : []), ...(skewed ? [0] : [])],
    isNormal: false,
    hasExponentialMoments: false,
    hansenShape,
    reported: (x) => x.map((value, i) => (estimatesNu && i === 0 ? 1 / value : value)),
    distribution(x) {
      const { nu, lambda } = hansenShape(x);
      return skewed ? skewT(nu, lambda) : studentT(nu);
    },
    downsideShare(x) {
      const { nu, lambda } = hansenShape(x);
      return lambda === 0 ? 0.5 : skewedDownsideShare(nu, lambda);
    },
    logDensity(x) {
      const { nu, lambda } = hansenShape(x);
      const { a, b, logC, aNu, aLambda, bNu, bLambda, logCNu } = hansenConstants(nu, lambda);
      const logPeak = Math.log(b) + logC;
      return (z, gradient) => {
        const side = 1 - 2 * Number(b * z + a < 0);
        const shrink = 1 / (1 + side * lambda);
        const u = (b * z + a) * shrink;
        const logKernel = Math.log(1 + (u * u) / (nu - 2));
        const pull = ((nu + 1) * u) / (nu - 2 + u * u);
        gradient[0] = -pull * shrink * b;
        if (estimatesNu) {
          const byNu =
            bNu / b + logCNu - 0.5 * logKernel + pull * ((0.5 * u) / (nu - 2) - shrink * (bNu * z + aNu));
          gradient[1] = -nu * nu * byNu;
        }
        if (skewed)
          gradient[1 + lambdaOffset] = bLambda / b - pull * shrink * (bLambda * z + aLambda - side * u);
        return logPeak - 0.5 * (nu + 1) * logKernel;
      };
    },
  };
}

function skewedDownsideShare(nu: number, lambda: number): number {
  const { a, b } = hansenConstants(nu, lambda);
  const law = skewT(nu, lambda);
  // Below the mode the distribution is half of a scaled t, whose moments are known. The short stretch between
  // the mode and zero is integrated numerically.
  const [left, mode] = [1 - lambda, -a / b];
  const toMode =
    (left ** 3 / 2 - 2 * a * left ** 2 * studentT(nu).partialMean(0) + (a * a * left) / 2) / (b * b);
  const rest = integrate(
    (z) => z * z * Math.exp(law.logDensity(z)),
    Math.min(mode, 0),
    Math.max(mode, 0),
    mode,
    0.1,
  );
  return toMode - Math.sign(mode) * rest;
}
