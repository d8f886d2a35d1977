import { RandomStream, standardNormal } from '@esg/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { check, expectClose, normals, smallNumber } from '../../test/helpers.js';
import { clustered } from '../../test/processes.js';
import { autocorrelation } from './autocorrelation.js';
import { moments } from './moments.js';
import { qqData, quantiles } from './quantiles.js';
import { stylizedFacts } from './stylized-facts.js';

describe('moments and autocorrelation', () => {
  it('match the closed forms of a Bernoulli distribution and an alternating series', () => {
    expectClose(Object.values(moments([0, 0, 0, 1])), [0.25, 0.5, 2 / Math.sqrt(3), -2 / 3]);
    const { values, band } = autocorrelation([1, -1, 1, -1]);
    expectClose(values, [1, -0.75, 0.5, -0.25]);
    expectClose(band.slice(0, 3), [0, 1.959964 / 2, (1.959964 * Math.sqrt(2.125)) / 2], 1e-6);
  });

  it.each([moments, autocorrelation, stylizedFacts])(
    '%o gives a reason in place of NaN',
    (describeSeries) => {
      expect(() => describeSeries(new Array(40).fill(0.1))).toThrow(/not defined, because all 40 values/);
      expect(() => describeSeries([1])).toThrow(/needs at least/);
      expect(() => describeSeries([...normals(40, 1), Number.NaN])).toThrow(/value 41 is NaN/);
    },
  );
});

describe('quantiles', () => {
  it('interpolate between order statistics, whatever equal or zero weights are given', () => {
    check(
      fc.property(fc.array(smallNumber, { minLength: 1 }), fc.nat(100), (values, percent) => {
        const sorted = values.toSorted((a, b) => a - b);
        const at = (percent / 100) * (values.length - 1);
        const [low, high] = [sorted[Math.floor(at)], sorted[Math.ceil(at)]];
        const weighted = { values: [...values, 99], weights: [...values.map(() => 0.3), 0] };
        for (const sample of [values, weighted])
          expectClose(quantiles(sample, [percent / 100]), [low + (at % 1) * (high - low)], 1e-12, 1);
      }),
    );
  });

  it('follow the distribution that the weights describe', () => {
    const values = Array.from({ length: 10_000 }, (_, i) => (i + 0.5) / 10_000);
    // A density of 2x has the quantile √p.
    expectClose(quantiles({ values, weights: values }, [0.04, 0.25, 0.81]), [0.2, 0.5, 0.9], 2e-3);
  });

  it('refuse a percentage and bad weights', () => {
    expect(() => quantiles([1, 2], [99])).toThrow(/such as 0.99/);
    expect(() => quantiles({ values: [1, 2], weights: [1, -1] }, [0.5])).toThrow(/weight/);
  });
});

describe('qqData', () => {
  it('pairs order statistics with the quantiles of a distribution', () => {
    const { sample, reference } = qqData([3, 1], standardNormal);
    expect(sample).toEqual([1, 3]);
    expectClose(reference, [-0.6744897502, 0.6744897502]);
  });

  it('keeps the outermost points when it thins, and puts a sample against itself on the diagonal', () => {
    const values = normals(5000, 1).sort();
    const { sample, reference } = qqData(values, values);
    expect(sample.length).toBeLessThanOrEqual(200);
    expect([...sample.slice(0, 10), ...sample.slice(-10)]).toEqual([
      ...values.slice(0, 10),
      ...values.slice(-10),
    ]);
    expect(reference).toEqual(sample);
  });
});

describe('stylizedFacts', () => {
  const garch = clustered()(20_000, new RandomStream(1));

  it('finds clustering and leverage in a GJR process, and no leverage in its mirror image', () => {
    const shown = { nonlinearAutocorrelation: true, heavyTails: true, volatilityClustering: true };
    expect(stylizedFacts(garch)).toMatchObject({ ...shown, leverageEffect: true });
    expect(stylizedFacts(garch.map((r) => -r))).toMatchObject({ ...shown, leverageEffect: false });
    expect(stylizedFacts(garch.toReversed()).leverageEffect).toBe(false);
  });

  it('finds only the absence of autocorrelation in independent draws with a short tail on the right', () => {
    const random = new RandomStream(1);
    const facts = stylizedFacts(garch.map(() => 0.01 * (random.uniform() ** 2 - 1 / 3)));
    expect(Object.keys(facts).filter((fact) => facts[fact])).toEqual(['noLinearAutocorrelation']);
  });

  it('notices smoothed returns and crashes', () => {
    const smoothed = garch.map((r, t) => r + garch.at(t - 1) + garch.at(t - 2) + garch.at(t - 3));
    expect(stylizedFacts(smoothed).noLinearAutocorrelation).toBe(false);
    expect(stylizedFacts(garch.with(9, -0.5)).negativeSkew).toBe(true);
  });
});
