import { expect, test } from 'vitest';
import { toyFamily } from '../../test/toy.js';
import { sampleMarket } from '../conformance/sample-market.js';
import { marketOf } from '../data/market-state.js';
import { standardNormal } from '../numerics/distributions.js';
import { mean, variance } from '../numerics/moments.js';
import { createValuer } from '../pricing/create-valuer.js';
import { continuousPnl } from './continuous-pnl.js';
import { mixturePnl } from './mixture-pnl.js';

const data = sampleMarket({ rows: 50, assets: 2 });
const levels = [0.95, 0.99];

/** A mixture of a low-volatility and a high-volatility Gaussian. All draws of a stream share the regime if `shared`. */
function twoRegimes({ stormy = 0.2, scale = 0.01, ratio = 2, shared = false } = {}) {
  const components = [1, ratio].map((size) => ({
    probability: size > 1 ? stormy : 1 - stormy,
    mean: Float64Array.of(0, 0),
    covariance: Float64Array.of(2, 1, 1, 2).map((value) => value * (size * scale) ** 2),
    shape: standardNormal,
  }));
  const latentMixture = () => ({
    draw(streams, each) {
      const sizes = streams.flatMap((random) => {
        const first = random.uniform();
        return Array.from({ length: each }, () => ((shared ? first : random.uniform()) < stormy ? ratio : 1));
      });
      const sd = sizes.flatMap((size) => [size, size]);
      return { mean: sd.map(() => 0), loading: sd, sd };
    },
    toReturns: (rows) => rows.set(rows.map((value) => scale * value)),
  });
  return { components, model: () => toyFamily({ latentMixture })().fit(data) };
}

test.each([false, true])(
  'the estimate is unbiased, and its errors match the spread over seeds (shared: %s)',
  async (shared) => {
    const { components, model } = twoRegimes({ shared, ratio: 1.5 });
    const fitted = await model();
    const exposures = Float64Array.of(1, -0.4);
    const truth = continuousPnl(components, { assets: data.assets, exposures, linear: true }).tail(0.99);
    const portfolio = { weights: { A: 1, B: -0.4 }, revaluation: 'linear' } as const;
    const laws = Array.from({ length: 40 }, (_, seed) =>
      mixturePnl(fitted, { portfolio, paths: 4000, levels, seed }),
    );
    for (const measure of ['var', 'es']) {
      const estimates = laws.map((law) => law.tail(0.99)[measure]);
      const spread = Math.sqrt(variance(estimates, 1));
      expect(Math.abs(mean(estimates) - truth[measure])).toBeLessThan((4 * spread) / Math.sqrt(laws.length));
      const stated = mean(laws.map((law) => law.samplingError(0.99)[`${measure}Error`]));
      expect(stated / spread).toBeGreaterThan(0.7);
      expect(stated / spread).toBeLessThan(1.4);
    }
  },
);

test('a book that is far from linear gets its true distribution', async () => {
  const { components, model } = twoRegimes({ scale: 0.2 });
  const exposures = Float64Array.of(-1, 0);
  const [full, linear] = [false, true].map((linear) =>
    continuousPnl(components, { assets: data.assets, exposures, linear }).tail(0.99),
  );
  const law = mixturePnl(await model(), {
    portfolio: { weights: { A: -1 } },
    paths: 50_000,
    levels,
    seed: 1,
  });
  const { varError } = law.samplingError(0.99);
  expect(Math.abs(law.tail(0.99).var - full.var)).toBeLessThan(4 * varError);
  expect(full.var - linear.var).toBeGreaterThan(10 * varError);
  expect(law.esContributions(0.99)[0]).toBeCloseTo(law.tail(0.99).es, 10);
});

test('a short straddle, which has no delta and loses on both sides, gets its true distribution', async () => {
  const { components, model } = twoRegimes();
  const fitted = await model();
  const option = { factor: 'A', quantity: -1, strike: '100%', maturity: '1D', volatility: 20 };
  const portfolio = { positions: ['call', 'put'].map((type) => ({ ...option, type, name: type })) };
  const law = mixturePnl(fitted, { portfolio, paths: 50_000, levels, seed: 1 });
  const valuer = createValuer(portfolio, marketOf(fitted), 1);
  // The options expire within the step, so the loss is the move of the price less the premium.
  const [premium] = valuer.pnl(new Float64Array(2));
  const move = (law.tail(0.99).var + premium) / fitted.lastPrices[0];
  const ofAsset = continuousPnl(components, {
    assets: data.assets,
    exposures: Float64Array.of(1, 0),
    linear: false,
  });
  const chance = ofAsset.cdf(-move) + 1 - ofAsset.cdf(move);
  expect(Math.abs(chance - 0.01)).toBeLessThan(4 * Math.sqrt(0.01 / 50_000));
});

test('paths are used instead if they are cheaper, or if the model has no mixture', async () => {
  const request = { portfolio: {}, paths: 1000, levels, seed: 1 };
  expect(mixturePnl(await twoRegimes().model(), { ...request, paths: 100 })).toBeNull();
  expect(mixturePnl(await toyFamily()().fit(data), request)).toBeNull();
});
