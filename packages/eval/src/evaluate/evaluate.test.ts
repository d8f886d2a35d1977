import { assetReturns, createMarketData, selectColumns, sliceRows } from '@esg/core';
import { hasSharedData, sharedMarket } from '@esg/dev';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../../test/helpers.js';
import { clustered, marketOf, noise, pathsOf, replay, scenariosOf } from '../../test/processes.js';
import { moments } from '../describe/moments.js';
import { evaluate } from './evaluate.js';
import { checkMemorisation } from './memorisation.js';

const truth = clustered(3);
const data = marketOf(truth, 630, 1);
const draw = (process, paths, horizon) => scenariosOf(pathsOf(process, paths, horizon, 2), data.assets);

/** A stub with only those members of a model that `evaluate` uses. */
function modelOf(processOf, fittedRows = []) {
  const model = {
    label: 'toy',
    minimumRows: 1,
    fit: async (rows) => {
      fittedRows.push(rows.rows);
      return {
        model,
        assets: rows.assets,
        dataRange: { fitEnd: rows.dates?.at(-1) ?? null },
        diagnostics: { warnings: ['From the fit.'] },
        simulate: ({ paths, horizon, seed }) =>
          scenariosOf(pathsOf(processOf(rows), paths, horizon, seed), rows.assets),
      };
    },
  };
  return model;
}

describe('evaluate', () => {
  it('finds no gap between the sample and itself, and calls it a copy', async () => {
    const result = await evaluate(scenariosOf([data.returns], data.assets), data);
    expect(result).toMatchObject({
      stylizedFacts: { meanGap: 0 },
      correlation: { meanGap: 0 },
      signature: { passRate: 1 },
      drawdown: { maxKs: 0 },
      memorisation: { memorised: true, copiedShare: 1 },
      warnings: [],
    });
    const { sd } = moments(assetReturns(data, 'A2'));
    expect(result.assets[1]).toMatchObject({
      ks: 0,
      wasserstein: 0,
      statistics: { sd: { sample: sd, generated: { mean: sd, sd: 0 } } },
    });
    const { name, qq, ...charts } = result.charts.assets[1];
    expect(qq.reference).toEqual(qq.sample);
    for (const chart of Object.values(charts)) expect(chart.generated).toEqual(chart.sample);
    expect(result.charts.portfolioDrawdown.generated).toEqual([result.charts.portfolioDrawdown.sample]);
  });

  it.each([
    [20, 630],
    [10, 1500],
    [600, 21],
    [3000, 1],
  ])('recovers a known distribution from %i paths of %i steps', async (paths, horizon) => {
    const result = await evaluate(draw(truth, paths, horizon), data);
    expectClose(result.correlation.generated.mean, 0.5, 0.1);
    expectClose(result.assets[0].statistics.sd.generated.mean, 0.01, 0.1);
    expect(result.window).toBe(Math.min(horizon, 21));
    expect(result.warnings.some((warning) => warning.includes('joined end to end'))).toBe(horizon < 630);
    if (horizon === 1)
      expect(result.warnings.at(-1)).toMatch(/There is no memorisation result.*longer paths/);
    else expect(result.memorisation.memorised).toBe(false);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  it('does not mistake the order of short paths for autocorrelation', async () => {
    const sorted = pathsOf(noise(0.01, 3), 6300, 1, 2).sort((a, b) => a[0] - b[0]);
    const { charts } = await evaluate(scenariosOf(sorted, data.assets), data);
    expect(Math.abs(charts.assets[0].autocorrelation.generated[1])).toBeLessThan(0.05);
  });

  it('matches assets by name, and says which it left out', async () => {
    const reordered = selectColumns(data, { assets: ['A3', 'A2', 'A1'] });
    const result = await evaluate(scenariosOf([reordered.returns], ['A3', '__proto__', 'A1']), data);
    expect(result.assets.map(({ name, ks }) => [name, ks])).toEqual([
      ['A1', 0],
      ['A3', 0],
    ]);
    expect(result.warnings[0]).toMatch(/are left out.*"__proto__", "A2"/);
  });

  it('has no correlation for one asset, and warns of percent', async () => {
    const result = await evaluate(scenariosOf(pathsOf(noise(1), 3, 630, 2), ['A1']), data);
    expect(result.correlation).toEqual({ sample: null, generated: null, meanGap: null });
    expect(result.warnings.join()).toMatch(/not percent or prices/);
    expect(result.signature.passRate).toBe(0);
  });

  it('leaves out generated series that never move, and says so', async () => {
    const result = await evaluate(scenariosOf([data.returns, data.returns.map(() => 0)], data.assets), data);
    expect(result).toMatchObject({ stylizedFacts: { meanGap: 0 }, correlation: { meanGap: 0 } });
    expect(result.warnings[0]).toMatch(/never move/);
  });

  it('refuses what cannot be judged', async () => {
    const scenarios = draw(truth, 5, 21);
    const flat = createMarketData({ returns: { A1: new Array(100).fill(0) } });
    await expect(evaluate(scenarios, flat)).rejects.toThrow(/"A1" is not defined/);
    await expect(evaluate(scenarios, sliceRows(data, 0, 29))).rejects.toThrow(/at least 30/);
    await expect(evaluate({ ...scenarios, assets: ['X', 'Y', 'Z'] }, data)).rejects.toThrow(/same names/);
    await expect(evaluate(draw(truth, 2, 5), data)).rejects.toThrow(/too few to judge/);
    await expect(evaluate(draw(noise(0, 3), 5, 21), data)).rejects.toThrow(/never vary/);
    await expect(evaluate(draw(noise(1e90, 3), 5, 21), data)).rejects.toThrow(/explodes/);
    await expect(evaluate(scenarios, data, { window: 22 })).rejects.toThrow(/at most 21/);
    await expect(evaluate(scenarios, data, { paths: 9 })).rejects.toThrow(/apply only to a model/);
    await expect(evaluate(scenarios, data, { holdout: 600 })).rejects.toThrow(/at most 525/);
  });
});

describe('path probabilities', () => {
  const mixture = (count, horizon, calmShare) =>
    scenariosOf(
      [...pathsOf(truth, count, horizon, 2), ...pathsOf(noise(0.05, 3), count, horizon, 3)],
      data.assets,
      Array.from({ length: 2 * count }, (_, i) => (i < count ? calmShare : 1 - calmShare) / count),
    );

  it('of 0 remove a path from every figure', async () => {
    const { scenarios, ...expected } = await evaluate(draw(truth, 4, 630), data);
    expect(await evaluate(mixture(4, 630, 1), data)).toMatchObject(expected);
  });

  it('of 3 to 1 count as three copies', async () => {
    const [a, b] = [truth, noise(0.02, 3)].map((process) => pathsOf(process, 1, 630, 2)[0]);
    const figures = async (scenarios) => {
      const { assets, charts, correlation, stylizedFacts } = await evaluate(scenarios, data);
      const { statistics, ks, wasserstein, drawdown, ivar } = assets[0];
      const { name, ...curves } = charts.assets[0];
      const flatten = (value) =>
        typeof value === 'number' ? [value] : Object.values(value).flatMap(flatten);
      const { qq, ...averaged } = curves;
      return flatten([
        statistics,
        ks,
        wasserstein,
        drawdown.statistic,
        ivar,
        averaged,
        correlation,
        stylizedFacts,
      ]);
    };
    expectClose(
      await figures(scenariosOf([a, b], data.assets, [0.75, 0.25])),
      await figures(scenariosOf([a, a, a, b], data.assets)),
      1e-10,
      1,
    );
  });

  it('determine which paths are drawn and joined', async () => {
    const [calm, wild] = await Promise.all(
      [0.9999, 0.0001].map((share) => evaluate(mixture(300, 21, share), data)),
    );
    expectClose(
      [calm, wild].map(({ assets }) => assets[0].statistics.sd.generated.mean),
      [0.01, 0.05],
      0.1,
    );
    expect(wild.signature.passRate).toBe(0);
    expect(calm.assets[0].signature.statistic).toBeLessThan(wild.assets[0].signature.statistic / 5);
    expect(calm.charts.assets[0].qq.reference.at(-10)).toBeLessThan(0.04);

    const paths = [...pathsOf(replay(data), 50, 21, 2), ...pathsOf(truth, 50, 21, 2)];
    const copied = (share) =>
      checkMemorisation(
        scenariosOf(
          paths,
          data.assets,
          paths.map((_, i) => (i < 50 ? share : 1 - share) / 50),
        ),
        data,
      ).copiedShare;
    expectClose([copied(0.999), copied(0.001)], [1, 0], 0.03, 1);
  });
});

describe('a model', () => {
  it('scores as its own scenarios do, and is fitted again without the held-out rows', async () => {
    const fittedRows = [];
    const result = await evaluate(
      modelOf(() => truth, fittedRows),
      data,
      { paths: 5, seed: 2 },
    );
    expect(fittedRows).toEqual([630, 504]);
    expect(result).toMatchObject({
      model: 'toy',
      warnings: ['From the fit.'],
      memorisation: { baseline: 'held-out', memorised: false },
    });
    expect(result.assets).toEqual((await evaluate(draw(truth, 5, 630), data, { seed: 2 })).assets);
  });

  it('fails the memorisation check if it replays history, even blurred or rescaled', async () => {
    const rescaled = (rows) => (steps, random) => replay(rows)(steps, random).map((r) => 3 * r);
    for (const processOf of [replay, (rows) => replay(rows, 0.004), rescaled]) {
      const { memorisation } = await evaluate(modelOf(processOf), data, { horizon: 21, paths: 60 });
      expect(memorisation).toMatchObject({ baseline: 'held-out', memorised: true });
      expect(memorisation.pValue).toBeLessThan(0.001);
    }
  });

  it('fails the memorisation check if only the fit to all rows copies', async () => {
    const model = modelOf((rows) => (rows.rows === data.rows ? replay(rows) : truth));
    const { memorisation } = await evaluate(model, data, { horizon: 21, paths: 60 });
    expect(memorisation).toMatchObject({ baseline: 'leave-one-out', memorised: true });
  });

  it('keeps a result when too few rows are held out', async () => {
    const { memorisation, warnings } = await evaluate(
      modelOf(() => truth),
      data,
      { paths: 2, holdout: 10 },
    );
    expect(memorisation.baseline).toBe('leave-one-out');
    expect(warnings.at(-1)).toMatch(/without held-out rows.*needs 105/);
  });

  it('does not fail the memorisation check for having low volatility', () => {
    expect(checkMemorisation(draw(noise(1e-5, 3), 50, 21), data).memorised).toBe(false);
  });

  it('does not count rows that it was fitted to as held out', async () => {
    const dates = Array.from({ length: 630 }, (_, t) => new Date(t * 86_400_000).toISOString().slice(0, 10));
    const dated = { ...data, dates };
    const fitted = await modelOf(() => truth).fit(dated);
    await expect(evaluate(fitted, dated, { holdout: 126 })).rejects.toThrow(/has seen the rows/);
  });
});

describe.skipIf(!hasSharedData)('on 20 US stocks, 2014 to 2020', () => {
  const stocks = () => sharedMarket('us-stocks-20.csv', { priceRange: ['2013-12-31', '2020-12-31'] });

  it('independent normal noise of the right volatility scores badly', async () => {
    const panel = stocks();
    const sds = panel.assets.map((name) => moments(assetReturns(panel, name)).sd);
    const paths = pathsOf(noise(1, 20), 5, panel.rows, 1).map((path) =>
      path.map((z, at) => z * sds[at % 20]),
    );
    const result = await evaluate(scenariosOf(paths, panel.assets), panel);
    expect(result.stylizedFacts.meanGap).toBeGreaterThan(0.4);
    expect(result.correlation.meanGap).toBeGreaterThan(0.3);
    expect(result.signature.passRate).toBeLessThan(0.5);
    expect(result.drawdown.passRate).toBeLessThan(0.5);
    expect(result.memorisation.memorised).toBe(false);
  });

  it('replayed history fails the memorisation check', () => {
    const panel = stocks();
    const training = sliceRows(panel, 0, 1400);
    const scenarios = scenariosOf(pathsOf(replay(training), 20, 63, 1), panel.assets);
    expect(checkMemorisation(scenarios, training, { heldOut: sliceRows(panel, 1400) })).toMatchObject({
      memorised: true,
      copiedShare: 1,
    });
  });
});
