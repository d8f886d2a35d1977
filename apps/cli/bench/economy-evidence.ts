// `pnpm --filter @esg/cli study:economy`: the Academy's table, and economy's bands out of sample, on us-monthly.csv.
import { economy } from '@esg/classical';
import { type MarketData, type ScenarioSet, sliceRows, standardNormal } from '@esg/core';
import { column, discretePnl, mean } from '@esg/core/authoring';
import { sharedPath } from '@esg/dev';
import { crps, evaluateLongRun, quantiles } from '@esg/eval';
import { readMarketData } from '@esg/io';

const SERIES = ['cpi', 'tbill_3m', 'yield_10y'];
const HORIZONS = [1, 5, 10];
const PATHS = 4000;
const percent = (value: number, decimals = 1): string => `${(100 * value).toFixed(decimals)}%`;

const data = await readMarketData(sharedPath('data/us-monthly.csv'), {
  assets: ['equity_tr'],
  rates: SERIES.slice(1),
  inflation: SERIES[0],
  from: '1954-01-01',
});

const long = evaluateLongRun(await economy().fit(data), data, {
  paths: 100_000,
  drift: { equity_tr: 0.0875 },
});
const [{ points, met }] = long.academy;
console.log(`The Academy's points, at an expected return of 8.75%: ${met} of ${points.length} met`);
console.table(points.map((point) => ({ ...point, value: Number(point.value.toFixed(3)) })));
console.table(
  long.levels.map(({ name, generated, lastYear: { low, median, high } }) => ({
    name,
    'lowest ever': percent(generated.lowest, 3),
    'year 30: 0.5%': percent(low),
    median: percent(median),
    '99.5%': percent(high),
  })),
);
console.log(long.inversion);

/** A yield at the end of each year of the data, or each year's inflation. */
function yearly({ assets, prices, returns, rows }: MarketData, name: string): number[] {
  const values = column(name === 'cpi' ? returns : (prices ?? returns), assets.length, assets.indexOf(name));
  return Array.from({ length: rows / 12 }, (_, year) =>
    name === 'cpi'
      ? Math.expm1(12 * mean(values.subarray(12 * year, 12 * year + 12)))
      : values[12 * year + 11],
  );
}

function simulated(
  { assets, returns, paths, horizon, lastPrices }: ScenarioSet,
  name: string,
  year: number,
): Float64Array {
  const at = assets.indexOf(name);
  return new Float64Array(paths).map((_, path) => {
    let total = 0;
    for (let step = name === 'cpi' ? 12 * year - 12 : 0; step < 12 * year; step++)
      total += returns[(path * horizon + step) * assets.length + at];
    return name === 'cpi' ? Math.expm1(total) : (lastPrices?.[at] ?? 0) + total;
  });
}

/** Normal around the last value, with the variance of the past yearly changes. */
function randomWalk(past: readonly number[], years: number): Float64Array {
  const sd = Math.sqrt(years * mean(past.slice(1).map((value, at) => (value - past[at]) ** 2)));
  return new Float64Array(PATHS).map(
    (_, k) => past[past.length - 1] + sd * standardNormal.quantile((k + 0.5) / PATHS),
  );
}

function judge(values: Float64Array, outcome: number): [held: number, crps: number] {
  const [low, high] = quantiles(values, [0.05, 0.95]);
  const law = discretePnl(
    values,
    null,
    { assets: ['value'], exposures: Float64Array.of(1), linear: true },
    false,
  );
  return [Number(low <= outcome && outcome <= high), crps(outcome, law)];
}

const cases = SERIES.flatMap((name) => HORIZONS.map((years) => ({ name, years, scores: [] as number[][] })));
for (let known = 1975 - 1954; known < data.rows / 12; known++) {
  const scenarios = (await economy().fit(sliceRows(data, 0, 12 * known))).simulate({
    horizon: 120,
    paths: PATHS,
  });
  for (const { name, years, scores } of cases) {
    const history = yearly(data, name);
    const outcome = history.at(known + years - 1);
    if (outcome !== undefined)
      scores.push([
        ...judge(simulated(scenarios, name, years), outcome),
        ...judge(randomWalk(history.slice(0, known), years), outcome),
      ]);
  }
}
console.log('Refitted at the start of each year from 1975, on earlier data alone:');
console.table(
  cases.map(({ name, years, scores }) => {
    const [held, score, walkHeld, walkScore] = [0, 1, 2, 3].map((at) => mean(scores.map((row) => row[at])));
    return {
      name,
      years,
      forecasts: scores.length,
      'in the 90% band': percent(held, 0),
      CRPS: percent(score, 2),
      'random walk: in band': percent(walkHeld, 0),
      'its CRPS': percent(walkScore, 2),
    };
  }),
);
