import { createMarketData, createScenarioSet, RandomStream, sliceRows } from '@esg/core';
import { whiteNoise } from '@esg/dev';
import { describe, expect, it } from 'vitest';
import { toy } from '../../test/toy-models.js';
import {
  backtestOnScenarios,
  backtestRules,
  rebalancingRule,
  stopLossRule,
  type TradingRule,
  trendRule,
  volatilityTargetRule,
  weeklyRule,
} from '../index.js';
import { pairedDifference } from './paired-test.js';

const logs = (...growth: number[]): Float64Array => Float64Array.from(growth, Math.log);
/** A doubles and then halves, and B is constant. The two steps together last one year. */
const seesaw = createScenarioSet({
  assets: ['A', 'B'],
  horizon: 2,
  stepsAYear: 2,
  returns: logs(2, 1, 0.5, 1),
});
const codesOf = ({ warningDetails }): string[] => warningDetails.map(({ code }) => code);

/** Paths of one asset whose mean changes sign every 100 steps. */
function trending(size: number) {
  const random = new RandomStream(1);
  const returns = new Float64Array(100 * 400).map(
    (_, at) => 0.01 * random.normal() + (Math.floor(at / 100) % 2 ? size : -size),
  );
  return createScenarioSet({ assets: ['A'], horizon: 400, stepsAYear: 252, returns });
}

describe('a rule on generated histories', () => {
  it('earns what the arithmetic of rebalancing says', async () => {
    const { rules } = await backtestOnScenarios(seesaw, {
      rules: [rebalancingRule({ every: 1 }), rebalancingRule({ band: 0.2 })],
    });
    const medians = rules.map((rule) =>
      [rule.return, rule.ivar, rule.maxDrawdown, rule.turnover].map(({ p50 }) => p50),
    );
    const held = [0, 1 / 6, 1 / 3, 0];
    // After the first step A weighs two thirds, which is inside the band.
    expect(medians).toEqual(
      [held, [0.125, 0.125, 0.25, 1 / 3], held].map((row) => row.map((value) => expect.closeTo(value, 10))),
    );
  });

  it('pays for the first purchase and for each trade', async () => {
    const { rules } = await backtestOnScenarios(seesaw, {
      rules: [rebalancingRule({ every: 1 })],
      cost: 0.01,
    });
    expect(rules[0].return.p50).toBeCloseTo(-0.01, 10);
    expect(rules[1].return.p50).toBeCloseTo(0.745 * 1.5 - 0.01 * 0.5 - 1, 10);
  });

  it('weights the histories by their probabilities, and ranks the real one among them', async () => {
    const scenarios = createScenarioSet({
      assets: ['A'],
      horizon: 1,
      stepsAYear: 1,
      returns: logs(0.5, 1.1, 1.3),
      probabilities: [0.04, 0.16, 0.8],
    });
    const history = createMarketData({ returns: { A: logs(3, 1.2) } });
    const { rules } = await backtestOnScenarios(scenarios, { rules: [rebalancingRule()], history });
    const close = (value: number): unknown => expect.closeTo(value, 10);
    expect(rules[0].return).toMatchObject({
      p5: close(0.1),
      p50: close(0.3),
      history: close(0.2),
      historyRank: close(0.2),
    });
  });

  it('sees the real past and its own path up to the close, and nothing later', async () => {
    const seen: number[][] = [];
    const spy: TradingRule = {
      name: 'spy',
      decide(close) {
        seen.push([...new Float64Array(close.returns(9).buffer)]);
        return null;
      },
    };
    const scenarios = createScenarioSet({ assets: ['A'], horizon: 2, returns: Float64Array.of(0.03, 0.04) });
    await backtestOnScenarios(scenarios, {
      rules: [spy],
      history: createMarketData({ returns: { A: [0.01, 0.02] } }),
    });
    expect(seen).toEqual([[0.01, 0.02], [0.01, 0.02, 0.03], [], [0.01]]);
  });

  it('gains from trends where there are some, and warns where there are none', async () => {
    const rules = [trendRule({ lookback: 20, every: 1 })];
    const [some, none] = await Promise.all(
      [0.003, 0].map((size) => backtestOnScenarios(trending(size), { rules })),
    );
    expect(some.rules[1].earnsMore).toBeGreaterThan(0.9);
    expect(codesOf(some)).toEqual(['RULE_STARTS_LATE']);
    expect(codesOf(none)).toContain('MODEL_LACKS_TRENDS');
  });

  it('holds a target volatility, and warns that independent returns have no volatility clustering', async () => {
    const history = whiteNoise(600, 1);
    const exposures: number[] = [];
    const rule = weeklyRule(volatilityTargetRule({ target: 0.08 }));
    const spy: TradingRule = {
      ...rule,
      decide(close) {
        const weights = rule.decide(close);
        if (weights) exposures.push(weights[0]);
        return weights;
      },
    };
    const test = await backtestOnScenarios(await toy().fit(history), {
      rules: [spy],
      history,
      horizon: 200,
      paths: 20,
    });
    expect(exposures.reduce((sum, one) => sum + one) / exposures.length).toBeCloseTo(
      0.08 / (0.01 * Math.sqrt(252)),
      1,
    );
    expect(codesOf(test)).toContain('MODEL_LACKS_CLUSTERING');
  });

  it('stays in cash permanently after a stop', async () => {
    const stop = weeklyRule(({ week }) => week !== 1, { lookback: 2 });
    const history = createMarketData({ returns: { A: [0.01, -0.01] } });
    const rising = createScenarioSet({
      assets: ['A'],
      horizon: 20,
      stepsAYear: 240,
      returns: new Float64Array(20).fill(0.01),
    });
    const { rules } = await backtestOnScenarios(rising, { rules: [stop], history });
    expect(rules[1].return.p50).toBeCloseTo(Math.expm1(12 * 0.05), 9);
  });

  it('is refused where it gives the wrong number of weights, or needs days and gets half years', async () => {
    await expect(
      backtestOnScenarios(seesaw, { rules: [{ name: 'mine', decide: () => [1] }] }),
    ).rejects.toThrow(/each of the 2 assets/);
    const history = createMarketData({ returns: { A: [0.1, 0], B: [0, 0.1] } });
    await expect(
      backtestOnScenarios(seesaw, { rules: [weeklyRule(stopLossRule(), { lookback: 2 })], history }),
    ).rejects.toThrow(/daily/);
  });
});

describe('rules walked forward', () => {
  const data = whiteNoise(500, 2);
  const invested = (name: string, share: number): TradingRule => ({ name, decide: () => [share, 0] });

  it('have the returns of what they hold, and a real difference is significant', async () => {
    const { rules, comparisons } = await backtestRules(data, {
      rules: [invested('half', 0.5), invested('all', 1)],
      start: 100,
    });
    const first = sliceRows(data, 100).returns.filter((_, at) => at % 2 === 0);
    expect([...rules[1].returns]).toEqual(
      Array.from(first, (change) => expect.closeTo(Math.expm1(change), 10)),
    );
    expect(rules[0].es).toBeCloseTo(rules[1].es / 2, 10);
    expect(comparisons[0].es.pValue).toBeLessThan(0.001);
  });

  it('are given a model that has seen exactly the rows before the day', async () => {
    const [fitted, rows] = [[] as number[], [] as number[]];
    const spy: TradingRule = {
      name: 'spy',
      decide(close) {
        if (close.step % 150 === 0) rows.push(close.model()?.dataRange.rows as number);
        return null;
      },
    };
    await backtestRules(data, {
      rules: [spy],
      start: 100,
      refitEvery: 200,
      model: toy({ onFit: (seen) => fitted.push(seen.rows) }),
    });
    expect({ fitted, rows }).toEqual({ fitted: [100, 300], rows: [100, 250, 400] });
  });

  it('get a confidence interval from the t distribution', () => {
    // The six differences have a mean of 3.5 and a variance of 3.5. The 97.5% quantile of t(5) is 2.570582.
    const { interval } = pairedDifference([1, 2, 3, 4, 5, 6], [0, 0, 0, 0, 0, 0]);
    expect(interval?.[1]).toBeCloseTo(3.5 + 2.570582 * Math.sqrt(3.5 / 6), 4);
  });
});
