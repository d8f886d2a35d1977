// Correlations, drawdowns and memorisation of the path CVAE. Usage: quality:path-cvae [SEEDS [MODEL...]]
import { createScenarioSet, type ScenarioSet, sliceRows } from '@esg/core';
import { mean, variance } from '@esg/core/authoring';
import { sharedMarket } from '@esg/dev';
import { evaluate } from '@esg/eval';
import type { FittedBlockModel } from '../src/index.js';
import { chosenModels, print, timedFit } from './measure.js';

const MONTH = 21;
const data = sharedMarket('ftse100-64.csv', { priceRange: ['2013-12-31', '2020-12-31'] });
const seeds = Array.from({ length: Number(process.argv[2] ?? 5) }, (_, i) => i + 1);

/** Generates one month after each real month and joins them, as the published test does. */
function monthAfterEachMonth(fitted: FittedBlockModel, seed: number): ScenarioSet {
  const returns: number[][] = [];
  for (let end = MONTH + (data.rows % MONTH); end <= data.rows; end += MONTH)
    returns.push(
      Array.from(
        fitted.simulateAfter(sliceRows(data, 0, end), { horizon: MONTH, paths: 1, seed: 10_000 * seed + end })
          .returns,
      ),
    );
  return createScenarioSet({
    assets: data.assets,
    horizon: MONTH,
    returns: Float64Array.from(returns.flat()),
  });
}

for (const model of chosenModels(
  ['path-cvae', 'path-cvae:gamma=0.1', 'path-cvae:gamma=2', 'path-cvae:gamma=2,drawdownLoss=ratio'],
  1,
)) {
  const runs: Record<string, number>[] = [];
  for (const seed of seeds) {
    const fitted = (await timedFit(model, data, seed)) as FittedBlockModel;
    const months = await evaluate(monthAfterEachMonth(fitted, seed), data, { seed });
    const chained = await evaluate(fitted, data, { seed, paths: 5 });
    const figures = Object.entries({ months, chained }).flatMap(
      ([design, { correlation, drawdown, memorisation }]) => [
        [`${design}: correlation`, correlation.generated?.mean],
        [`${design}: median KS`, drawdown.medianKs],
        [`${design}: memorised`, Number(memorisation?.memorised)],
        [`${design}: distance`, memorisation?.medianDistance.generated],
      ],
    );
    runs.push(Object.fromEntries(figures));
    print({
      ...runs.at(-1),
      'real correlation': months.correlation.sample?.mean,
      'real distance': months.memorisation?.medianDistance.sample,
    });
  }
  if (seeds.length === 1) continue;
  const overSeeds = (name: string): string => {
    const values = runs.map((run) => run[name]);
    return `${mean(values).toFixed(3)} ± ${Math.sqrt(variance(values, 1)).toFixed(3)}`;
  };
  console.log(`${model}, mean ± sd over ${seeds.length} seeds`);
  print(Object.fromEntries(Object.keys(runs[0]).map((name) => [name, overSeeds(name)])));
}
