import { hasSharedData, sharedReference } from '@esg/dev';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { check, expectClose, smallNumber } from '../../test/helpers.js';
import { noise, pathsOf } from '../../test/processes.js';
import { logSignature } from './log-signature.js';
import { addTime, leadLag } from './path.js';
import { levelStarts, normaliseSignature, signature } from './signature.js';
import { signatureTest } from './signature-test.js';

const pathOf = (points) => ({ dimension: points[0].length, values: points.flat() });
const points = fc
  .integer({ min: 1, max: 3 })
  .chain((size) =>
    fc.array(fc.array(smallNumber, { minLength: size, maxLength: size }), { minLength: 2, maxLength: 7 }),
  );
const depths = fc.integer({ min: 1, max: 5 });

function levelsOf(some, depth) {
  const terms = Array.from(signature(pathOf(some), { depth }));
  const starts = levelStarts(some[0].length, depth);
  return [[1], ...starts.slice(1).map((end, k) => terms.slice(starts[k], end))];
}

describe('signature', () => {
  it.skipIf(!hasSharedData)('agrees with iisignature, as do both forms of its logarithm', () => {
    for (const expected of sharedReference('signatures').cases) {
      const path = pathOf(expected.path);
      expectClose(signature(path, { depth: 4 }), expected.signatureByLevel.flat(), 1e-12, 1);
      expectClose(signature(path, { depth: 3 }), expected.signatureByLevel.slice(0, 3).flat(), 1e-12, 1);
      expectClose(logSignature(path, { depth: 4 }), expected.logSignature, 1e-12, 1);
      const expanded = logSignature(path, { depth: 4, basis: 'expanded' });
      expectClose(expanded, expected.logSignatureExpandedByLevel.flat(), 1e-12, 1);
    }
  });

  it("obeys Chen's identity", () => {
    check(
      fc.property(points, depths, fc.nat(), (all, depth, where) => {
        const cut = where % all.length;
        const [first, second] = [all.slice(0, cut + 1), all.slice(cut)].map((part) => levelsOf(part, depth));
        levelsOf(all, depth).forEach((level, k) => {
          const products = first
            .slice(0, k + 1)
            .map((left, i) => left.flatMap((a) => second[k - i].map((b) => a * b)));
          expectClose(
            level,
            level.map((_, word) => products.reduce((sum, terms) => sum + terms[word], 0)),
            1e-10,
            1,
          );
        });
      }),
    );
  });

  it('does not change when a segment is split', () => {
    check(
      fc.property(points, depths, fc.nat(), fc.nat(100), (all, depth, where, percent) => {
        const i = where % (all.length - 1);
        const between = all[i].map((value, k) => value + ((all[i + 1][k] - value) * percent) / 100);
        for (const transform of [signature, logSignature])
          expectClose(
            transform(pathOf(all.toSpliced(i + 1, 0, between)), { depth }),
            transform(pathOf(all), { depth }),
            1e-9,
            1,
          );
      }),
    );
  });

  it('is the same from the two-dimensional kernel as from the general one', () => {
    for (const values of pathsOf(noise(1, 2), 5, 41, 1)) {
      const path = { dimension: 2, values };
      expectClose(signature(path, { depth: 4 }), signature(path, { depth: 5 }).slice(0, 30), 1e-11, 1);
    }
  });

  it("has as many log coordinates as Witt's formula gives", () => {
    const count = (dimension, depth) =>
      logSignature({ dimension, values: new Array(dimension).fill(0) }, { depth }).length;
    expect([count(1, 4), count(2, 7), count(3, 5), count(4, 3)]).toEqual([1, 41, 80, 30]);
  });

  it('refuses broken points, overflow and a size that would exhaust memory', () => {
    expect(() => signature({ dimension: 2, values: [0, 0, 1] }, { depth: 2 })).toThrow(/whole points/);
    expect(() => signature({ dimension: 1, values: [0, 1e200] }, { depth: 2 })).toThrow(/overflows/);
    expect(() => signature({ dimension: 10, values: new Array(10).fill(0) }, { depth: 9 })).toThrow(
      /at most 6/,
    );
  });
});

describe('augmentations', () => {
  it('lead-lag encloses half the sum of squared steps', () => {
    check(
      fc.property(fc.array(smallNumber, { minLength: 1 }), (values) => {
        const squares = values.slice(1).reduce((sum, value, t) => sum + (value - values[t]) ** 2, 0);
        expectClose(logSignature(leadLag({ dimension: 1, values }), { depth: 2 })[2], squares / 2, 1e-11, 1);
      }),
    );
  });

  it('time runs from 0 to 1 in the first coordinate', () => {
    expect([
      ...addTime(
        pathOf([
          [5, 6],
          [7, 8],
          [9, 1],
        ]),
      ).values,
    ]).toEqual([0, 5, 6, 0.5, 7, 8, 1, 9, 1]);
  });

  it('normalisation gives the signature of the shrunken path whose squared norm is 8 - 16 / s', () => {
    const squaredNorm = (terms) => terms.reduce((sum, term) => sum + term * term, 1);
    check(
      fc.property(points, depths, (all, depth) => {
        const { dimension, values } = pathOf(all);
        const terms = signature({ dimension, values }, { depth });
        const normalised = normaliseSignature(terms, { dimension });
        const s = squaredNorm(terms);
        expectClose(squaredNorm(normalised), s <= 4 ? s : 8 - 16 / s, 1e-10);
        fc.pre(Math.abs(terms[0]) > 1e-6);
        const shrunken = values.map((value) => (value * normalised[0]) / terms[0]);
        expectClose(normalised, signature({ dimension, values: shrunken }, { depth }), 1e-9, 1);
      }),
    );
  });
});

describe('signatureTest', () => {
  const real = pathsOf(noise(), 84, 20, 1);

  it('catches 1.5 times the volatility, alike in decimals and in percent', () => {
    const louder = pathsOf(noise(0.015), 84, 20, 2);
    const percent = (paths) => paths.map((path) => path.map((r) => 100 * r));
    const result = signatureTest(real, louder);
    expect(result.pValue).toBeLessThan(0.05);
    expectClose(Object.values(signatureTest(percent(real), percent(louder))), Object.values(result));
  });

  it('rejects equal distributions about one time in twenty', () => {
    const pValues = Array.from({ length: 200 }, (_, seed) => {
      const paths = pathsOf(noise(), 30, 5, seed);
      return signatureTest(paths.slice(0, 10), paths.slice(10), { permutations: 99, seed }).pValue;
    });
    // The bounds enclose the central 99.9% of a binomial distribution with 200 trials at 5%.
    expect(pValues.filter((p) => p <= 0.05).length).toSatisfy((count) => count >= 2 && count <= 21);
  });

  it('has the unbiased MMD worked by hand at depth 1', () => {
    // The total returns of the real paths have a standard deviation of √2. Each path's two features therefore
    // equal its total divided by √2, and the kernel of two paths is the product of their totals.
    expectClose(signatureTest([[1], [-1]], [[0.5], [1], [1.5]], { depth: 1 }).statistic, -1 + 2.75 / 3);
  });

  it('detects when the moves happen, if time is a coordinate', () => {
    const still = new Array(10).fill(0);
    const many = pathsOf(noise(), 252, 20, 1);
    const early = many.map((path) => [...path.slice(0, 10), ...still]);
    const late = many.map((path) => [...still, ...path.slice(0, 10)]);
    expect(signatureTest(early, late).pValue).toBeGreaterThan(0.9);
    expect(signatureTest(early, late, { time: true }).pValue).toBeLessThan(0.01);
  });

  it('refuses paths of unequal length and real paths that never vary', () => {
    expect(() => signatureTest(real, [[1], [2]])).toThrow(/one length/);
    expect(() => signatureTest([[0], [0]], [[1], [2]])).toThrow(/not defined/);
  });
});
