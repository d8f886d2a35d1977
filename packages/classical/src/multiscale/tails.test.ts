import { RandomStream } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { correctedMoves } from '@esg/core/internal';
import { describe, expect, it } from 'vitest';
import { fitPareto, residualLaw } from './tails.js';
import { correctionsAfter, KNOTS, knotsOf } from './tracking.js';

const draws = (length, draw) => Float64Array.from({ length }, draw);
const sum = (values) => values.reduce((total, value) => total + value, 0);

describe('the fitted tails', () => {
  it.each([-0.1, 0.1, 0.35])('find a Pareto shape of %f', (shape) => {
    const excesses = draws(5000, (_, i) => (2 * (((i + 0.5) / 5000) ** -shape - 1)) / shape);
    const fit = fitPareto(excesses);
    expect(Math.abs(fit.shape - shape)).toBeLessThan(0.025);
    expect(fit.scale).toBeCloseTo(2, 1);
  });

  it.each([30, 251, 3000])(
    'leave a centred distribution of %i equally likely rows, and extend beyond the worst of them',
    (rows) => {
      const random = new RandomStream(rows);
      const residuals = draws(rows, () => random.normal());
      const { starts, values, probabilities } = residualLaw(residuals);
      for (let row = 0; row < rows; row++)
        expect(sum(probabilities.subarray(starts[row], starts[row + 1]))).toBeCloseTo(1 / rows, 12);
      expect(sum(values.map((value, i) => value * probabilities[i]))).toBeCloseTo(0, 12);
      expect(Math.min(...values)).toBeLessThan(Math.min(...residuals));
    },
  );

  it('give the 99.9% ES of t(4) from 2,500 rows within 15% at the median', () => {
    // The quantile is 7.1732, and the ES is the density there times (4 + t²) / (3 × 0.001).
    const truth = ((3 / 8) * (1 + 7.1732 ** 2 / 4) ** -2.5 * (4 + 7.1732 ** 2)) / 0.003;
    const errors = draws(41, (_, seed) => {
      const random = new RandomStream(seed);
      const t = () => random.normal() / Math.sqrt(-Math.log(random.uniform() * random.uniform()) / 2);
      const { values, probabilities } = residualLaw(draws(2500, t));
      let [left, loss] = [0.001, 0];
      for (const at of [...values.keys()].sort((a, b) => values[a] - values[b])) {
        const taken = Math.min(left, probabilities[at]);
        [left, loss] = [left - taken, loss - taken * values[at]];
      }
      return Math.abs(loss / 0.001 / truth - 1);
    });
    expect(errors.sort()[20]).toBeLessThan(0.15);
  });

  it('are left out for a series that seldom moves', () => {
    expect(residualLaw(draws(1000, (_, row) => Number(row % 200 === 0))).shapes).toEqual([null, null]);
  });
});

describe('quantile tracking', () => {
  const random = new RandomStream(1);
  const knots = knotsOf(residualLaw(draws(20_000, () => random.normal())));

  it('settles at the factor by which each side was wrong', () => {
    let factors = new Float64Array(KNOTS).fill(1);
    const history = Array.from({ length: 40 }, () => {
      const residuals = draws(500, () => random.normal()).map((value) => (value < 0 ? 1.4 * value : value));
      factors = correctionsAfter(factors, knots, residuals, 250);
      return factors;
    }).slice(10);
    for (const [knot, truth] of [1.4, 1.4, 1.4, 1, 1, 1].entries())
      expect(mean(Float64Array.from(history, (all) => all[knot]))).toBeCloseTo(truth, 1);
  });

  it('keeps the order of outcomes under any factors', () => {
    const residuals = draws(201, (_, i) => (i - 100) / 20);
    for (let trial = 0; trial < 50; trial++) {
      const factors = draws(KNOTS, () => 0.5 + 2.5 * random.uniform());
      const moved = correctedMoves(residuals, knots, factors);
      expect(moved).toEqual(moved.toSorted());
    }
  });
});
