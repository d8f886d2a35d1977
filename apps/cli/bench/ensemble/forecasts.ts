// Single forecasts, against a known truth or against each other.
import { assessRisk, createMarketData, forecastRisk, RandomStream, studentT } from '@esg/core';
import { variance } from '@esg/core/authoring';
import { sharedMarket } from '@esg/dev';
import { DEFAULT_MODEL, modelOf } from '@esg/jobs/internal';
import { listedBooks, type Parts, percent, print, quantile } from './markets.js';

const model = await modelOf(DEFAULT_MODEL);

export const forecastParts: Parts = {
  /**
   * Compares the 99% VaR from a fit to all columns of a file with that from a fit to the held columns only.
   */
  async unheld() {
    const [held, all] = [listedBooks('held'), listedBooks('all')];
    const changes: number[][] = [[], []];
    for (const [at, { data, portfolio }] of all.entries()) {
      if (data.assets.length === held[at].data.assets.length) continue;
      const fits = await Promise.all(
        [data, held[at].data].map((one) => model.fit(one, { target: { portfolio } })),
      );
      [1, 10].forEach((horizon, i) => {
        const [wide, narrow] = fits.map(
          (fit) => forecastRisk(fit, { portfolio, horizon, levels: [0.99], paths: 5000 })[0].var,
        );
        changes[i].push(Math.abs(wide / narrow - 1));
      });
    }
    print(
      `${changes[0].length} books`,
      ...changes.map((all, i) => `${[1, 10][i]}-day: at most ${percent(Math.max(...all), 4)}`),
    );
  },

  /**
   * The ratio of the forecast 99.9% ES to the true one, on 200 samples of 2,500 days of GARCH(1,1) with t(4)
   * shocks.
   */
  async tail() {
    const [level, degrees] = [0.999, 4];
    const t = -studentT(degrees).quantile(1 - level) / Math.SQRT1_2;
    const density = (3 / 8) * (1 + (t * t) / degrees) ** -2.5;
    const shortfall = (Math.SQRT1_2 * density * (degrees + t * t)) / (degrees - 1) / (1 - level);
    const ratios: number[] = [];
    for (let sample = 0; sample < 200; sample++) {
      const random = new RandomStream(1, sample);
      let next = 1e-4;
      const returns = Array.from({ length: 2500 }, () => {
        const chiSquare = -2 * Math.log(random.uniform() * random.uniform());
        const move = random.normal() * Math.sqrt((next * (degrees - 2)) / chiSquare);
        next = 2e-6 + 0.08 * move * move + 0.9 * next;
        return move;
      });
      const fitted = await model.fit(createMarketData({ returns: { A: returns } }));
      const [{ es }] = forecastRisk(fitted, { levels: [level], portfolio: { revaluation: 'linear' } });
      ratios.push(es / (shortfall * Math.sqrt(next)));
    }
    const errors = ratios.map((ratio) => Math.abs(ratio - 1));
    print('10th, 50th and 90th percentile', ...[0.1, 0.5, 0.9].map((p) => quantile(ratios, p).toFixed(3)));
    print('median error', percent(quantile(errors, 0.5), 1));
  },

  /**
   * The reported standard errors of the S&P 500's ten-day 99% VaR and ES, divided by the standard deviation
   * of those figures across 30 seeds.
   */
  async errors() {
    const fitted = await model.fit(sharedMarket('spx-vix.csv', { assets: ['SPX'] }));
    for (const views of [[], [{ on: 'mean', asset: 'SPX', value: -0.02 } as const]]) {
      const runs = Array.from(
        { length: 30 },
        (_, seed) => assessRisk(fitted, { horizon: 10, levels: [0.99], seed, views }).risk[0],
      );
      const ratios = (['var', 'es'] as const).map((measure) => {
        const stated = quantile(
          runs.map((run) => run[`${measure}Error`]),
          0.5,
        );
        return `${measure} ${(stated / Math.sqrt(variance(Float64Array.from(runs, (run) => run[measure])))).toFixed(2)}`;
      });
      const all = runs.map(({ es }) => es);
      print(
        views.length > 0 ? 'a mean of -2%' : 'no view',
        ...ratios,
        `ES from ${percent(Math.min(...all))} to ${percent(Math.max(...all))}`,
      );
    }
  },
};
