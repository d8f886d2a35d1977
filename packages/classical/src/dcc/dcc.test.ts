import { assetReturns, forecastRisk, RandomStream, selectColumns, sliceRows } from '@esg/core';
import { cholesky, column, covarianceMatrix, mean, variance } from '@esg/core/authoring';
import { sampleMarket } from '@esg/core/conformance';
import { hasSharedData, sharedMarket, sharedReference } from '@esg/dev';
import { describe, expect, test } from 'vitest';
import { conforms } from '../../test/conforms.js';
import { atStep, marketOf, scaled } from '../../test/markets.js';
import { garch } from '../garch/garch.js';
import { layoutOf } from '../margins/layout.js';
import { replay } from '../margins/recursion.js';
import { seriesOf } from '../margins/series.js';
import { allCells } from './cells.js';
import { dcc } from './dcc.js';
import { estimateCorrelation } from './estimate.js';
import { structureOf } from './options.js';
import { pack } from './packed.js';
import { CorrelationRecursion, initialMemory } from './recursion.js';
import { ellipticalRows, plainCorrelator, planSampler } from './sampler.js';

conforms(
  [
    'dcc',
    'dcc:correlation=adcc,m=2,n=2,innovations=t,runningMean=true',
    'dcc:variance=gjr,distribution=empirical,regressors=true,likelihood=composite,shrinkage=0.2',
    'dcc:correlation=constant,distribution=skew-t',
  ],
  { assets: 3 },
);

const TARGET = Float64Array.of(1, 0.5, 0.2, 0.5, 1, 0.3, 0.2, 0.3, 1);
// E[min(x, 0) min(y, 0)] for a standard normal pair.
const NEGATIVE = TARGET.map((rho) => (rho * Math.acos(-rho) + Math.sqrt(1 - rho * rho)) / (2 * Math.PI));

/** The textbook recursion on three assets, with a Cholesky factor every day. */
function plainPath(steps, { a, g = [], b, nu }, random) {
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const [shocks, matrices] = [[], []];
  for (let t = 0; t < steps; t++) {
    const q = TARGET.map((target, at) => {
      const product = (lag, f) =>
        t > lag ? f(shocks[t - 1 - lag][Math.floor(at / 3)]) * f(shocks[t - 1 - lag][at % 3]) : 0;
      return (
        target +
        sum(a.map((weight, lag) => weight * (product(lag, (z) => z) - target))) +
        sum(g.map((weight, lag) => weight * (product(lag, (z) => Math.min(z, 0)) - NEGATIVE[at]))) +
        sum(b.map((weight, lag) => weight * ((matrices[t - 1 - lag]?.[at] ?? target) - target)))
      );
    });
    const factor = cholesky(q, 3);
    const size = nu ? Math.sqrt((nu - 2) / (2 * random.gamma(nu / 2))) : 1;
    const u = [random.normal(), random.normal(), random.normal()];
    shocks.push(
      [0, 1, 2].map(
        (i) => (size * sum(u.map((value, j) => factor[3 * i + j] * value))) / Math.sqrt(q[4 * i]),
      ),
    );
    matrices.push(q);
  }
  return shocks;
}

const panel = (table, width) =>
  marketOf(Object.fromEntries(Array.from({ length: width }, (_, i) => [`X${i}`, column(table, width, i)])));

function meanCorrelation(table, width) {
  const covariance = covarianceMatrix(table, width);
  const correlations = covariance.map(
    (value, at) =>
      value /
      Math.sqrt(covariance[Math.floor(at / width) * (width + 1)] * covariance[(at % width) * (width + 1)]),
  );
  return (mean(correlations) * width - 1) / (width - 1);
}

test.each([
  [{}, { a: [0.3], b: [0.65] }],
  [
    { correlation: 'adcc', m: 2, n: 2 },
    { a: [0.15, 0.1], g: [0.2, 0.05], b: [0.3, 0.25] },
  ],
  [{}, { a: [0.5], b: [0.05] }],
])('the fast sampler agrees in distribution with a Cholesky recursion: %j %j', (options, truth) => {
  const [paths, steps] = [12_000, 9];
  const structure = structureOf(dcc(options).options, 3);
  const x = Float64Array.from([...truth.a, ...(truth.g ?? []), ...truth.b]);
  const targets = { all: pack(TARGET, 3), negative: pack(NEGATIVE, 3) };
  const recursion = new CorrelationRecursion(
    structure,
    allCells(3),
    x,
    targets,
    initialMemory(structure, targets),
  );
  const plan = planSampler(structure, x, recursion, steps, ellipticalRows(3, Infinity));
  const random = new RandomStream(1);
  const out = new Float64Array(paths * 3 * steps);
  plainCorrelator(structure, plan)({ paths, out, stream: () => random }, () => {});
  const fast = Array.from({ length: paths }, (_, path) =>
    out.subarray(path * 3 * steps, (path + 1) * 3 * steps),
  );
  const plain = Array.from({ length: paths }, () => plainPath(steps, truth, random).flat());
  // The moments of the last step, and the dependence of its co-movement on that of earlier days.
  const statistics = [
    (z) => z[24] ** 2,
    (z) => z[26] ** 4,
    (z) => z[24] * z[25],
    (z) => z[24] * z[26] * Math.sign(z[21] * z[23]),
    (z) => z[25] * z[26] * Math.sign(z[19] * z[20]),
    (z) => z[24] * z[26] * Number(z[21] < 0 && z[23] < 0),
    (z) => Number(z.reduce((sum, value) => sum + value, 0) < -12),
  ];
  for (const statistic of statistics) {
    const [ours, theirs] = [fast.map(statistic), plain.map(statistic)];
    expect(Math.abs(mean(ours) - mean(theirs))).toBeLessThan(
      4 * Math.sqrt((variance(ours) + variance(theirs)) / paths),
    );
  }
});

describe('estimates', () => {
  const expectRecovered = (fitted, truth) => {
    for (const [name, value] of Object.entries(truth)) {
      expect(
        Math.abs(fitted.parameters[name] - value) / fitted.robustStandardErrors[name],
        name,
      ).toBeLessThan(3.5);
    }
  };

  test.each([
    [{ innovations: 't' }, { a: [0.04], b: [0.93], nu: 7 }, { 'dcc.a': 0.04, 'dcc.b': 0.93, 'dcc.nu': 7 }],
    [{ distribution: 't' }, { a: [0.04], b: [0.93], nu: 7 }, { 'dcc.a': 0.04, 'dcc.b': 0.93, 'dcc.nu': 7 }],
    [{ likelihood: 'composite' }, { a: [0.04], b: [0.93] }, { 'dcc.a': 0.04, 'dcc.b': 0.93 }],
    [
      { correlation: 'adcc', fallTarget: 'raw' },
      { a: [0.02], g: [0.06], b: [0.9] },
      { 'dcc.a': 0.02, 'dcc.g': 0.06, 'dcc.b': 0.9 },
    ],
  ])('with %j recover the coefficients of a known process', async (options, process, truth) => {
    const data = panel(Float64Array.from(plainPath(6000, process, new RandomStream(1)).flat()), 3);
    expectRecovered(await dcc(options).fit(data), truth);
  });

  test('recover those of a path that the model itself simulated', async () => {
    const first = await dcc().fit(
      panel(Float64Array.from(plainPath(2000, { a: [0.05], b: [0.9] }, new RandomStream(1)).flat()), 3),
    );
    const again = await dcc().fit(panel(first.simulate({ horizon: 6000, paths: 1 }).returns, 3));
    expectRecovered(again, { 'dcc.a': first.parameters['dcc.a'], 'dcc.b': first.parameters['dcc.b'] });
  });
});

const market = sampleMarket({ rows: 1000, assets: 3 });

test('a copula keeps the marginal distribution that garch gives each asset', async () => {
  const skewed = marketOf({
    A: assetReturns(market, 'A').map((r) => (r < 0 ? 1.6 * r : r)),
    B: assetReturns(market, 'B'),
  });
  const joint = await dcc({ distribution: 'skew-t' }).fit(skewed);
  const [alone] = forecastRisk(
    await garch({ distribution: 'skew-t' }).fit(selectColumns(skewed, { assets: ['A'] })),
    { levels: [0.99] },
  );
  const hits = atStep(joint.simulate({ horizon: 1, paths: 100_000 }), 0).filter(
    (r) => Math.expm1(r) < -alone.var,
  );
  expect(Math.abs(hits.length - 1000)).toBeLessThan(4 * Math.sqrt(990));
});

test('an update moves the correlation by the recursion', async () => {
  const data = panel(
    Float64Array.from(plainPath(1500, { a: [0.05], b: [0.9] }, new RandomStream(1)).flat()),
    3,
  );
  const fitted = await dcc({ start: 'backcast' }).fit(sliceRows(data, 0, 1400));
  const { lines } = fitted.views(data).find((view) => view.title === 'Mean correlation');
  const matrix = fitted.update(sliceRows(data, 1400, 1499)).correlation();
  expect((matrix[1] + matrix[2] + matrix[5]) / 3).toBeCloseTo(lines[0].values[1499], 8);
});

test('a running mean adds each shock divided by the number of rows so far', async () => {
  const [plain, running] = await Promise.all(
    [false, true].map((runningMean) => dcc({ runningMean }).fit(market)),
  );
  const [before, after] = [plain, running].map((fitted) => fitted.simulate({ horizon: 2, paths: 1 }).returns);
  expect(after[3] - before[3]).toBeCloseTo((before[0] - plain.parameters['A.mu']) / 1001, 15);
});

test.each(['normal', 'empirical'])(
  'more assets than days work with %s innovations, and the method is named',
  async (distribution) => {
    const wide = sampleMarket({ rows: 100, assets: 110 });
    const fitted = await dcc({ distribution }).fit(wide);
    expect(fitted.diagnostics.details.likelihood).toBe('composite');
    // All true correlations are equal, so the differences between their estimates are almost entirely noise.
    expect(fitted.diagnostics.details.shrinkage).toBeGreaterThan(0.8);
    expect(
      Math.abs(
        meanCorrelation(fitted.simulate({ horizon: 3, paths: 500 }).returns, 110) -
          meanCorrelation(wide.returns, 110),
      ),
    ).toBeLessThan(0.1);
    await expect(dcc({ shrinkage: 0 }).fit(wide)).rejects.toThrow(/singular. Set shrinkage/);
  },
);

test('a duplicated column is refused by name', async () => {
  const [A, B] = [assetReturns(market, 'A'), assetReturns(market, 'B')];
  await expect(dcc().fit(marketOf({ A, B, C: A.map((r) => -2 * r) }))).rejects.toThrow(
    /"A" and "C" move as one/,
  );
});

test.each([{}, { distribution: 't' }, { distribution: 'empirical' }])(
  'with %j, three zeros in ten give a finite fit and a warning',
  async (options) => {
    const random = new RandomStream(1);
    const fitted = await dcc(options).fit(
      panel(
        market.returns.map((r) => (random.uniform() < 0.3 ? 0 : r)),
        3,
      ),
    );
    expect(fitted.diagnostics.warnings).toContainEqual(expect.stringContaining('exactly zero'));
    expect(forecastRisk(fitted, { horizon: 5, paths: 2000 })[1].es).toBeLessThan(1);
  },
);

describe.skipIf(!hasSharedData)('on real data', () => {
  test("a and b are within 0.002 of those of rmgarch, and neither stage's likelihood is lower", async () => {
    const { data, fits, margins } = sharedReference('dcc');
    expect(fits).toHaveLength(8);
    const layout = layoutOf(garch({ start: 'sample' }).options, []);
    for (const theirs of fits) {
      const assets = data.columns.slice(0, theirs.assets);
      const stocks = scaled(sharedMarket(data.file, { assets, priceRange: data.priceRange }), 100);
      const model = dcc({
        correlation: theirs.model.toLowerCase(),
        innovations: theirs.distribution === 'mvt' ? 't' : 'normal',
        start: 'sample',
      });
      const { parameters } = await model.fit(stocks);
      for (const name of ['a', 'b'])
        expect(Math.abs(parameters[`dcc.${name}`] - theirs.params[name])).toBeLessThan(0.002);

      // A two-stage fit does not maximise the total likelihood, and better margins can even lower it. Each
      // stage is therefore compared separately.
      const theirMargins = assets.reduce((sum, asset) => sum + margins[asset].logLikelihood, 0);
      expect((await garch({ start: 'sample' }).fit(stocks)).diagnostics.logLikelihood).toBeGreaterThanOrEqual(
        theirMargins,
      );
      const columns = assets.map((asset) => {
        const { mu, omega, alpha1, beta1 } = margins[asset];
        return replay(
          layout,
          Float64Array.of(mu, omega, alpha1, beta1),
          seriesOf(assetReturns(stocks, asset), new Float64Array(0)),
        ).standardized;
      });
      const residuals = stocks.returns.map(
        (_, at) => columns[at % assets.length][Math.floor(at / assets.length)],
      );
      const { gain } = estimateCorrelation(residuals, structureOf(model.options, assets.length), {
        composite: false,
        shrinkage: 0,
      });
      // The search stops when it expects to gain less than 1e-6.
      expect(theirMargins + gain).toBeGreaterThan(theirs.logLikelihoodZeroStart - 1e-6);
    }
  });

  test('long paths of 64 FTSE stocks keep the mean correlation within 0.1', async () => {
    const stocks = sharedMarket('ftse100-64.csv', { priceRange: ['2014-01-01', '2020-12-31'] });
    const fitted = await dcc().fit(stocks);
    const along = [0, 1, 2].map((firstPath) =>
      meanCorrelation(fitted.simulate({ horizon: stocks.rows, paths: 1, firstPath }).returns, 64),
    );
    expect(Math.abs(mean(along) - meanCorrelation(stocks.returns, 64))).toBeLessThan(0.1);
  });
});
