import { expect, test } from 'vitest';
import { toyFamily } from '../../test/toy.js';
import { sampleMarket } from '../conformance/sample-market.js';
import { forecastRisk, measureRisk } from './measure-risk.js';

test('risk from more paths than are kept in memory is identical to that of all the scenarios', async () => {
  let simulated = 0;
  const independent = toyFamily({
    sampler:
      (_, { horizon, assets }) =>
      ({ paths, out, stream }) => {
        simulated += paths;
        for (let path = 0, at = 0; path < paths; path++) {
          const random = stream(path);
          for (let i = 0; i < horizon * assets.length; i++) out[at++] = 0.01 * (random.uniform() - 0.5);
        }
      },
  });
  const fitted = await independent().fit(sampleMarket({ rows: 30, assets: 50 }));
  const request = { horizon: 2, paths: 100_000, seed: 4 };
  const risk = forecastRisk(fitted, { ...request, levels: [0.99] });
  // The 1,000 worst paths, and the one at the VaR, are simulated twice.
  expect(simulated).toBe(101_001);
  expect(risk).toEqual(measureRisk(fitted.simulate(request), { levels: [0.99] }));
  expect(() => forecastRisk(fitted, { horizon: 2, paths: 1e9 })).toThrow(/more than 2 GiB/);
});
