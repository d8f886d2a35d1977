// Checks the models on data with a known distribution, as in section 5.2 of the paper.
import { garch, historical } from '@esg/classical';
import { createMarketData, type Model } from '@esg/core';
import { gaussianMixture, mixtureLaw, syntheticGarch } from '@esg/dev';
import { ksOneSample, moments, quantiles } from '@esg/eval';
import { type CvaeOptions, cvae, type RbmOptions, rbm } from '@esg/neural';
import { lineChart } from '../charts.js';
import { range } from '../figures.js';
import { beside, besideEach, count, fixed, listed, spanOf, table } from '../markdown.js';
import type { Findings, Run } from '../study.js';
import { describePaths, describeSeries, plusMinus, STATISTICS } from './paths.js';

const COLUMNS = ['mean', 'sd', 'p01', 'p99'] as const;
/** Table 5.1. */
const PAPER = {
  data: [0.027, 1.018, -2.677, 2.865],
  GARCH: [0.028, 0.983, -2.674, 2.708],
  RBM: [0.055, 1.035, -2.808, 2.902],
  CVAE: [0.025, 0.997, -2.594, 2.75],
};

export async function toyChecks(run: Run, settings: Partial<CvaeOptions & RbmOptions>): Promise<Findings> {
  const rows = run.size === 'quick' ? 300 : 5000;
  const { seed } = run;

  const mixture = gaussianMixture(2 * rows);
  const single = { ...settings, days: 1, condition: 'none' } as const;
  const probabilities = range(99, 1).map((percentile) => percentile / 100);
  const percentiles = (values: Float64Array): number[] =>
    quantiles(values, probabilities).map((value) => 100 * value);
  const samplers: [string, Model][] = [
    ['Bootstrap', historical({ window: 'all' })],
    ['RBM', rbm(single)],
    ['VAE', cvae(single)],
  ];
  const samples = [];
  for (const [name, model] of samplers) {
    const { returns } = (await run.fit(`${name} on the mixture`, model, mixture)).simulate({
      horizon: 1,
      paths: 2 * rows,
      seed,
    });
    samples.push({
      name,
      ks: ksOneSample(returns, mixtureLaw).statistic,
      x: percentiles(returns),
      y: probabilities,
    });
  }

  const process = syntheticGarch(rows).returns;
  const { sd } = moments(process);
  const series = createMarketData({ returns: { X: process.map((value) => value / sd / 100) } });
  const real = describeSeries(series.returns);
  const chained = { ...settings, days: 1, condition: 'return' } as const;
  const generators = [
    ['GARCH', garch()],
    ['RBM', rbm(chained)],
    ['CVAE', cvae(chained)],
  ] as const;
  const generated = [];
  for (const [name, model] of generators) {
    const fitted = await run.fit(`${name} on the GARCH series`, model as Model, series);
    generated.push({ name, of: describePaths(fitted.simulate({ horizon: rows, paths: 20, seed })) });
  }
  const [parametric, machine, autoencoder] = generated;
  const distance = Math.max(
    ...COLUMNS.map((key) => Math.abs(parametric.of(key).mean - real[key]) / parametric.of(key).sd),
  );
  const clustering = ({ of }: typeof machine): number => of('clustering').mean;

  return {
    setup: [
      [
        'Toy data',
        '10,000 draws of a normal mixture; 5,000 steps of a GARCH process',
        `${count(2 * rows)} and ${count(rows)}, from our own random draws`,
      ],
    ],
    claims: [
      {
        claim: 'The bootstrap, the RBM and a VAE learn a mixture of normal distributions',
        rule: 'Every KS distance from the true distribution is under 0.05',
        figures: `KS distance ${spanOf(
          samples.map(({ ks }) => ks),
          3,
        )}`,
        held: samples.every(({ ks }) => ks < 0.05),
      },
      {
        claim: 'GARCH reproduces the statistics of a GARCH series',
        rule: "The data's four statistics lie within two standard deviations of its paths'",
        figures: `within ${fixed(distance, 1)} standard deviations`,
        held: distance <= 2,
      },
      {
        claim: "The RBM has less than half of that series' autocorrelation of squared returns",
        rule: "The first autocorrelation of the RBM's squares is under half the data's, and under the CVAE's",
        figures: `${listed([machine, autoencoder], (model) => fixed(clustering(model), 2))}; data ${fixed(real.clustering, 2)}`,
        held: clustering(machine) < Math.min(real.clustering / 2, clustering(autoencoder)),
      },
    ],
    blocks: [
      '## Toy checks (figure 5.3 and table 5.1)',
      'First, equal parts of two normal distributions, with means 0 and 5 and standard deviations 1 and 2.',
      run.chart(
        'mixture',
        'The distribution of the mixture and of three models',
        lineChart([{ name: 'Data', x: percentiles(mixture.returns), y: probabilities }, ...samples], {
          x: 'Value',
          y: 'Share of samples below',
        }),
      ),
      `Then a GARCH series with ω = 0.7, α = 0.4 and β = 0.3. Those give a standard deviation of 1.53 where the paper reports 1.018, so our series is scaled to 1. Figures are the mean ± one standard deviation over 20 paths.`,
      table(
        ['', ...COLUMNS.map((key) => STATISTICS[key]), 'Autocorrelation of squares'],
        [
          [
            'Data',
            ...besideEach(
              COLUMNS.map((key) => 100 * real[key]),
              PAPER.data,
              3,
            ),
            fixed(real.clustering, 2),
          ],
          ...generated.map(({ name, of }) => [
            name,
            ...COLUMNS.map((key, i) =>
              beside(
                plusMinus({ mean: 100 * of(key).mean, sd: 100 * of(key).sd }, 3),
                fixed(PAPER[name][i], 3),
              ),
            ),
            plusMinus(of('clustering'), 2),
          ]),
        ],
      ),
    ],
  };
}
