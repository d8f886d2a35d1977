// The daily volatility in the week after a level of the VIX, generated and real. Usage: quality:vix [MODEL...]
import { variance } from '@esg/core/authoring';
import { sharedMarket } from '@esg/dev';
import { chosenModels, print, timedFit } from './measure.js';

const WEEK = 5;
const data = sharedMarket('spx-vix.csv', { conditions: ['VIX'], priceRange: ['2000-01-03', '2020-12-18'] });

/** The returns of the weeks that followed a close within 5% of `level`. */
function weeksAfter(level: number): number[] {
  return Array.from(data.conditionValues.subarray(0, -WEEK)).flatMap((close, row) =>
    Math.abs(close / level - 1) <= 0.05 ? Array.from(data.returns.subarray(row + 1, row + 1 + WEEK)) : [],
  );
}

for (const model of chosenModels(['cvae', 'rbm'])) {
  const fitted = await timedFit(model, data);
  for (const VIX of [13, 20, 30, 40]) {
    const generated = Math.sqrt(
      variance(fitted.simulate({ horizon: WEEK, paths: 5000, given: { VIX } }).returns),
    );
    const real = Math.sqrt(variance(weeksAfter(VIX)));
    print({
      VIX,
      'sd in percent': 100 * generated,
      'the same in the data': 100 * real,
      ratio: generated / real,
    });
  }
  const { returns } = fitted.simulate({ horizon: 1260, paths: 20 });
  print({
    'sd of five chained years / sd of the data': Math.sqrt(variance(returns) / variance(data.returns)),
  });
}
