import { describe, expect, it } from 'vitest';
import { createMarketData } from '../data/market-data.js';
import { createScenarioSet } from '../data/scenario-set.js';
import { RandomStream } from '../numerics/random.js';
import { project, replayPlan } from './project.js';

const FACTORS = [
  { kind: 'price' },
  { kind: 'price' },
  { kind: 'inflation' },
  { kind: 'rate', tenor: 0.25 },
  { kind: 'rate', tenor: 10 },
];

/** Paths of A, B, CPI, 3M and 10Y on a flat curve. `changes` gives the row of a step and a path. */
function scenarios(changes, { years = 30, stepsAYear = 12, paths = 1, level = 0.04, probabilities } = {}) {
  const horizon = years * stepsAYear;
  const rows = Array.from({ length: paths * horizon }, (_, at) =>
    changes(at % horizon, Math.floor(at / horizon)),
  );
  return createScenarioSet({
    assets: ['A', 'B', 'CPI', '3M', '10Y'],
    factors: FACTORS,
    returns: Float64Array.from(rows.flat()),
    lastPrices: [1, 1, 1, level, level],
    ...{ horizon, stepsAYear, probabilities },
  });
}

function steady(a, b, inflation, settings = {}) {
  const row = [a, b, inflation, 0, 0].map((rate) => Math.log1p(rate) / (settings.stepsAYear ?? 12));
  return scenarios(() => row, settings);
}

const last = (projection) => projection.years.at(-1);
/**
 * The final value of paying in 1 at the start of each step, if wealth is multiplied by `ratio` in each step.
 */
const annuityDue = (ratio, steps) => (ratio * (ratio ** steps - 1)) / (ratio - 1);

describe('with constant returns', () => {
  it('equals the annuity formula, whatever the step, inflation and fee', () => {
    const random = new RandomStream(1);
    for (let trial = 0; trial < 30; trial++) {
      const stepsAYear = [1, 4, 12][trial % 3];
      const [rate, inflation, fee] = [0.1, 0.05, 0.02].map((most) => most * random.uniform());
      const flow = trial % 2 ? { contribute: 7 } : { withdraw: 7 };
      const plan = { allocation: { A: 1 }, initial: 1000, years: 30, fee, ...flow };
      const projection = project(steady(rate, 0, inflation, { stepsAYear }), plan);
      const ratio = (((1 + rate) * (1 - fee)) / (1 + inflation)) ** (1 / stepsAYear);
      const [grown, annuity] = [
        1000 * ratio ** (30 * stepsAYear),
        annuityDue(ratio, 30 * stepsAYear) / stepsAYear,
      ];
      const real = grown + (trial % 2 ? 7 : -7) * annuity;
      expect(last(projection).real.p50 / real).toBeCloseTo(1, 9);
      expect(last(projection).nominal.p50 / real).toBeCloseTo((1 + inflation) ** 30, 8);
      if (flow.withdraw) expect(projection.safeWithdrawal.amount / (grown / annuity)).toBeCloseTo(1, 9);
    }
  });

  it('is ruined in the year of the first payment that cannot be made', () => {
    const plan = { allocation: { A: 1 }, initial: 100, withdraw: 10, years: 12 };
    const { years } = project(steady(0, 0, 0), plan);
    expect(years.map(({ ruinProbability }) => ruinProbability)).toEqual([...Array(10).fill(0), 1, 1]);
  });

  it('saves first and draws later', () => {
    const plan = {
      allocation: { A: 1 },
      initial: 0,
      contribute: 12,
      withdraw: 6,
      retireAfter: 20,
      years: 30,
    };
    const ratio = 1.05 ** (1 / 12);
    const expected = annuityDue(ratio, 240) * ratio ** 120 - annuityDue(ratio, 120) / 2;
    expect(last(project(steady(0.05, 0, 0), plan)).real.p50).toBeCloseTo(expected, 7);
  });

  it.each([
    [{}, ((1.1 ** (1 / 12) + 1) / 2) ** 120],
    [{ rebalance: 'yearly' }, 1.05 ** 10],
    [{ rebalance: 'never' }, (1.1 ** 10 + 1) / 2],
    [{ rebalance: 'yearly', glideTo: { B: 1 }, glideYears: 2 }, 1.05 * 1.025],
  ])('restores the weights as %j says', (rule, expected) => {
    const plan = { allocation: { A: 0.5, B: 0.5 }, initial: 1, years: 10, ...rule };
    expect(last(project(steady(0.1, 0, 0), plan)).nominal.p50).toBeCloseTo(expected, 10);
  });
});

describe('funds', () => {
  const grown = (paths, name) =>
    last(project(paths, { allocation: { [name]: 1 }, initial: 1, years: 1 })).nominal.p50;

  it.each([0.04, -0.005])('earn a flat curve of %f', (level) => {
    for (const name of ['cash', 'bond:2Y', 'bond:10Y'])
      expect(grown(steady(0, 0, 0, { level }), name)).toBeCloseTo((1 + level / 2) ** 2, 3);
  });

  it('lose as much as a par bond when the curve rises', () => {
    const paths = scenarios(() => [0, 0, 0, 0.01, 0.01], { years: 1, stepsAYear: 1 });
    const price = 0.8 + 0.2 * 1.025 ** -18;
    expect(grown(paths, 'bond:10Y')).toBeCloseTo(price + 0.04, 4);
  });
});

it('weighs paths by their probabilities, and then gives no standard error', () => {
  const paths = scenarios((_, path) => [path ? 0.01 : -0.01, 0, 0, 0, 0], {
    paths: 2,
    probabilities: [0.2, 0.8],
  });
  const projection = project(paths, { allocation: { A: 1 }, initial: 100, withdraw: 3, years: 30 });
  expect(projection).toMatchObject({ ruinProbability: expect.closeTo(0.2, 12), ruinProbabilityError: null });
});

it('finds the withdrawal that ruins the share of paths that was allowed', () => {
  const random = new RandomStream(2);
  const paths = scenarios(() => [0.05 + 0.15 * random.normal(), 0, 0.03 * random.uniform(), 0, 0], {
    paths: 1000,
    stepsAYear: 1,
  });
  const plan = { allocation: { A: 0.7, cash: 0.3 }, initial: 100, years: 30, fee: 0.01 };
  const { amount } = project(paths, plan, { chance: 0.1 }).safeWithdrawal;
  const { ruinProbability, ruinProbabilityError } = project(paths, { ...plan, withdraw: amount });
  expect(ruinProbability).toBeCloseTo(0.1, 10);
  expect(ruinProbabilityError).toBeCloseTo(Math.sqrt(0.09 / 1000), 10);
});

it('replays every start, and refuses a plan that is longer than the history', () => {
  const data = createMarketData({ prices: { A: [1, 1, 0.1, 0.1, 0.1] }, frequency: 'annual' });
  const plan = { allocation: { A: 1 }, initial: 10, withdraw: 4, years: 2 };
  // Of the three starts, only the one just before the fall still has a withdrawal to pay after the fall.
  expect(replayPlan(data, plan)).toMatchObject({ paths: 3, ruinProbability: 1 / 3 });
  expect(() => replayPlan(data, { ...plan, years: 5 })).toThrow(/needs as many years of history/);
});

it.each([
  [{ allocation: { A: 1.3, B: -0.3 } }, /neither borrows/],
  [{ allocation: { A: 60, B: 40 } }, /sums to 100/],
  [{ allocation: { CPI: 1 } }, /cannot be held/],
  [{ allocation: { 'bond:1D': 1 } }, /between one step/],
  [{ fee: 0.5 }, /0\.005/],
  [{ withdraw: -1 }, /withdraw is an amount/],
  [{ retireAfter: 30 }, /leaves none/],
  [{ fixedInflation: 0.02 }, /their own inflation/],
  [{ years: 31 }, /372 steps/],
])('refuses %j', (change, message) => {
  expect(() => project(steady(0, 0, 0), { allocation: { A: 1 }, initial: 1, years: 30, ...change })).toThrow(
    message,
  );
});
