// How filtering changes the distribution of the returns. It reproduces tables 1 and 2, and sections 3.4 and
// 3.5.
import { type FhsOptions, fhs } from '@esg/classical';
import { assetReturns, EsgError, type MarketData } from '@esg/core';
import { column } from '@esg/core/authoring';
import { archLm, autocorrelation, moments } from '@esg/eval';
import { range, rejects } from '../figures.js';
import { beside, fixed, plain, pValue, spanOf, table } from '../markdown.js';
import type { Findings, Run } from '../study.js';

/** Mean in basis points, standard deviation, skewness and kurtosis, of WTI and then Brent. */
const PAPER = {
  Unfiltered: [
    [-5.52, 0.023, 0.1999, 6.0993],
    [-4.99, 0.0214, 0.2928, 5.4747],
  ],
  LTV: [
    [-4.57, 0.0191, 0.1999, 6.099],
    [-5.27, 0.0226, 0.2928, 5.475],
  ],
  STV: [
    [1.25, 0.0192, -0.2006, 5.8898],
    [3.26, 0.0227, -0.1454, 4.2559],
  ],
};
const DIGITS = [2, 4, 4, 4];
const LAGS = 20;

export async function filteredShapes(run: Run, data: MarketData): Promise<Omit<Findings, 'setup'>> {
  async function filtered(options: Partial<FhsOptions>): Promise<Float64Array[]> {
    const law = (await fhs({ ...options, window: 'all' }).fit(data, { seed: run.seed })).nextStep();
    if (law?.kind !== 'finite') throw new EsgError('UNSUPPORTED', 'The filter gave no filtered returns.');
    return data.assets.map((_, asset) => column(law.returns, data.assets.length, asset));
  }
  const raw = data.assets.map((name) => assetReturns(data, name));
  const [ltv, stv] = [await filtered({ filter: 'ltv' }), await filtered({ filter: 'stv' })];
  const shifts = (series: Float64Array[]): number[] =>
    series.map((values, asset) => {
      const [before, after] = [moments(raw[asset]), moments(values)];
      return (
        Math.abs(after.skewness - before.skewness) + Math.abs(after.excessKurtosis - before.excessKurtosis)
      );
    });
  const fast = shifts(await filtered({ filter: 'stv', lambda: 0.9 }));
  const slow = shifts(await filtered({ filter: 'stv', lambda: 0.99 }));
  const arch = raw.map((values) => archLm(values, { lags: 1 }));
  const movedInBands = raw.map((values, asset) => {
    const [before, after] = [values, stv[asset]].map((series) => autocorrelation(series, { lags: LAGS }));
    return Math.max(
      ...range(LAGS, 1).map((lag) => Math.abs(after.values[lag] - before.values[lag]) / before.band[lag]),
    );
  });
  const both = (values: number[]): string => values.map((value) => fixed(value, 2)).join(' and ');

  const rows = (
    [
      ['Unfiltered', raw],
      ['LTV', ltv],
      ['STV', stv],
    ] as const
  ).flatMap(([name, series]) =>
    series.map((values, asset) => {
      const { mean, sd, skewness, excessKurtosis } = moments(values);
      const figures = [1e4 * mean, sd, skewness, excessKurtosis + 3];
      return [
        name,
        plain(data.assets[asset]),
        ...figures.map((value, i) => beside(fixed(value, DIGITS[i]), PAPER[name][asset][i])),
      ];
    }),
  );
  return {
    claims: [
      {
        claim: 'Returns are heteroscedastic (ARCH test)',
        rule: 'The ARCH test with one lag rejects at 5% for both assets',
        figures: `p-values ${arch.map((test) => pValue(test.pValue)).join(' and ')}`,
        held: arch.every(rejects),
      },
      {
        claim:
          'LTV keeps the skewness and the kurtosis, and STV changes them (the figure is the sum of both absolute changes)',
        rule: 'The shift (absolute change of skewness plus that of kurtosis) is under 0.01 for LTV and over 0.1 for STV, in both assets',
        paper: 'LTV 0.00; STV 0.61 to 1.66',
        figures: `LTV ${spanOf(shifts(ltv), 2)}; STV ${spanOf(shifts(stv), 2)}`,
        held: Math.max(...shifts(ltv)) < 0.01 && Math.min(...shifts(stv)) > 0.1,
      },
      {
        claim: 'That change is larger with the decay λ = 0.9 than with λ = 0.99',
        rule: "STV's shift is larger at λ = 0.9 than at 0.99, in both assets",
        figures: `${both(fast)} with λ = 0.9; ${both(slow)} with λ = 0.99`,
        held: fast.every((shift, asset) => shift > slow[asset]),
      },
      {
        claim: 'Filtering changes the autocorrelation significantly',
        rule: `STV moves an autocorrelation of returns, at lags 1 to ${LAGS}, by more than its 95% band in either asset`,
        figures: `the largest change is ${fixed(Math.max(...movedInBands), 2)} times the 95% confidence bound`,
        held: Math.max(...movedInBands) > 1,
      },
    ],
    blocks: [
      '## Moments of the filtered returns (tables 1 and 2)',
      "Every return is rescaled to the last day's volatility. The paper's figures are of WTI, then Brent. It does not say which days its filtered columns cover.",
      table(['Filter', 'Asset', 'Mean, basis points', 'Standard deviation', 'Skewness', 'Kurtosis'], rows),
    ],
  };
}
