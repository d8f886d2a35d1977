import { RandomStream } from '@esg/core';
import { expect, it } from 'vitest';
import { backtestVar } from './backtest-var.js';

const constant = (length, value) => new Array(length).fill(value);

it('names a test if and only if it rejects', () => {
  const seen = new Set();
  for (let seed = 0; seed < 40; seed++) {
    const random = new RandomStream(seed);
    const burst = 1 + (seed % 4);
    const pnl = Array.from({ length: 200 }, (_, day) => random.normal() * (day % 100 < 15 ? burst : 0.9));
    const { levels, verdict } = backtestVar({
      pnl,
      levels: [{ level: 0.95, var: constant(200, 1.645), es: constant(200, 2.063) }],
    });
    const [{ shortfall, ...level }] = levels;
    const tests = {
      independence: level.independence,
      duration: level.duration,
      'dynamic quantile': level.dynamicQuantile,
      Christoffersen: level.christoffersen,
      'first failure': level.firstFailure,
      'McNeil-Frey': shortfall.mcNeilFrey,
      'unscaled McNeil-Frey': shortfall.mcNeilFreyUnscaled,
      'Acerbi-Székely Z1': shortfall.acerbiSzekelyZ1,
      'Acerbi-Székely Z2': shortfall.acerbiSzekelyZ2,
    };
    for (const [name, { pValue }] of Object.entries(tests)) {
      const rejects = (pValue ?? 1) < 0.05;
      expect(new RegExp(`(\\(|; )${name} p`).test(verdict[0]), name).toBe(rejects);
      if (rejects) seen.add(name);
    }
  }
  expect(seen.size).toBeGreaterThanOrEqual(8);
});

it('names the one loss that makes the ES too small', () => {
  const pnl = Array.from({ length: 500 }, (_, day) => (day % 100 === 70 ? -2.5 : Math.sin(day * day)));
  const levels = [{ level: 0.99, var: constant(500, 2.3), es: constant(500, 2.6) }];
  expect(backtestVar({ pnl: pnl.with(170, -39), levels }).verdict[0]).toMatch(
    /The ES was too small.*Z1 p < 0.001.*forecast 171 was 15 times the ES/,
  );
});

it('leaves out gaps only when asked to, and then tests the other days as if there were no gaps', () => {
  const pnl = Array.from({ length: 100 }, (_, day) => Math.sin(day * day));
  const series = { pnl: [...pnl, -5, NaN], levels: [{ level: 0.9, var: [...constant(100, 0.9), NaN, 1] }] };
  expect(() => backtestVar(series)).toThrow(/NaN/);
  const result = backtestVar(series, { missing: 'skip' });
  expect(result.levels).toEqual(
    backtestVar({ pnl, levels: [{ level: 0.9, var: constant(100, 0.9) }] }).levels,
  );
  expect(result.leftOut).toMatchObject({ warmUp: 0, withoutForecast: 1, withoutPnl: 1 });
  expect(result.leftOut.levels[0].trafficLight.exceedances).toBe(result.levels[0].exceedances + 1);
});
