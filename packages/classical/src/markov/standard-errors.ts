// Standard errors from the observed information. The likelihood's gradient is that of EM's expected log-likelihood
// (Fisher's identity), so each column of the Hessian costs two passes.
import type { MarketData } from '@esg/core';
import { inverse, Matrix } from 'ml-matrix';
import { standardErrors } from '../estimation/standard-errors.js';
import { block, sum } from './chain.js';
import { passesOf } from './compiled-passes.js';
import { createDesign } from './design.js';
import { MAX_NU, MIN_NU, nuDerivatives, weightedProducts } from './em-step.js';
import type { RegimeEstimate } from './estimate.js';
import { namedParameters } from './parameters.js';
import type { Passes } from './passes.js';
import { countParameters, type Emission, type Regimes } from './regimes.js';
import { whitenReturns } from './whitening.js';

type Errors = readonly (number | null)[] | null;

/** Beyond this the Hessian takes far longer than the fit. */
export const MAX_PARAMETERS_WITH_ERRORS = 500;
/** A transition probability below this is treated as fixed at its bound of zero. */
const MIN_FREE_PROBABILITY = 1e-5;

/**
 * The standard errors cost more than the fit, and a backtest never needs them, so they are computed when
 * first read.
 */
export function deferredErrors(
  model: string,
  estimate: RegimeEstimate,
  data: MarketData,
): { readonly classic: Errors } {
  const { regimes, floored, converged } = estimate;
  if (
    !converged ||
    floored.includes(true) ||
    countParameters(regimes, data.assets.length) > MAX_PARAMETERS_WITH_ERRORS
  )
    return { classic: null };
  const history = { ...data, returns: data.returns.slice() };
  let errors: Errors = null;
  return {
    get classic() {
      errors ??= errorsOf(model, estimate, history);
      return errors;
    },
  };
}

function errorsOf(model: string, estimate: RegimeEstimate, data: MarketData): Errors {
  const whitening = whitenReturns(model, data);
  const design = createDesign(
    whitening.whitened,
    data.assets.length,
    new Float64Array(estimate.presample.length),
  );
  const fitted = whitening.whiten(estimate.regimes);
  const passes = passesOf(design, fitted.emissions.length);
  const space = freeParameters(fitted, design.width);
  const likelihood = {
    constraints: [],
    // Only the classic errors are wanted.
    information: (x: Float64Array): Float64Array => new Float64Array(x.length * x.length),
    evaluate(x: Float64Array, gradient: Float64Array): number {
      const { logLikelihood, derivatives } = differentiate(passes, space.unpack(x), space.likeliest);
      gradient.set(space.pack(derivatives));
      return logLikelihood;
    },
  };
  const report = (x: Float64Array): Float64Array =>
    Float64Array.from(Object.values(namedParameters(model, whitening.restore(space.unpack(x)), data.assets)));
  return standardErrors(likelihood, { x: space.pack(fitted), active: [] }, report).classic;
}

interface ParameterSpace {
  /**
   * For each state, the index in the transition matrix of its most likely transition, whose probability is 1
   * minus the others.
   */
  readonly likeliest: readonly number[];
  pack(regimes: Regimes): Float64Array;
  unpack(x: Float64Array): Regimes;
}

/** The initial probabilities, and any parameter on a bound, are fixed at their estimates. */
function freeParameters(fitted: Regimes, width: number): ParameterSpace {
  const { transition, nu } = fitted;
  const states = fitted.emissions.length;
  const likeliest = fitted.emissions.map((_, k) =>
    transition.indexOf(Math.max(...block(transition, states, k)), k * states),
  );
  const moves = [...transition.keys()].filter(
    (at) => !likeliest.includes(at) && transition[at] > MIN_FREE_PROBABILITY,
  );
  const lower = Array.from({ length: width * width }, (_, at) => at).filter((at) => at % width <= at / width);
  const hasNu = nu !== null && nu > MIN_NU && nu < MAX_NU;
  return {
    likeliest,
    pack: (regimes) =>
      Float64Array.from([
        ...moves.map((at) => regimes.transition[at]),
        ...regimes.emissions.flatMap(({ coefficients, scatter }) => [
          ...coefficients,
          ...lower.map((at) => scatter[at]),
        ]),
        ...(hasNu ? [regimes.nu ?? 0] : []),
      ]),
    unpack(x) {
      let next = 0;
      const moved = transition.slice();
      for (const at of moves) moved[at] = x[next++];
      for (const [k, at] of likeliest.entries()) moved[at] += 1 - sum(block(moved, states, k));
      const emissions = fitted.emissions.map((emission) => {
        const coefficients = emission.coefficients.map(() => x[next++]);
        const scatter = new Float64Array(width * width);
        for (const at of lower)
          scatter[at] = scatter[(at % width) * width + Math.floor(at / width)] = x[next++];
        return { coefficients, scatter };
      });
      return { initial: fitted.initial, transition: moved, emissions, nu: hasNu ? x[next] : nu };
    },
  };
}

/** The derivatives of the log-likelihood, in the same structure as the parameters. */
function differentiate(
  passes: Passes,
  regimes: Regimes,
  likeliest: readonly number[],
): { logLikelihood: number; derivatives: Regimes } {
  const { rows, width } = passes.design;
  const { transition, emissions, nu } = regimes;
  const expectation = passes.expect(regimes);
  const { logLikelihood, counts, occupancy } = expectation;
  const products = weightedProducts(passes, expectation, nu, new Float64Array(rows));
  const byMove = counts.map((count, at) => count / transition[at]);
  return {
    logLikelihood,
    derivatives: {
      initial: regimes.initial,
      transition: byMove.map((value, at) => value - byMove[likeliest[Math.floor(at / emissions.length)]]),
      emissions: emissions.map((emission, k) =>
        differentiateEmission(emission, products[k], occupancy[k], width),
      ),
      nu: nu === null ? null : 0.5 * nuDerivatives(nu, width, expectation).gradient,
    },
  };
}

function differentiateEmission(
  { coefficients, scatter }: Emission,
  products: Float64Array,
  occupancy: number,
  width: number,
): Emission {
  const regressors = coefficients.length / width;
  const columns = regressors + width;
  const symmetric = products.map((_, at) => {
    const [i, j] = [Math.floor(at / columns), at % columns];
    return products[Math.max(i, j) * columns + Math.min(i, j)];
  });
  const precision = inverse(Matrix.from1DArray(width, width, scatter));
  // This takes a row of the design to its residuals times the precision.
  const map = precision.mmul(
    Matrix.zeros(width, columns)
      .setSubMatrix(Matrix.from1DArray(width, regressors, coefficients).neg(), 0, 0)
      .setSubMatrix(Matrix.eye(width), 0, regressors),
  );
  const withRows = map.mmul(Matrix.from1DArray(columns, columns, symmetric));
  const byScatter = withRows.mmul(map.transpose()).sub(precision.mul(occupancy));
  return {
    coefficients: Float64Array.from(withRows.subMatrix(0, width - 1, 0, regressors - 1).to1DArray()),
    // An entry off the diagonal appears twice in the matrix.
    scatter: Float64Array.from(byScatter.to1DArray(), (value, at) =>
      at % (width + 1) === 0 ? value / 2 : value,
    ),
  };
}
