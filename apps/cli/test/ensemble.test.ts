// The ensemble with its real members, which @esg/backtest may not import.
import { createEnsemble } from '@esg/backtest';
import { classicalModels, fhs, garch, multiscale } from '@esg/classical';
import { forecastRisk, restoreModel, selectColumns, sliceRows } from '@esg/core';
import { conformanceChecks, sampleMarket } from '@esg/core/conformance';
import { modelOf } from '@esg/jobs/internal';
import { describe, expect, it } from 'vitest';

const ensemble = createEnsemble(classicalModels);
const models = [...classicalModels, ensemble];

describe.each([
  ['the default', ensemble(), { rows: 330 }],
  [
    'a member without a finite law',
    ensemble({ members: ['historical', 'garch:variance=gjr,distribution=t'], memory: 20 }),
    { assets: 1, rows: 300 },
  ],
])('%s', (_, model, settings) => {
  for (const { name, run } of conformanceChecks(model, models, settings)) it(name, run);
});

const data = sampleMarket({ rows: 300, assets: 2 });
const membersOf = ({ diagnostics }) =>
  Object.entries(diagnostics.details).flatMap(([key, label]) => (key.startsWith('member') ? [label] : []));

describe('the default members', () => {
  it('use a volatility index, and follow a what-if level at every horizon', async () => {
    const fitted = await ensemble().fit(data);
    for (const horizon of [1, 5]) {
      const [calm, wild] = [12, 40].map(
        (VIX) => forecastRisk(fitted, { horizon, paths: 4000, given: { VIX } })[1].var,
      );
      expect(wild / calm).toBeGreaterThan(2);
    }
  });

  it('leave out a condition that is not a volatility, and say so, unless told', async () => {
    const renamed = { ...data, conditions: ['RATE'], conditionRoles: ['rate'] };
    const fitted = await ensemble().fit(renamed);
    expect(forecastRisk(fitted)).toEqual(
      forecastRisk(await ensemble().fit(selectColumns(data, { conditions: [] }))),
    );
    expect(fitted.diagnostics.warnings).toContainEqual(expect.stringMatching(/uses "RATE".*index=NAME/));
    expect(() => fitted.nextStep({ RATE: 3 })).toThrow(/No member of the ensemble follows "RATE"/);
    expect(forecastRisk(await ensemble({ index: 'RATE' }).fit(renamed))).toEqual(
      forecastRisk(await ensemble().fit(data)),
    );
    await expect(ensemble({ index: 'VIX' }).fit(renamed)).rejects.toThrow(
      /"VIX" is not among the conditions/,
    );
  });

  it('are multiscale alone, with its numbers for the same target', async () => {
    const target = { portfolio: { weights: { A: 1, B: -1 } } };
    const [pooled, alone] = await Promise.all(
      [ensemble, multiscale].map((family) => family({ memory: 100 }).fit(data, { target })),
    );
    expect(membersOf(pooled)).toEqual(['multiscale:memory=100']);
    for (const horizon of [1, 4]) {
      const request = { ...target, horizon, paths: 500 };
      expect(forecastRisk(pooled, request)).toEqual(forecastRisk(alone, request));
    }
  });

  it('in a list without multiscale, include no GARCH on a short history, and add it at a later refit', async () => {
    const ensemble = createEnsemble([fhs, garch]);
    const short = await ensemble().fit(sliceRows(data, 0, 30));
    expect(membersOf(short).join()).not.toContain('garch');
    expect(short.diagnostics.warnings).toContainEqual(
      expect.stringContaining('leaves out its GARCH members'),
    );
    expect(forecastRisk(await ensemble().fit(data, { warmStart: short }))).toEqual(
      forecastRisk(await ensemble().fit(data)),
    );
  });
});

it('corrects named members on the book of its target', async () => {
  // The two assets move together until the last 300 rows. History therefore understates the risk of their
  // spread, but not that of equal weights.
  const market = sampleMarket({ rows: 2000, assets: 2 });
  const returns = market.returns.map((value, at) =>
    at % 2 === 1 && at < 3400 ? 0.8 * market.returns[at - 1] + 0.2 * value : value,
  );
  const drifted = { ...market, prices: null, returns };
  const portfolio = { weights: { A: 1, B: -1 } };
  const model = ensemble({ members: 'historical:window=2000', memory: 300 });
  const [told, untold] = [await model.fit(drifted, { target: { portfolio } }), await model.fit(drifted)];
  const varOf = (fitted) => forecastRisk(fitted, { portfolio, levels: [0.95] })[0].var;
  expect(varOf(told) / varOf(untold)).toBeGreaterThan(1.3);
  expect(varOf(restoreModel(JSON.parse(JSON.stringify(told)), models))).toBe(varOf(told));
  expect(varOf(await model.fit(drifted, { target: { portfolio }, warmStart: untold }))).toBe(varOf(told));
});

it('finds neural members from the command line', async () => {
  expect((await modelOf('ensemble:members=fhs+rbm')).options.members).toBe('fhs+rbm');
});
