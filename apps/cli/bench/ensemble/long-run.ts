// Paths of a year and more, from calm and stressed starts.
import {
  assetReturns,
  type FittedModel,
  forecastRisk,
  realizedPnl,
  type SimulateOptions,
  selectColumns,
  simulateInChunks,
  sliceRows,
  stepsAYear,
} from '@esg/core';
import { column, mean, variance } from '@esg/core/authoring';
import { sharedMarket, sharedPath } from '@esg/dev';
import { evaluate } from '@esg/eval';
import { type ReadOptions, readMarketData } from '@esg/io';
import { DEFAULT_MODEL, modelOf } from '@esg/jobs/internal';
import { type Parts, percent, print, quantile } from './markets.js';

const model = await modelOf(DEFAULT_MODEL);

type Start = readonly [file: string, options: ReadOptions];
const ENDS = ['2017-12-31', '2008-11-30', '2020-03-31'];
const SPX = { assets: ['SPX'] };
const STARTS: readonly Start[] = [
  ...ENDS.map((to): Start => ['spx-vix', { ...SPX, to }]),
  ['spx-vix', { ...SPX, conditions: ['VIX'], to: '2020-03-31' }],
  ['ohlc-dax', { to: '2020-03-31' }],
  ['us-stocks-20', { assets: ['JPM'], to: '2009-03-31' }],
  ['us-stocks-20', { assets: ['AAPL'], from: '2019-01-01', to: '2021-12-31' }],
];
const BOOK: Start = ['multi-asset-9', { to: '2020-03-31' }];
const SLOWER = (['weekly', 'monthly', 'quarterly'] as const).map(
  (frequency): Start => ['spx-vix', { ...SPX, to: '2020-03-31', frequency }],
);
const ANNUAL: Start = ['us-monthly', { assets: ['equity_tr'], frequency: 'annual' }];

const read = ([file, options]: Start) => readMarketData(sharedPath(`data/${file}.csv`), options);
const nameOf = ([file, options]: Start): string => [file, ...Object.values(options)].join(' ');

/** Applies `measure` to the returns of each path, separately for each asset. */
function measurePaths(
  fitted: FittedModel,
  options: SimulateOptions,
  measure: (returns: Float64Array) => number,
): number[][] {
  const width = fitted.assets.length;
  const size = options.horizon * width;
  const figures = fitted.assets.map((): number[] => []);
  for (const { returns } of simulateInChunks(fitted, options)) {
    for (let start = 0; start < returns.length; start += size)
      for (const [asset, own] of figures.entries())
        own.push(measure(column(returns.subarray(start, start + size), width, asset)));
  }
  return figures;
}

export const longRunParts: Parts = {
  /**
   * The volatility in year 10 divided by the historical volatility. It prints the 1st, 50th and 99th
   * percentiles across paths, each as a range across assets.
   */
  async 'year-ten'() {
    for (const start of [...STARTS, BOOK]) {
      const data = await read(start);
      const variances = measurePaths(await model.fit(data), { horizon: 2520, paths: 500 }, (returns) =>
        variance(returns.subarray(-252)),
      );
      const cells = [0.01, 0.5, 0.99].map((p) => {
        const ratios = data.assets.map((name, at) =>
          Math.sqrt(quantile(variances[at], p) / variance(assetReturns(data, name))),
        );
        return [...new Set([Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2)))].join(
          ' to ',
        );
      });
      print(nameOf(start), ...cells);
    }
  },

  /** The mean and median growth over five years under a drift of 6%, which should give a mean of 1.338. */
  async drift() {
    for (const start of [...STARTS, ...SLOWER, ANNUAL]) {
      const data = await read(start);
      const options = {
        horizon: Math.round(5 * stepsAYear(data)),
        paths: 10_000,
        drift: { [data.assets[0]]: 0.06 },
      };
      const [growth] = measurePaths(await model.fit(data), options, (returns) =>
        Math.exp(mean(returns) * returns.length),
      );
      print(nameOf(start), mean(Float64Array.from(growth)).toFixed(3), quantile(growth, 0.5).toFixed(3));
    }
  },

  /** How often single assets exceeded their one-year 95% VaR, from windows of 750 days that start a quarter apart. */
  async 'one-year'() {
    for (const file of ['us-stocks-20.csv', 'multi-asset-etfs.csv']) {
      const all = sharedMarket(file);
      const hits: number[] = [];
      for (const asset of all.assets) {
        const data = selectColumns(all, { assets: [asset] });
        for (let row = 750; row + 250 <= data.rows; row += 63) {
          const fitted = await model.fit(sliceRows(data, row - 750, row));
          const [risk] = forecastRisk(fitted, { horizon: 250, levels: [0.95], paths: 500, seed: row });
          hits.push(Number(-realizedPnl(data, {}, row, 250) > risk.var));
        }
      }
      print(file, `${hits.length} forecasts`, percent(mean(Float64Array.from(hits)), 1));
    }
  },

  async realism() {
    const data = sharedMarket('ftse100-64.csv', { priceRange: ['2013-12-31', '2020-12-31'] });
    const blocks = [21, 42, 63].map(
      (rows) => `garch:variance=gjr,distribution=empirical,blockLength=${rows}`,
    );
    for (const label of [DEFAULT_MODEL, ...blocks]) {
      const { stylizedFacts, correlation, signature, drawdown } = await evaluate(await modelOf(label), data);
      const figures = [
        stylizedFacts.meanGap,
        correlation.generated?.mean,
        correlation.sample?.mean,
        signature.passRate,
        drawdown.medianKs,
      ];
      print(label, ...figures.map((figure) => figure?.toFixed(3)));
    }
  },
};
