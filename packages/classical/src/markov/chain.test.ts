import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  advance,
  expectedDurations,
  filter,
  smooth,
  stationaryLaw,
  sum,
  toProbabilities,
  viterbi,
} from './chain.js';

const numbers = (length, min, max) =>
  fc
    .array(fc.double({ min, max, noNaN: true }), { minLength: length, maxLength: length })
    .map((list) => Float64Array.from(list));

const problems = fc
  .tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 5 }))
  .chain(([states, rows]) =>
    fc.record({
      initial: numbers(states, 0, 1).map((weights) => toProbabilities(weights, states)),
      transition: numbers(states * states, 0, 1).map((weights) => toProbabilities(weights, states)),
      logDensities: numbers(states * rows, -30, 5),
    }),
  );

test('filter, smoother and Viterbi path agree with a sum over every path', () => {
  const property = fc.property(problems, ({ logDensities, ...chain }) => {
    const states = chain.initial.length;
    const rows = logDensities.length / states;
    const weightOf = (path) =>
      path.reduce(
        (weight, k, row) =>
          weight *
          Math.exp(logDensities[row * states + k]) *
          (row === 0 ? chain.initial[k] : chain.transition[path[row - 1] * states + k]),
        1,
      );
    const paths = Array.from({ length: states ** rows }, (_, code) =>
      Array.from({ length: rows }, (_, row) => Math.floor(code / states ** row) % states),
    );
    const total = (value) => paths.reduce((all, path) => all + weightOf(path) * value(path), 0);
    const likelihood = total(() => 1);

    const densities = logDensities.slice();
    const table = new Float64Array(densities.length);
    expect(filter(chain, densities, table)).toBeCloseTo(Math.log(likelihood), 9);
    smooth(chain, densities, table).forEach((count, at) => {
      const moves = (path) => path.filter((k, row) => row > 0 && path[row - 1] * states + k === at).length;
      expect(count).toBeCloseTo(total(moves) / likelihood, 9);
    });
    table.forEach((probability, at) => {
      expect(probability).toBeCloseTo(
        total((path) => Number(path[Math.floor(at / states)] === at % states)) / likelihood,
        9,
      );
    });
    expect(weightOf([...viterbi(chain, logDensities)]) / Math.max(...paths.map(weightOf))).toBeCloseTo(1, 9);
  });
  fc.assert(property, { seed: 1 });
});

test('the stationary law sums to 1 and is unchanged by a step', () => {
  const property = fc.property(problems, (chain) => {
    const law = stationaryLaw(chain);
    expect(sum(law)).toBeCloseTo(1, 12);
    for (const [k, share] of advance(law, chain.transition).entries()) expect(share).toBeCloseTo(law[k], 12);
  });
  fc.assert(property, { seed: 1 });
});

test('a stay lasts 1 / (1 - p) rows', () => {
  const chain = { initial: Float64Array.of(1, 0), transition: Float64Array.of(0.875, 0.125, 0.5, 0.5) };
  expect([...expectedDurations(chain)]).toEqual([8, 2]);
});

test('a row that only a nearly impossible state explains does not underflow', () => {
  const chain = {
    initial: toProbabilities(Float64Array.of(1, 0), 2),
    transition: toProbabilities(Float64Array.of(1, 0, 0, 1), 2),
  };
  const filtered = new Float64Array(4);
  expect(filter(chain, Float64Array.of(0, -1e6, -1e6, -5000), filtered)).toBeCloseTo(
    Math.log(1e-14) - 5000,
    6,
  );
  expect([...filtered]).toEqual([1, 0, 0, 1]);
});
