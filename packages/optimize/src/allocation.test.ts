import { esContributions, RandomStream } from '@esg/core';
import { describe, expect, it } from 'vitest';
import { randomMatrix, randomProblem } from '../test/random-problems.js';
import { textbookOptimum } from '../test/textbook.js';
import { type AllocationOptions, ConstraintConflict, loadOptimizer, riskOf } from './index.js';
import { ledoitWolf } from './ledoit-wolf.js';

const optimizer = await loadOptimizer();
const three = randomMatrix(1, 3, 200);

function conflictOf(options: AllocationOptions): ConstraintConflict {
  try {
    optimizer.optimize(three, options);
  } catch (error) {
    if (error instanceof ConstraintConflict) return error;
  }
  throw new Error('The constraints did not conflict.');
}

describe('the optimum', () => {
  it.each(['es', 'drawdown'] as const)('of %s is that of the textbook program', (objective) => {
    const count = Number(process.env.ESG_RANDOM_PROBLEMS ?? 12);
    let solved = 0;
    for (let seed = 1; seed <= count; seed++) {
      const [matrix, options] = randomProblem(seed, objective);
      const expected = textbookOptimum(matrix, options);
      if (expected === null) expect(() => optimizer.optimize(matrix, options)).toThrow(ConstraintConflict);
      else {
        const found = optimizer.optimize(matrix, options).objective;
        expect(Math.abs(found - expected), `seed ${seed}`).toBeLessThan(1e-6 * Math.abs(expected));
        solved++;
      }
    }
    expect(solved).toBeGreaterThan(count / 2);
  });

  it('approaches minimum variance under a normal law', () => {
    // Independent assets have the least variance at weights in proportion to 1 / variance.
    const random = new RandomStream(1);
    const sds = [0.01, 0.02, 0.02];
    const gains = new Float64Array(3 * 40_000).map((_, at) => sds[at % 3] * random.normal());
    const matrix = { names: ['A', 'B', 'C'], gains };
    for (const weights of [optimizer.optimize(matrix).weights, optimizer.minimumVariance(matrix)])
      for (const [i, weight] of Object.values(weights).entries())
        expect(Math.abs(weight - [4, 1, 1][i] / 6)).toBeLessThan(0.015);
  });

  it('does not depend on the unit of the P&L', () => {
    const small = { ...three, gains: three.gains.map((gain) => gain * 1e-6) };
    expect(optimizer.optimize(small).risk * 1e6).toBeCloseTo(optimizer.optimize(three).risk, 10);
  });

  it('keeps what is held when trading costs more than it gains', () => {
    const held = { A0: 0.2, A1: 0.3, A2: 0.5 };
    expect(optimizer.optimize(three, { held, cost: 0.2 })).toMatchObject({ weights: held, turnover: 0 });
  });

  it('is refused where short sales make it infinite', () => {
    const sure = { names: ['A', 'B'], gains: Float64Array.of(0.01, 0.02, -0.02, -0.01) };
    expect(() => optimizer.optimize(sure, { minWeight: -Infinity })).toThrow(/no optimum/);
  });
});

describe('risk parity', () => {
  it('makes the contributions equal within 1%', () => {
    const matrix = randomMatrix(2, 12, 5000);
    const weights = Object.values(optimizer.optimize(matrix, { objective: 'risk-parity' }).weights);
    const parts = esContributions(
      matrix.gains.map((gain, at) => gain * weights[at % 12]),
      12,
      0.95,
    );
    const even = parts.reduce((sum, part) => sum + part) / 12;
    for (const part of parts) expect(Math.abs(part / even - 1)).toBeLessThan(0.01);
  });

  it('says when a limit keeps them unequal', () => {
    const held = { A0: 1 };
    for (const limit of [{ maxWeight: 0.34 }, { held, maxTurnover: 0.2 }]) {
      const { warningDetails } = optimizer.optimize(three, { objective: 'risk-parity', ...limit });
      expect(warningDetails.map(({ code }) => code)).toEqual(['PARITY_LIMITED']);
    }
  });
});

describe('the frontier', () => {
  it('runs from the lowest risk to the asset with the highest return', () => {
    const points = optimizer.frontier(three, 4, { expectedReturns: { A0: 0.01, A1: 0.03, A2: 0.02 } });
    expect(points[0].risk).toBeCloseTo(optimizer.optimize(three).risk, 12);
    expect(points[3].weights.A1).toBeCloseTo(1, 7);
    expect(points[2].expectedReturn - points[1].expectedReturn).toBeCloseTo(
      (0.03 - points[0].expectedReturn) / 3,
      9,
    );
  });
});

describe('constraints that cannot all hold', () => {
  it('are named with their nearest feasible values, and unrelated constraints are left out', () => {
    const { conflicts, message } = conflictOf({
      maxWeight: 0.5,
      groups: [
        { members: ['A0', 'A1'], max: 0.4 },
        { members: ['A0'], max: 0.45 },
      ],
    });
    expect(conflicts).toMatchObject([
      [
        { kind: 'maxWeight', nearest: 0.6 },
        { kind: 'group', nearest: 0.5 },
      ],
    ]);
    expect(message).toContain('"A0+A1<=0.5"');
  });

  it('get a nearest feasible value that works as printed', () => {
    expect(conflictOf({ maxWeight: 0.2 }).conflicts[0][0].nearest).toBe(0.3334);
    const turnover = conflictOf({ held: { A0: 1 }, maxWeight: 0.6, maxTurnover: 0.1 }).conflicts[0];
    expect(turnover.map(({ nearest }) => nearest)).toEqual([0.95, 0.8]);
  });

  it('are all reported when there are two conflicts', () => {
    const groups = [
      { members: ['A0'], min: 0.6, max: 0.5 },
      { members: ['A1'], min: 0.3, max: 0.2 },
    ];
    expect(conflictOf({ groups }).conflicts).toHaveLength(2);
  });
});

describe('bad input', () => {
  it.each<[AllocationOptions, RegExp]>([
    [{ cost: 0.001 }, /held/],
    [{ held: { B: 1 } }, /"B", which is not among/],
    [{ maxWeight: Number.NaN }, /finite/],
    [{ expectedReturns: { A0: 0 } }, /lack "A1", "A2"/],
  ])('%j is refused', (options, message) => {
    expect(() => optimizer.optimize(three, options)).toThrow(message);
  });

  it('names the scenario that is not a number', () => {
    expect(() => optimizer.optimize({ ...three, gains: three.gains.with(4, Number.NaN) })).toThrow(
      /"A1" is NaN in scenario 2/,
    );
  });
});

it('measures the mean drawdown from the start and from later peaks', () => {
  const path = { names: ['A'], gains: Float64Array.of(-0.1, 0.2, 0.1, -0.1), steps: 4 };
  expect(riskOf(path, { A: 1 }, { objective: 'drawdown' })).toBeCloseTo((0.1 + 0 + 0.1 + 0.3) / 4, 12);
});

it('shrinks a covariance by the formula of Ledoit and Wolf', () => {
  // The sample covariance is diag(2, 0.5). Its estimated squared error is 1.0625, and its squared distance
  // from the target 1.25 I is 1.125.
  const shrinkage = 1.0625 / 1.125;
  const [first, off] = ledoitWolf(Float64Array.of(2, 0, -2, 0, 0, 1, 0, -1), 2);
  expect([first, off]).toEqual([expect.closeTo(2 - 0.75 * shrinkage, 12), 0]);
});
