import { describe, expect, it } from 'vitest';
import { createMarketData } from '../data/market-data.js';
import { createScenarioSet } from '../data/scenario-set.js';
import { RandomStream } from '../numerics/random.js';
import { scheduleOf } from '../paths/flows.js';
import { forCashFlowModel } from './cash-flow-model.js';
import { survivalOf } from './mortality.js';
import { project, replayPlan } from './project.js';

const onCurve = (name) => ({ kind: 'rate', curve: { name, quote: 'zero', tenor: 10 } });
const FACTORS = {
  A: { kind: 'price' },
  CPI: { kind: 'inflation' },
  USD: onCurve('USD'),
  EUR: onCurve('EUR'),
  BAA: { kind: 'rate', role: 'spread' },
  EURUSD: { kind: 'price', role: 'exchange-rate', pair: { unit: 'EUR', quote: 'USD' } },
};

/** Flat zero curves of 4% and 1%, and a spread of 2%. `moves` gives a step's simple returns and changes by name. */
function scenarios(moves, { years = 4, stepsAYear = 1, paths = 1 } = {}) {
  const horizon = years * stepsAYear;
  const rows = Array.from({ length: paths * horizon }, (_, at) => {
    const own = moves(at % horizon, Math.floor(at / horizon));
    return Object.entries(FACTORS).map(([name, { kind }]) =>
      (kind === 'rate' ? Number : Math.log1p)(own[name] ?? 0),
    );
  });
  return createScenarioSet({
    assets: Object.keys(FACTORS),
    factors: Object.values(FACTORS),
    returns: Float64Array.from(rows.flat()),
    lastPrices: [1, 1, 0.04, 0.01, 0.02, 1],
    ...{ horizon, stepsAYear },
  });
}

function noisy(paths = 200) {
  const random = new RandomStream(1);
  return scenarios(() => ({ A: Math.expm1(0.05 + 0.2 * random.normal()), CPI: 0.03 * random.uniform() }), {
    years: 20,
    paths,
  });
}

const PLAN = { allocation: { A: 1 }, initial: 1000, years: 4 };
const medians = (rows) => rows.map(({ p50 }) => p50);
const nominal = ({ years }) => years.map((row) => row.nominal.p50);
const near = (values) => values.map((value) => expect.closeTo(value, 8));

describe('flows', () => {
  it('are paid from their start up to their end, with or without inflation', () => {
    const flows = [
      { name: 'pension', amount: 100, from: 2 },
      { name: 'loan', amount: -50, to: 2, indexed: false },
    ];
    const projection = project(
      scenarios(() => ({ A: 0.1, CPI: 0.02 })),
      { ...PLAN, flows },
    );
    const second = (950 * 1.1 - 50) * 1.1;
    const third = (second + 100 * 1.02 ** 2) * 1.1;
    expect(nominal(projection)).toEqual(near([1045, second, third, (third + 100 * 1.02 ** 3) * 1.1]));
    expect(medians(projection.spending)).toEqual(near([50, 50 / 1.02, 0, 0]));
    expect(projection.flows.map(({ total }) => total)).toEqual([200, -100]);
  });

  it('that sum to a constant give the same result as that constant', () => {
    const [paths, plan] = [noisy(), { ...PLAN, years: 20 }];
    const flows = [
      { name: 'early', amount: -60, to: 7 },
      { name: 'late', amount: -90, from: 7 },
      { name: 'pension', amount: 30, from: 7 },
    ];
    const [listed, constant] = [{ flows }, { withdraw: 60 }].map((way) =>
      project(paths, { ...plan, ...way }),
    );
    expect(constant.ruinProbability).toBeGreaterThan(0.1);
    expect(listed.years).toEqual(constant.years);
  });

  it('total their amount times their duration, for steps of any length', () => {
    const random = new RandomStream(2);
    for (let trial = 0; trial < 50; trial++) {
      const [from, length] = [5 * random.uniform(), 5 * random.uniform()];
      const { indexed } = scheduleOf(
        [{ name: 'a', amount: 3, from, to: from + length }],
        [1, 4, 12][trial % 3],
        10,
      );
      expect(indexed.reduce((a, b) => a + b)).toBeCloseTo(3 * length, 10);
    }
  });

  it('give a safe withdrawal that ruins exactly the allowed share of paths', () => {
    const plan = { ...PLAN, years: 20, flows: [{ name: 'pension', amount: 30, from: 7 }] };
    const { amount } = project(noisy(), plan).safeWithdrawal;
    expect(project(noisy(), { ...plan, withdraw: amount }).ruinProbability).toBeCloseTo(0.05, 10);
  });

  it('are refused if nothing can be paid, and warned of if they look like ages', () => {
    const run = (flow) =>
      project(
        scenarios(() => ({})),
        { ...PLAN, flows: [{ name: 'a', amount: 1, ...flow }] },
      );
    expect(() => run({ from: 2, to: 2 })).toThrow(/write 2 and 3/);
    expect(run({ from: 67 }).warningDetails[0].code).toBe('FLOWS_AFTER_PLAN');
  });
});

describe('flexible spending', () => {
  const paths = scenarios((step) => ({ A: [-0.3, 0.2, 1, 0][step] }));

  it('is cut and raised at its guardrails', () => {
    // The withdrawal is 7.5% of the wealth after the fall, 6.05% a year later and 2.9% after the rise. The
    // guardrails are 4% and 6%.
    const { spending, spendingCuts } = project(paths, { ...PLAN, withdraw: 50, spending: 'guardrails' });
    expect(medians(spending)).toEqual(near([50, 45, 40.5, 44.55]));
    expect([spendingCuts.probability, spendingCuts.years, spendingCuts.deepest.p50]).toEqual(
      near([1, 3, 0.19]),
    );
  });

  it('keeps its share of the wealth', () => {
    const expected = near([50, 50 * 0.95 * 0.7, 50 * 0.95 ** 2 * 0.84, 50 * 0.95 ** 3 * 1.68]);
    for (const first of [{ withdraw: 50 }, { withdrawShare: 0.05 }])
      expect(medians(project(paths, { ...PLAN, ...first, spending: 'percent' }).spending)).toEqual(expected);
  });
});

describe('lives', () => {
  it('weight a ruin by the probability that someone is still alive', () => {
    const lifeTables = [0.1, 0.2].map((rate) => ({
      name: 'table',
      firstAge: 60,
      deathRates: Array(20).fill(rate),
    }));
    const plan = { ...PLAN, withdraw: 400, ages: [65, 63], lifeTables };
    const { ruinWhileAlive, aliveAtEnd } = project(
      scenarios(() => ({})),
      plan,
    );
    expect([ruinWhileAlive, aliveAtEnd]).toEqual(
      near([2, 4].map((years) => 1 - (1 - 0.9 ** years) * (1 - 0.8 ** years))),
    );
  });

  it('last about as long by default as in the US table, whose men and women have 17.5 and 20.1 years at 65', () => {
    const years = survivalOf([65], undefined, 720, 12).reduce((a, b) => a + b) / 12;
    expect(Math.abs(years - 18.8)).toBeLessThan(0.5);
  });
});

describe('liabilities', () => {
  it('are paid when due, and discounted on the curve of each year', () => {
    const liabilities = [
      { name: 'soon', amount: 100, from: 1, to: 2, indexed: false },
      { name: 'late', amount: 1000, from: 5, to: 6 },
    ];
    const paths = scenarios((step) => ({ A: 0.1, CPI: 0.02, USD: step === 0 ? 0.01 : 0 }), { years: 2 });
    const projection = project(paths, { ...PLAN, years: 2, liabilities });
    const late = 1000 * 1.02 ** 5;
    expect(projection.liabilities.presentValue).toBeCloseTo(100 * Math.exp(-0.04) + late * Math.exp(-0.2), 8);
    expect(medians(projection.fundingRatio)).toEqual(
      near([1100 / (100 + late * Math.exp(-0.2)), 1100 / (late * Math.exp(-0.15))]),
    );
  });
});

describe('funds', () => {
  const earned = (name, moves) =>
    project(
      scenarios(() => moves, { years: 1 }),
      { ...PLAN, years: 1, allocation: { [name]: 1 } },
    ).holdings[0].mean;

  it('of corporate bonds earn their spread less defaults, and lose when it widens', () => {
    expect(earned('bond:1Y+BAA', {}) / earned('bond:1Y', {})).toBeGreaterThan(1);
    expect(earned('cash', {})).toBeCloseTo(Math.expm1(0.04), 10);
    expect(earned('bond:1Y+BAA', {})).toBeCloseTo(Math.expm1(0.06 - 0.35 * 0.02), 10);
    expect(earned('bond:10Y+BAA', { BAA: 0.01 }) - earned('bond:10Y+BAA', {})).toBeLessThan(-0.06);
  });

  it('in another currency earn its yields, and move with it', () => {
    expect(earned('cash:EUR', { EURUSD: 0.1 })).toBeCloseTo(1.1 * Math.exp(0.01) - 1, 10);
  });

  it('are exported beside the factors, in longer steps', () => {
    const months = scenarios(() => ({ A: 0.01 }), { years: 2, stepsAYear: 12 });
    const { assets, returns, horizon, stepsAYear } = forCashFlowModel(months, {
      funds: ['cash'],
      joinSteps: 12,
    }).scenarios;
    expect([assets.at(-1), horizon, stepsAYear]).toEqual(['cash', 2, 1]);
    expect([returns[7], returns[13]]).toEqual(near([12 * Math.log(1.01), 0.04]));
  });
});

describe('other allocations', () => {
  const plan = { allocation: { A: 0.5, cash: 0.5 }, initial: 1000, years: 20, withdraw: 62 };

  it('give the results of separate runs, with a more precise difference', () => {
    const allocation = { A: 0.6, cash: 0.4 };
    const [own, alone] = [
      project(noisy(), plan, { versus: [allocation] }),
      project(noisy(), { ...plan, allocation }),
    ];
    const [{ ruinProbability, difference, differenceError, wealth }] = own.versus;
    expect([ruinProbability, difference]).toEqual(
      near([alone.ruinProbability, alone.ruinProbability - own.ruinProbability]),
    );
    expect(wealth).toEqual(alone.years[19].real);
    expect(differenceError).toBeLessThan(
      Math.hypot(own.ruinProbabilityError, alone.ruinProbabilityError) / 2,
    );
  });

  it('are searched for the lowest chance of ruin', () => {
    const best = (withdraw) => project(noisy(), { ...plan, withdraw }, { search: 'A' }).search.best;
    // Cash can pay about 63 a year. It is safe for a smaller withdrawal, and certain to run out for a much
    // larger one.
    expect(best(55)).toBeLessThan(0.25);
    expect(best(95)).toBeGreaterThan(0.75);
  });
});

describe('a price index', () => {
  const history = (level) =>
    createMarketData({
      prices: { A: Array(61).fill(1), CPI: Array.from({ length: 61 }, (_, month) => level(month)) },
      factors: { CPI: { kind: 'inflation' } },
      frequency: 'monthly',
    });

  it('is spliced where it was rebased', () => {
    const { inflation, warningDetails } = replayPlan(
      history((month) => 1.002 ** month * (month < 30 ? 120 : 100)),
      PLAN,
    );
    expect(inflation.mean).toBeCloseTo(1.002 ** 12 - 1, 10);
    expect(warningDetails[0].code).toBe('INDEX_REBASED');
  });

  it('is refused if it is the rate of inflation', () => {
    expect(() =>
      replayPlan(
        history((month) => 2 + Math.sin(month)),
        PLAN,
      ),
    ).toThrow(/rate of inflation/);
  });
});
