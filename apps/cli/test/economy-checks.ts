// Measurements of the model `economy`, which both its study and its tests use.
import { economy } from '@esg/classical';
import {
  createMarketData,
  type FittedModel,
  type MarketData,
  replayPlan,
  type ScenarioSet,
  sliceRows,
} from '@esg/core';
import { column, mean, variance } from '@esg/core/authoring';
import { discretePnl } from '@esg/core/internal';
import { sharedPath } from '@esg/dev';
import { crps, quantiles } from '@esg/eval';
import { readMarketData } from '@esg/io';

export function usSince1954(): Promise<MarketData> {
  return readMarketData(sharedPath('data/us-monthly.csv'), {
    assets: ['equity_tr'],
    rates: ['tbill_3m', 'yield_10y'],
    inflation: 'cpi',
    from: '1954-01-01',
  });
}

/**
 * For each annual withdrawal rate, the number of 30-year periods in which a 60/40 portfolio ran out of money.
 */
export async function replayedRuins(
  shares: readonly number[],
): Promise<{ share: number; starts: number; ruins: number; median: number }[]> {
  const allocation = { equity_tr: 0.6, long_gov_tr: 0.4 };
  const data = await readMarketData(sharedPath('data/us-monthly.csv'), {
    assets: Object.keys(allocation),
    inflation: 'cpi',
  });
  return shares.map((share) => {
    const { paths, ruinProbability, years } = replayPlan(data, {
      allocation,
      initial: 1,
      withdraw: share,
      years: 30,
    });
    return { share, starts: paths, ruins: Math.round(ruinProbability * paths), median: years[29].real.p50 };
  });
}

/**
 * An economy with known parameters, and a fit to one long path of it. Its levels are high, so that the fit
 * uses the same floors.
 */
export async function recover(
  years: number,
  seed: number,
): Promise<{ truth: FittedModel; fitted: FittedModel }> {
  const truth = economy({
    preset: 'us',
    uncertainty: false,
    inflation: 0.07,
    longRate: 0.11,
  }).withoutData?.();
  if (!truth?.lastPrices || !truth.factors) throw new Error('The preset has no levels.');
  const { assets, factors, lastPrices } = truth;
  const { returns } = truth.simulate({ horizon: 12 * years, paths: 1, seed });
  const prices = assets.map((name, at) => {
    let level = lastPrices[at];
    const levels = column(returns, assets.length, at).map((change) => {
      level = factors[at].kind === 'rate' ? level + change : level * Math.exp(change);
      return level;
    });
    return [name, levels] as const;
  });
  const data = createMarketData({
    prices: new Map(prices),
    factors: new Map(assets.map((name, at) => [name, factors[at]])),
    frequency: 'monthly',
  });
  return { truth, fitted: await economy().fit(data) };
}

/** The euro curve's months, up to the end of `year`. */
export async function euroCurve(year = 9999): Promise<MarketData> {
  const data = await readMarketData([], {
    curves: [{ file: sharedPath('data/euro-zero-yields.csv'), quote: 'zero' }],
    frequency: 'monthly',
  });
  return sliceRows(data, 0, data.dates?.filter((date) => date <= `${year}-12-31`).length);
}

/** Scores a forecast, given as draws, against the outcome. `held` and `width` refer to its 90% band. */
export function judge(
  values: Float64Array,
  outcome: number,
): Record<'held' | 'crps' | 'error' | 'width', number> {
  const [low, median, high] = quantiles(values, [0.05, 0.5, 0.95]);
  const law = discretePnl(
    values,
    null,
    { assets: ['value'], exposures: Float64Array.of(1), linear: true },
    false,
  );
  return {
    held: Number(low <= outcome && outcome <= high),
    crps: crps(outcome, law),
    error: median - outcome,
    width: high - low,
  };
}

/** Each path's annual means over its last ten years. The paths hold `equity`, `cpi` and `3M`. */
export function decadeMeans(scenarios: ScenarioSet): Record<string, Float64Array> {
  const { assets, returns, paths, horizon, lastPrices, stepsAYear = 1 } = scenarios;
  const [equity, inflation, bills] = ['equity', 'cpi', '3M'].map((name) => {
    const at = assets.indexOf(name);
    const changes = column(returns, assets.length, at);
    return new Float64Array(paths).map((_, path) => {
      let level = lastPrices?.[at] ?? 0;
      const yearly = changes.subarray(path * horizon, (path + 1) * horizon).map((change) => {
        level += change;
        return name === '3M' ? level - change : change * stepsAYear;
      });
      return mean(yearly.subarray(-10 * stepsAYear));
    });
  });
  return {
    'real equity growth': equity.map((growth, path) => growth - inflation[path]),
    'real bill rate': bills.map((rate, path) => rate - inflation[path]),
    inflation,
  };
}

/** The slope of a regression across paths, of the last decade's mean bill rate on that decade's inflation. */
export function fisherSlope(scenarios: ScenarioSet): number {
  const { inflation, 'real bill rate': real } = decadeMeans(scenarios);
  return (
    1 +
    (mean(real.map((rate, path) => rate * inflation[path])) - mean(real) * mean(inflation)) /
      variance(inflation)
  );
}
