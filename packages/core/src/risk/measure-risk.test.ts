import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createMarketData } from '../data/market-data.js';
import { createScenarioSet } from '../data/scenario-set.js';
import { skewT, standardNormal } from '../numerics/distributions.js';
import { realizedPnl } from '../pricing/realized.js';
import { continuousPnl } from './continuous-pnl.js';
import { measureRisk } from './measure-risk.js';

const scenarios = (returns, more = {}) =>
  createScenarioSet({ assets: ['A'], horizon: 1, returns: Float64Array.from(returns), ...more });
const linear = { revaluation: 'linear' };
const near = (value, digits = 10) => expect.closeTo(value, digits);

describe('on scenarios', () => {
  const losses = scenarios(Array.from({ length: 100 }, (_, i) => -(i + 1)));

  test.each([
    [0.9, 90, 95.5],
    [0.99, 99, 100],
    [0.975, 98, (100 + 99 + 0.5 * 98) / 2.5],
  ])('losses of 1 to 100 at %s give VaR %s', (level, VaR, es) => {
    expect(measureRisk(losses, { levels: [level], portfolio: linear })).toMatchObject([
      { var: VaR, es: near(es) },
    ]);
  });

  test('a tail of few outcomes gets a warning, and a tail probability is not a level', () => {
    expect(
      measureRisk(losses, { levels: [0.9, 0.999], portfolio: linear }).map(({ warnings }) => warnings.length),
    ).toEqual([0, 1]);
    for (const level of [0.01, 99, 1])
      expect(() => measureRisk(losses, { levels: [level] })).toThrow(/such as 0.99/);
  });

  test('a probability counts as that many copies, and contributions sum to the ES', () => {
    const move = fc.integer({ min: -3, max: 3 });
    const path = fc.record({ moves: fc.tuple(move, move), copies: fc.integer({ min: 0, max: 4 }) });
    fc.assert(
      fc.property(
        fc.array(path, { minLength: 1, maxLength: 30 }),
        fc.constantFrom(0.5, 0.75, 0.9, 0.99),
        (paths, level) => {
          const copied = paths.flatMap(({ moves, copies }) => new Array(copies).fill(moves));
          fc.pre(copied.length > 0);
          const [assets, options] = [
            ['A', 'B'],
            { levels: [level], portfolio: { ...linear, weights: { A: 1, B: -0.5 } } },
          ];
          const probabilities = paths.map(({ copies }) => copies / copied.length);
          const [weighted] = measureRisk(
            scenarios(
              paths.flatMap(({ moves }) => moves),
              { assets, probabilities },
            ),
            options,
          );
          const [plain] = measureRisk(scenarios(copied.flat(), { assets }), options);
          expect(weighted).toMatchObject({
            var: near(plain.var),
            es: near(plain.es),
            contributions: plain.contributions.map(({ es }) => ({ es: near(es) })),
          });
          expect(plain.contributions[0].es + plain.contributions[1].es).toBeCloseTo(plain.es, 10);
          expect(plain.es).toBeGreaterThanOrEqual(plain.var);
        },
      ),
      { seed: 1, numRuns: 300 },
    );
  });

  test('holdings of zero net value are frozen over the horizon and fully revalued', () => {
    const returns = [0.9, 1.1, 0.9, 1.1].map(Math.log);
    const set = scenarios(returns, { assets: ['A', 'B'], horizon: 2, lastPrices: [50, 100] });
    const [risk] = measureRisk(set, { levels: [0.5], portfolio: { holdings: { A: 2, B: -1 } } });
    expect(risk).toMatchObject({
      horizon: 2,
      var: near(19 + 21),
      contributions: [{ asset: 'A', share: near(19 / 40) }, { es: near(21) }],
    });
  });

  test.each([
    [{ weights: { Z: 1 } }, /"Z", which is not among the assets. Choose from "A"/],
    [{ holdings: { A: 1 } }, /need prices/],
    [{ weights: { A: 0 } }, /zero/],
    [{ weights: { A: 1 }, holdings: { A: 1 } }, /not both/],
    [{ A: 1 }, /no option "A"/],
  ])('the portfolio %j is refused', (portfolio, message) => {
    expect(() => measureRisk(losses, { portfolio })).toThrow(message);
  });
});

describe('in closed form', () => {
  const part = (mean, covariance, shape = standardNormal, probability = 1) => ({
    probability,
    mean: Float64Array.from(mean),
    covariance: Float64Array.from(covariance),
    shape,
  });
  const holding = (exposures, isLinear) => ({
    assets: [],
    exposures: Float64Array.from(exposures),
    linear: isLinear,
  });
  const z = 2.3263478740408408;

  test('a linear book of normals, with Euler contributions', () => {
    const pnl = continuousPnl([part([0.1, 0.2], [4, 1, 1, 9])], holding([1, -1], true));
    const tailMean = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) / 0.01;
    expect(pnl.tail(0.99)).toEqual({
      var: near(0.1 + Math.sqrt(11) * z),
      es: near(0.1 + Math.sqrt(11) * tailMean),
    });
    expect([...pnl.esContributions(0.99)]).toEqual([
      near(-0.1 + (3 / Math.sqrt(11)) * tailMean),
      near(0.2 + (8 / Math.sqrt(11)) * tailMean),
    ]);
  });

  test.each([100, -100])('a lognormal position of %s', (exposure) => {
    const [mu, sigma, side] = [0.01, 0.05, Math.sign(exposure)];
    const growth = (Math.exp(mu + sigma ** 2 / 2) * standardNormal.cdf(-z - side * sigma)) / 0.01;
    const pnl = continuousPnl([part([mu], [sigma ** 2])], holding([exposure], false));
    expect(pnl.tail(0.99)).toEqual({
      var: near(-exposure * Math.expm1(mu - side * sigma * z), 9),
      es: near(exposure * (1 - growth), 7),
    });
    expect(pnl.cdf(-pnl.tail(0.99).var)).toBeCloseTo(0.01, 12);
  });

  test.each([1, -1])(
    'a skewed mixture held at %s has an ES that is the mean of its VaRs, however revalued',
    (exposure) => {
      const mixture = [part([0], [1e-4], skewT(6, -0.4), 0.8), part([-0.01], [9e-4], standardNormal, 0.2)];
      for (const isLinear of [true, false]) {
        const pnl = continuousPnl(mixture, holding([exposure], isLinear));
        let average = 0;
        for (let u = 0.0025; u < 1; u += 0.005)
          average += 0.005 * 3 * u * u * pnl.tail(1 - 0.05 * u ** 3).var;
        expect(pnl.tail(0.95).es / average).toBeCloseTo(1, 4);
      }
    },
  );

  test('there is none for several assets fully revalued', () => {
    expect(continuousPnl([part([0, 0], [1, 0, 0, 1])], holding([1, 1], false))).toBeNull();
  });
});

test('realized P&L prices holdings at the close before its first row', () => {
  const data = createMarketData({ prices: { A: [10, 12, 9, 15], B: [20, 20, 25, 22] } });
  const spread = { holdings: { A: 1, B: -1 } };
  expect([realizedPnl(data, spread, 0), realizedPnl(data, spread, 1, 2), realizedPnl(data, {}, 1)]).toEqual([
    near(2),
    near(1),
    near(0),
  ]);
  expect(() => realizedPnl(data, {}, 2, 2)).toThrow(/not within/);
});
