import { assetReturns, createMarketData, RandomStream, sliceRows, studentT } from '@esg/core';
import { covarianceMatrix, mean, variance } from '@esg/core/authoring';
import { sampleMarket } from '@esg/core/conformance';
import { hasSharedData, sharedReference } from '@esg/dev';
import { describe, expect, test } from 'vitest';
import { conforms } from '../../test/conforms.js';
import { fiveDayMarket, marketOf, simulatedMarket, switchingMarket } from '../../test/regime-data.js';
import { hmm } from './hmm.js';

conforms(['hmm', 'hmm:states=3,distribution=t,starts=4', 'hmm:states=auto,starts=3,firstRegime=filtered']);

const TRUTH = [
  { mu: 0.001, sigma: 0.006, correlation: 0.2, stay: 0.98 },
  { mu: -0.002, sigma: 0.02, correlation: 0.8, stay: 0.94 },
];

function knownMarket(rows, nu = null) {
  return switchingMarket({
    assets: ['A', 'B'],
    rows,
    stay: TRUTH.map(({ stay }) => stay),
    draw(state, random) {
      const { mu, sigma, correlation } = TRUTH[state];
      const scale = sigma * (nu ? Math.sqrt((nu - 2) / (2 * random.gamma(nu / 2))) : 1);
      const [x, y] = [random.normal(), random.normal()];
      return [mu + scale * x, mu + scale * (correlation * x + Math.sqrt(1 - correlation ** 2) * y)];
    },
  });
}

describe('on data with known regimes', () => {
  test.each([null, 6])(
    'recovers the truth, and then its own parameters from its own path (nu %s)',
    async (nu) => {
      const model = hmm({ distribution: nu ? 't' : 'normal', starts: 2 });
      const first = await model.fit(knownMarket(12_000, nu).data);
      const second = await model.fit(simulatedMarket(first, 12_000));
      // The tolerances are about four standard errors of the rarer state, which has 3,000 rows in 180
      // separate spells.
      const lawOf = (fitted, k) => ({
        mu: fitted.parameters[`B.state${k + 1}.mu`],
        sigma: fitted.parameters[`B.state${k + 1}.sigma`],
        correlation: fitted.regimes()[k].correlation[1],
        stay: fitted.parameters[`hmm.p${k + 1}to${k + 1}`],
      });
      for (const k of [0, 1]) {
        for (const [found, truth] of [
          [lawOf(first, k), TRUTH[k]],
          [lawOf(second, k), lawOf(first, k)],
        ]) {
          expect(Math.abs(found.mu - truth.mu)).toBeLessThan(0.075 * truth.sigma);
          expect(Math.abs(found.sigma / truth.sigma - 1)).toBeLessThan(0.07);
          expect(Math.abs(found.correlation - truth.correlation)).toBeLessThan(0.045);
          expect(Math.abs((1 - found.stay) / (1 - truth.stay) - 1)).toBeLessThan(0.3);
        }
      }
      for (const fitted of nu ? [first, second] : [])
        expect(Math.abs(fitted.parameters['hmm.nu'] - nu)).toBeLessThan(1);
    },
  );

  test('decodes the states, and its quantile residuals are standard normal', async () => {
    const { data, states } = knownMarket(3000);
    const fitted = await hmm().fit(data);
    expect(mean(fitted.viterbiPath(data).map((state, row) => Number(state === states[row])))).toBeGreaterThan(
      0.97,
    );
    const brier = ([, line]) => mean(line.map((p, row) => (p - states[row]) ** 2));
    expect(brier(fitted.smoothedProbabilities(data))).toBeLessThan(brier(fitted.filteredProbabilities(data)));
    const { values } = fitted.views(data).find(({ kind }) => kind === 'residuals');
    expect(variance(values)).toBeCloseTo(1, 1);
    expect(Math.abs(mean(values.map((z) => z ** 4)) - 3)).toBeLessThan(0.5);
  });

  test('BIC finds two states where there are two, and one in white noise', async () => {
    const model = hmm({ states: 'auto', starts: 4 });
    expect((await model.fit(knownMarket(1500).data)).regimes()).toHaveLength(2);
    const random = new RandomStream(1);
    const noise = marketOf(
      ['A', 'B'],
      Float64Array.from({ length: 1000 }, () => 0.01 * random.normal()),
    );
    const fitted = await model.fit(noise);
    const [{ covariance }, ...others] = fitted.regimes();
    expect(others).toEqual([]);
    const [a, b, , d] = covarianceMatrix(noise.returns, 2);
    expect(covariance[1] / b).toBeCloseTo(1, 9);
    expect(fitted.diagnostics.logLikelihood).toBeCloseTo(
      -500 * (Math.log(2 * Math.PI) + 1 + 0.5 * Math.log(a * d - b * b)),
      7,
    );
  });
});

test('the t likelihood of one state is that of independent t draws', async () => {
  const data = sampleMarket({ rows: 400 });
  const { parameters, diagnostics } = await hmm({ states: 1, distribution: 't' }).fit(data);
  const [mu, sigma, nu] = ['A.state1.mu', 'A.state1.sigma', 'hmm.nu'].map((name) => parameters[name]);
  const at = (degrees) =>
    data.returns.reduce(
      (sum, r) => sum + studentT(degrees).logDensity((r - mu) / sigma) - Math.log(sigma),
      0,
    );
  expect(diagnostics.logLikelihood).toBeCloseTo(at(nu), 6);
  expect(at(nu)).toBeGreaterThan(Math.max(at(1.01 * nu), at(0.99 * nu)));
});

test('the first regime is one transition after the filtered one, unless firstRegime says otherwise', async () => {
  const { data } = knownMarket(500);
  const [predicted, filtered] = await Promise.all([
    hmm().fit(data),
    hmm({ firstRegime: 'filtered' }).fit(data),
  ]);
  const [calm, wild] = predicted.regimes();
  expect(calm.probability).toBe(predicted.filteredProbabilities(data)[0].at(-1));
  expect(filtered.nextStep().components[0].probability).toBe(calm.probability);
  expect(predicted.nextStep().components[0].probability).toBeCloseTo(
    calm.probability * calm.transition[0] + wild.probability * wild.transition[0],
    14,
  );
});

test('appending a crash changes no earlier filtered probability, but does change smoothed ones', async () => {
  const data = sampleMarket({ rows: 501, assets: 2 });
  const fitted = await hmm().fit(data);
  const crashed = marketOf(data.assets, Float64Array.of(...data.returns, -0.6, -0.7));
  const [before, after] = [data, crashed].map((rows) => fitted.filteredProbabilities(rows)[1]);
  expect(after.subarray(0, -1)).toEqual(before);
  expect(after.at(-1)).toBeCloseTo(1, 12);
  expect(fitted.update(sliceRows(crashed, 501)).regimes()[1].probability).toBeCloseTo(1, 12);
  expect(fitted.smoothedProbabilities(crashed)[1][500]).toBeGreaterThan(before[500]);
});

describe('awkward data', () => {
  const data = sampleMarket({ rows: 600, assets: 2 });
  const [A, B] = data.assets.map((asset) => assetReturns(data, asset));

  test('running out of iterations is not convergence', async () => {
    const { diagnostics } = await hmm({ maxIterations: 3 }).fit(data);
    expect(diagnostics.converged).toBe(false);
    expect(diagnostics.warnings.join()).toMatch(/after 3 iterations. Raise maxIterations/);
  });

  test('a duplicated or dependent column is refused by name', async () => {
    await expect(hmm().fit(createMarketData({ returns: { A, B, C: A } }))).rejects.toThrow(
      /"C" repeat those of "A"/,
    );
    const C = A.map((a, row) => a - 2 * B[row]);
    await expect(hmm().fit(createMarketData({ returns: { A, B, C } }))).rejects.toThrow(
      /"C" are a combination/,
    );
  });

  test.each([
    ['normal', { B }],
    ['normal', {}],
    ['t', {}],
  ])('30%% exact zeros give a warning and the right variance (%s, case %#)', async (distribution, others) => {
    const random = new RandomStream(1);
    const stale = A.map((value) => (random.uniform() < 0.3 ? 0 : value));
    const fitted = await hmm({ distribution }).fit(createMarketData({ returns: { stale, ...others } }));
    expect(fitted.diagnostics.warnings.join()).toMatch(/"stale" are exactly zero/);
    const ratio = variance(assetReturns(simulatedMarket(fitted, 20_000), 'stale')) / variance(stale);
    expect(Math.abs(Math.sqrt(ratio) - 1)).toBeLessThan(0.1);
  });

  test('too few rows for the states or the assets are refused', async () => {
    await expect(hmm({ states: 4 }).fit(sliceRows(data, 0, 30))).rejects.toThrow(
      /at least 80 returns, and the data have 30/,
    );
    await expect(hmm().fit(sampleMarket({ rows: 100, assets: 30 }))).rejects.toThrow(
      /30 assets.*at least 124 returns/,
    );
  });

  test('a state that forms on one outlier is reported', async () => {
    const { diagnostics } = await hmm().fit(createMarketData({ returns: { A: A.with(300, -0.9) } }));
    expect(diagnostics.warnings.join()).toMatch(/is estimated from only about \d rows/);
  });
});

describe.skipIf(!hasSharedData)('on real data', () => {
  test.each([
    [0, 2],
    [0, 3],
    [1, 2],
    [1, 3],
  ])('panel %i with %i states reaches the best fit of hmmlearn', async (panel, states) => {
    const { data: source, fits } = sharedReference('hmm').panels[panel];
    const expected = fits.find((fit) => fit.states === states);
    const data = fiveDayMarket(source.file, source.priceRange);
    const fitted = await hmm({ states }).fit(data);
    expect(fitted.diagnostics).toMatchObject({ converged: true, warnings: [] });
    // The reference is in percent.
    expect(fitted.diagnostics.logLikelihood - data.returns.length * Math.log(100)).toBeGreaterThan(
      expected.logLikelihood - 1e-8,
    );
    const path = fitted.viterbiPath(data);
    const smoothed = fitted.smoothedProbabilities(data);
    fitted.regimes().forEach((regime, k) => {
      expect(regime.probability).toBeCloseTo(expected.lastFilteredProbabilities[k], 5);
      expect(regime.transition[k]).toBeCloseTo(expected.transitionMatrix[k][k], 4);
      expect(100 * regime.intercept[3]).toBeCloseTo(expected.means[k][3], 3);
      expect((1e4 * regime.covariance[1]) / expected.covariances[k][0][1]).toBeCloseTo(1, 3);
      expect(mean(smoothed[k]) * data.rows).toBeCloseTo(expected.expectedWeeksInState[k], 1);
      expect(path.filter((state) => state === k)).toHaveLength(expected.viterbiWeeksInState[k]);
    });
  });

  test.each([
    ['the first', 104],
    ['the last', 918 - 4 * 79],
  ])('the calm state keeps its label over %s 79 four-weekly refits', async (_, start) => {
    const all = fiveDayMarket('multi-asset-9.csv');
    let fitted = await hmm().fit(sliceRows(all, 0, start));
    for (let refit = 1; refit <= 79; refit++) {
      const seen = sliceRows(all, 0, start + 4 * (refit - 1));
      const before = fitted.viterbiPath(seen);
      fitted = await hmm().fit(sliceRows(all, 0, start + 4 * refit), { warmStart: fitted });
      // Sorting alone guarantees that the state with the lower variance is first, so this also checks that
      // the same weeks keep their state.
      expect(
        mean(fitted.viterbiPath(seen).map((state, row) => Number(state === before[row]))),
      ).toBeGreaterThan(0.5);
      expect(fitted.parameters['SPY.state1.sigma']).toBeLessThan(fitted.parameters['SPY.state2.sigma']);
    }
  });
});
