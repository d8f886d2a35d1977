import { hasSharedData, sharedMarket, sharedReference } from '@esg/dev';
import { describe, expect, test } from 'vitest';
import { scaled } from '../../test/markets.js';
import { garch } from './garch.js';

const reference = () => sharedReference('garch');

/** The reference results were computed from returns in percent. */
function percentData(key, assets) {
  const { file, columns, priceRange } = reference().data[key];
  return scaled(sharedMarket(file, { assets: assets ?? columns, priceRange }), 100);
}

const ourName = (name) => name.replace(/\[(\d)\]/, '$1').replace(/^eta$/, 'nu');

function expectDigits(ours, asset, theirs, digits) {
  for (const [name, value] of Object.entries(theirs)) {
    expect(Math.abs(ours[`${asset}.${ourName(name)}`] / value - 1), name).toBeLessThan(10 ** -digits);
  }
}

describe.skipIf(!hasSharedData)('against other tools', () => {
  test('the published benchmark: 5 digits in the estimates and 4 in the standard errors', async () => {
    const fitted = await garch().fit(percentData('dem2gbp'));
    const { params, stdErrClassic } = reference().published;
    expectDigits(fitted.parameters, 'DEMGBP', params, 5);
    expectDigits(fitted.standardErrors, 'DEMGBP', stdErrClassic, 4);
  });

  // These values are from fGarch 4022.89, on returns scaled to unit variance, with n ln(sd) subtracted from
  // the log-likelihood. The scaling is needed because fGarch mixes h with σ^δ when it starts the APARCH
  // recursion.
  test.each([
    ['spx', 'normal', -7147.674, 0.9887],
    ['spx', 't', -7030.7948, 1.00236],
    ['spx', 'ged', -7041.0045, 1.02416],
    ['dem2gbp', 'normal', -1102.9444, 1.3618],
    ['dem2gbp', 't', -985.9096, 1.32524],
    ['dem2gbp', 'ged', -1000.2016, 1.36429],
  ])(
    "APARCH of %s with %s innovations reaches fGarch's likelihood",
    async (key, distribution, logLikelihood, power) => {
      const fitted = await garch({ variance: 'aparch', distribution }).fit(percentData(key));
      expect(Math.abs(fitted.diagnostics.logLikelihood - logLikelihood)).toBeLessThan(0.01);
      expect(fitted.parameters[`${fitted.assets[0]}.power`]).toBeCloseTo(power, 2);
    },
  );

  test.each(['spx', 'dem2gbp'])(
    "every arch fit of %s is reproduced with arch's starting variance",
    async (key) => {
      const data = percentData(key);
      const [asset] = data.assets;
      for (const theirs of reference().arch.fits[key]) {
        const variance = theirs.model.split('(')[0].toLowerCase();
        const distribution = theirs.distribution.replace('skewt', 'skew-t');
        const fitted = await garch({
          variance,
          distribution,
          p: theirs.model === 'GARCH(2,1)' ? 2 : 1,
          start: 'backcast',
        }).fit(data);
        const { logLikelihood, converged, activeBounds } = fitted.diagnostics;
        expect(Math.abs(logLikelihood - theirs.logLikelihood), fitted.model.label).toBeLessThan(0.01);
        expect(converged).toBe(true);
        expect(activeBounds.toSorted()).toEqual(
          theirs.activeConstraints.map((bound) => `${asset}: ${ourName(bound)}`).sort(),
        );

        // For a skewed distribution, arch still multiplies gamma by one half. Only its first step is then
        // comparable.
        const steps = variance === 'gjr' && distribution === 'skew-t' ? 1 : theirs.varianceForecast.length;
        fitted.varianceForecast(steps)[asset].forEach((value, step) => {
          expect(value / theirs.varianceForecast[step]).toBeCloseTo(1, 3);
        });
        // The Hessian of arch is accurate to 2 digits, and to fewer where the EGARCH likelihood has kinks.
        if (activeBounds.length > 0 || variance === 'egarch') continue;
        expectDigits(fitted.standardErrors, asset, theirs.stdErrClassic, 2);
        expectDigits(fitted.robustStandardErrors, asset, theirs.stdErrRobust, 2);
      }
    },
  );

  test.each(['stocks2000', 'stocks2010'])(
    "GJR with t reaches arch's likelihood on all of %s",
    async (key) => {
      const fits = Object.entries(reference().arch.gjrStudentTByStock[key]);
      expect(fits).toHaveLength(20);
      for (const [stock, theirs] of fits) {
        const { diagnostics } = await garch({ variance: 'gjr', distribution: 't', start: 'backcast' }).fit(
          percentData(key, [stock]),
        );
        expect(diagnostics.logLikelihood, stock).toBeGreaterThan(theirs.logLikelihood - 0.01);
        expect(diagnostics.converged, stock).toBe(true);
      }
    },
  );

  test.each([
    ['fGarch', 'benchmark'],
    ['rugarch', 'sample'],
  ])("%s's likelihood is reproduced with start=%s", async (tool, start) => {
    for (const [key, theirs] of Object.entries(reference()[tool].fits)) {
      const { diagnostics } = await garch({ start }).fit(percentData(key));
      expect(diagnostics.logLikelihood).toBeCloseTo(theirs.logLikelihood, 3);
    }
  });
});
