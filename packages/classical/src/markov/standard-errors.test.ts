import { RandomStream, restoreModel, studentT } from '@esg/core';
import { mean, variance } from '@esg/core/authoring';
import { expect, test } from 'vitest';
import { marketOf, simulatedMarket, switchingMarket } from '../../test/regime-data.js';
import { hmm } from '../hmm/hmm.js';
import { classicalModels } from '../models.js';
import { msar } from '../msar/msar.js';

test('one state has the textbook standard errors of a mean and a standard deviation', async () => {
  const random = new RandomStream(1);
  const table = new Float64Array(3000).map((_, at) => (1 + (at % 3)) * 0.01 * random.normal());
  for (let at = 0; at < table.length; at += 3) table[at + 1] += table[at];
  const { parameters, standardErrors } = await hmm({ states: 1 }).fit(marketOf(['A', 'B', 'C'], table));
  for (const asset of ['A', 'B', 'C']) {
    const sigma = parameters[`${asset}.state1.sigma`];
    expect(standardErrors[`${asset}.state1.mu`] / (sigma / Math.sqrt(1000))).toBeCloseTo(1, 5);
    expect(standardErrors[`${asset}.state1.sigma`] / (sigma / Math.sqrt(2000))).toBeCloseTo(1, 5);
  }
});

test.each([
  ['hmm', hmm({ starts: 1 }), ['A', 'B']],
  ['msar with t', msar({ starts: 1, distribution: 't' }), ['A']],
])('the errors of %s match the spread of estimates over samples', async (_, model, assets) => {
  const { data } = switchingMarket({
    assets,
    rows: 2000,
    stay: [0.98, 0.95],
    draw: (state, random) => assets.map(() => (state ? 0.025 : 0.01) * studentT(6).sample(random)),
  });
  const truth = await model.fit(data);
  const { returns } = truth.simulate({ horizon: 2000, paths: 60 });
  const size = 2000 * assets.length;
  const fits = [];
  for (let at = 0; at < returns.length; at += size)
    fits.push(await model.fit(marketOf(assets, returns.subarray(at, at + size))));
  for (const name of Object.keys(truth.parameters)) {
    const spread = Math.sqrt(
      variance(
        fits.map((fit) => fit.parameters[name]),
        1,
      ),
    );
    // The standard deviation of 60 estimates has a relative standard error of 9% itself.
    expect(Math.abs(Math.log(mean(fits.map((fit) => fit.standardErrors[name])) / spread)), name).toBeLessThan(
      0.35,
    );
  }
  const fitted = await model.fit(simulatedMarket(truth, 500));
  expect(restoreModel(JSON.parse(JSON.stringify(fitted)), classicalModels).standardErrors).toEqual(
    fitted.standardErrors,
  );
});
