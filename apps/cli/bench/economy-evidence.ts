// `pnpm --filter @esg/cli study:economy`: the evidence for economy and for projections, on the files of ESG_SHARED_DIR.
import { classicalModels, economy } from '@esg/classical';
import {
  type MarketData,
  project,
  type ScenarioSet,
  selectColumns,
  sliceRows,
  standardNormal,
} from '@esg/core';
import { column, mean } from '@esg/core/authoring';
import { conformanceChecks } from '@esg/core/conformance';
import { evaluateLongRun } from '@esg/eval';
import {
  euroCurve,
  fisherSlope,
  judge,
  recover,
  replayedRuins,
  usSince1954,
} from '../test/economy-checks.js';

const SERIES = ['cpi', 'tbill_3m', 'yield_10y'];
const HORIZONS = [1, 5, 10];
const PATHS = 4000;
const percent = (value: number, decimals = 1): string => `${(100 * value).toFixed(decimals)}%`;

const data = await usSince1954();
const long = evaluateLongRun(await economy().fit(data), data, {
  paths: 100_000,
  drift: { equity_tr: 0.0875 },
});
const [{ points, met }] = long.academy;
console.log(
  `Calibration points of the American Academy of Actuaries, at an expected return of 8.75%: ${met} of ${points.length} met`,
);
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
for (const years of [10, 30]) {
  const paths = economy({ preset: 'us' })
    .withoutData?.()
    .simulate({ horizon: 12 * years, paths: PATHS });
  if (paths)
    console.log(
      `In the preset, the bill rate of years ${years - 9} to ${years} rises with their inflation by ${fisherSlope(paths).toFixed(2)}.`,
    );
}
console.table(
  long.levels.map(({ name, sample, generated }) => ({
    name,
    'persistence in history': sample.persistence?.toFixed(2),
    generated: generated.persistence?.toFixed(2),
  })),
);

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

/**
 * Draws from a normal distribution around the last value, with the variance of the past yearly changes times
 * `years`.
 */
function randomWalk(past: readonly number[], years: number): Float64Array {
  const sd = Math.sqrt(years * mean(past.slice(1).map((value, at) => (value - past[at]) ** 2)));
  return new Float64Array(PATHS).map(
    (_, k) => past[past.length - 1] + sd * standardNormal.quantile((k + 0.5) / PATHS),
  );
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
      scores.push(
        [simulated(scenarios, name, years), randomWalk(history.slice(0, known), years)]
          .map((values) => judge(values, outcome))
          .flatMap(({ held, crps }) => [held, crps]),
      );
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

const { truth, fitted } = await recover(1000, 1);
console.log('Fitted to 1,000 years that it simulated:');
console.table(
  Object.entries(truth.parameters).map(([name, value]) => {
    const [estimate, error] = [fitted.parameters[name], fitted.standardErrors?.[name]];
    return {
      name,
      truth: value.toPrecision(3),
      estimate: estimate.toPrecision(3),
      'off by': percent(estimate / value - 1),
      'in standard errors': error ? ((estimate - value) / error).toFixed(1) : '',
    };
  }),
);

const checks = conformanceChecks(economy(), classicalModels);
for (const { run } of checks) await run();
console.log(`All ${checks.length} conformance checks pass.`);

console.log(
  "The euro curve's 11 tenors, fitted up to each year's end, and the next year's end against the 90% band:",
);
const euro = await euroCurve();
const euroYears = [];
for (let year = 2014; year <= 2022; year++) {
  const past = await euroCurve(year);
  const paths = (await economy().fit(past)).simulate({ horizon: 12, paths: PATHS });
  const held = euro.assets.map((name, at) => {
    const outcome = euro.prices?.[(past.rows + 11) * euro.assets.length + at] ?? Number.NaN;
    return judge(simulated(paths, name, 1), outcome).held;
  });
  const lowest = percent(Math.min(...(paths.lastPrices ?? [])), 2);
  euroYears.push({ year, 'lowest yield': lowest, 'in the band': held.reduce((sum, one) => sum + one) });
}
console.table(euroYears);

console.log('Replays of 30 years, with 60% in equities and 40% in long bonds:');
console.table(await replayedRuins([0.04, 0.05, 0.06]));

const steady = {
  allocation: { fund: 1 },
  fixedReturns: { fund: 0.05 },
  initial: 100,
  withdraw: 4,
  years: 30,
};
const withoutIndex = await economy().fit(selectColumns(data, { assets: ['equity_tr'] }));
const ratio = 1.05 ** (1 / 12);
const annuity = 100 * ratio ** 360 - ((4 / 12) * ratio * (ratio ** 360 - 1)) / (ratio - 1);
const wealth = project(withoutIndex, steady, { paths: 1 }).years[29].nominal.p50;
console.log(
  `At a constant 5%, the relative difference between wealth and the annuity formula is ${Math.abs(wealth / annuity - 1).toExponential(0)}.`,
);
