import type { MarketData } from '../data/market-data.js';
import { assetReturns } from '../data/select.js';
import { stepsAYear } from '../data/steps.js';
import { EsgError } from '../errors.js';
import type { Model } from '../model/contract.js';
import { variance } from '../numerics/moments.js';
import { RandomStream } from '../numerics/random.js';
import { recordPaths } from '../paths/describe-paths.js';
import { lateVolatilities, longRunFault } from '../paths/long-run.js';
import { warningsOf } from '../warnings.js';
import { ensure } from './assertions.js';

/** The warning codes with which a fit reports that its long paths are unreliable. */
const LONG_RUN_WARNING_CODES = ['NO_LONG_RUN_LEVEL', 'LONG_RUN_LEVEL', 'VOLATILITY_MISMATCH', 'NOT_FOR_RISK'];

/**
 * A model that is fitted to independent normal returns must still have about their volatility in year 10.
 * Otherwise it must refuse the horizon, or its fit must warn. The general warning that a forecast derives
 * from its simulated paths does not count.
 */
export async function checkLongRun(model: Model, like: MarketData): Promise<void> {
  const random = new RandomStream(1);
  const data = { ...like, prices: null, returns: like.returns.map(() => 0.01 * random.normal()) };
  const fitted = await model.fit(data);
  if (warningsOf(fitted.diagnostics).some(({ code }) => LONG_RUN_WARNING_CODES.includes(code))) return;
  try {
    const { ends } = recordPaths(fitted, { horizon: 10 * stepsAYear(data), paths: 40, seed: 1 });
    if (!ends) throw new Error('Ten years of these data are too few steps to measure a volatility.');
    data.assets.forEach((asset, index) => {
      const history = Math.sqrt(variance(assetReturns(data, asset)));
      const ratios = lateVolatilities(ends, data.assets.length, index).map((late) => late / history);
      const fault = longRunFault(ratios, 1);
      ensure(
        fault === null,
        `the volatility of ${asset} ${fault}: in year 10 its 1st, 50th and 99th percentiles are ${ratios.join(', ')} times the data's`,
      );
    });
  } catch (error) {
    if (!(error instanceof EsgError && ['UNSUPPORTED', 'INSUFFICIENT_DATA'].includes(error.code)))
      throw error;
  }
}
