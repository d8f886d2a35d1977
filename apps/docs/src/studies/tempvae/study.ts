import { backtestVar } from '@esg/backtest';
import { dcc, garch, historical } from '@esg/classical';
import { type Model, sliceRows } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { regulatoryLoss } from '@esg/eval';
import { tempvae } from '@esg/neural';
import { lineChart } from '../charts.js';
import { isLowest, rejects, requireShape } from '../figures.js';
import {
  againstBest,
  besideEach,
  count,
  describeAssets,
  describeSpan,
  describeYears,
  fixed,
  pValue,
  spanOf,
  table,
} from '../markdown.js';
import { ensemble, type Study } from '../study.js';
import { pruning } from './ablation.js';
import { LEVELS, scoreForecasts, trainingPart } from './scores.js';

/** Table 1: diagonal, full and portfolio NLL. Table 2: RLF, then exceedances in percent, at 95% and 99%. */
const PAPER: Readonly<Record<string, { nll?: number[]; rlf: number[]; hits: number[] } | undefined>> = {
  TempVAE: { nll: [25.79, 20.35, -3.04], rlf: [12.64, 5.96], hits: [4.8, 1.3] },
  GARCH: { nll: [22.76, 22.84, -0.51], rlf: [44.47, 32.35], hits: [24.3, 17.8] },
  'DCC normal': { nll: [25.03, 18.69, -3.07], rlf: [13.15, 7.1], hits: [5.4, 2.1] },
  'DCC t': { nll: [25.44, 19.17, -3.05], rlf: [10.23, 4.14], hits: [3.9, 0.6] },
  Historical: { rlf: [14.57, 7.43], hits: [5.1, 1.3] },
};
/** Converts squared fractions to hundredths of a squared percent, which appears to be the unit of table 2. */
const RLF_UNIT = 1e6;
const DAYS_DRAWN = 400;

export const temporalVae: Study = {
  name: 'tempvae',
  title: 'TempVAE against GARCH and DCC',
  introduction:
    'Buch, Grimm, Korn and Richert (2023) forecast one-day VaR with a temporal variational autoencoder, TempVAE, which should switch off the latent units that it does not need.',
  takes: 'daily prices of several stocks',

  async run(run) {
    const data = await run.read({ from: '2001-06-12', to: '2021-06-09' });
    requireShape(data, { rows: 400, assets: [2, Infinity] });
    const training = trainingPart(data);
    const test = sliceRows(data, training.rows);
    const paths = run.size === 'quick' ? 100 : 1000;
    const settings = ({ quick: { epochs: 1, window: 5 }, usual: {}, full: { preset: 'paper' } } as const)[
      run.size
    ];
    const network = await run.fit('TempVAE', tempvae(settings), training);
    const rivals: [string, Model][] = [
      ['GARCH', garch()],
      ['DCC normal', dcc()],
      ['DCC t', dcc({ distribution: 't' })],
      ['Historical', historical({ window: 180 })],
    ];
    if (run.withTables) rivals.push(['Ensemble', ensemble()]);

    const results = [];
    for (const [name, model] of [['TempVAE', null] as const, ...rivals]) {
      const fitted = model ? await run.fit(name, model, training) : network;
      run.progress(`Forecasting with ${name}`);
      const { nll, pnl, levels } = scoreForecasts(fitted, data, { paths, seed: run.seed });
      const tests = backtestVar({ pnl, levels }, { seed: run.seed }).levels;
      results.push({
        name,
        nll,
        tests,
        hits: tests.map(({ exceedances }) => (100 * exceedances) / pnl.length),
        rlf: levels.map(
          (level) =>
            RLF_UNIT * mean(pnl.map((realized, day) => regulatoryLoss(realized, { var: level.var[day] }))),
        ),
      });
    }
    const ablation = await pruning(run, settings, network);

    const [vae, independent, normal, student, past] = results;
    type Result = typeof vae;
    const joint = [vae, normal, student];
    const four = [independent, ...joint];
    const full = ({ nll }: Result): number => nll.full ?? Infinity;
    const book = ({ nll }: Result): number => nll.portfolio ?? Infinity;
    const miss = ({ hits }: Result): number =>
      mean(LEVELS.map((level, i) => Math.abs(hits[i] / (100 * (1 - level)) - 1)));
    const pair = (values: number[], digits: number): string =>
      values.map((value) => fixed(value, digits)).join(' and ');
    const lowestRlf = (result: Result, among: Result[]) => ({
      figures: againstBest(
        result,
        among,
        ({ rlf }) => rlf[0] + rlf[1],
        ({ rlf }) => pair(rlf, 1),
      ),
      held: LEVELS.every((_, i) => isLowest(result, among, ({ rlf }) => rlf[i])),
    });
    const lowest = (result: Result, score: (result: Result) => number) => ({
      figures: againstBest(result, four, score, (each) => fixed(score(each), 2)),
      held: isLowest(result, four, score),
    });
    const days = (test.dates?.map((date) => new Date(date)) ?? [...vae.tests[0].var.keys()]).slice(
      -DAYS_DRAWN,
    );
    const { label, options } = network.model;
    return {
      summary: `The paper has 22 German stocks. Here \`${label}\` is trained on ${data.assets.length} assets from ${describeYears(training)} (${count(Number(network.diagnostics.details.epochs))} epochs, dropout ${options.dropout}), and tested on ${count(test.rows)} later days. NLL is the negative log-likelihood of the test days. A pair of figures is for the 95% and the 99% VaR. ${ablation.summary}`,
      picture: ablation.picture,
      setup: [
        ['Assets', '22 stocks of the DAX', describeAssets(data)],
        ['Training', 'The first 3,340 days from June 2001', describeSpan(training)],
        ['Test', '1,721 days to June 2021', `${describeSpan(test)}. No model is refitted`],
        [
          'Forecasts',
          '1,000 samples a day',
          `${count(paths)} samples a day; the VaR is exact where a model has an exact distribution`,
        ],
        [
          'TempVAE',
          '1,000 epochs in batches of 256',
          `\`${label}\`: at most ${count(Number(options.epochs))} epochs in batches of ${options.batchSize}${options.validation ? ', stopped early on held-out training rows' : ''}. \`--full\` runs \`preset=paper\``,
        ],
        ...ablation.setup,
      ],
      claims: [
        ...ablation.claims,
        {
          claim: 'GARCH has the lowest NLL when correlations are ignored',
          rule: 'Lowest of the four',
          paper: 'GARCH 22.76; DCC normal 25.03',
          ...lowest(independent, ({ nll }) => nll.diagonal),
        },
        {
          claim: 'DCC normal has the lowest NLL when correlations are included',
          rule: 'Lowest of the four',
          paper: 'DCC normal 18.69; DCC t 19.17',
          ...lowest(normal, full),
        },
        {
          claim:
            "TempVAE and both DCC models have about the same NLL of the portfolio's return, and GARCH has a higher one",
          rule: "Their portfolio NLLs lie within 0.1 of each other, and below GARCH's",
          paper: 'those three -3.07 to -3.04; GARCH -0.51',
          figures: `those three ${spanOf(joint.map(book), 2)}; GARCH ${fixed(book(independent), 2)}`,
          held:
            Math.max(...joint.map(book)) - Math.min(...joint.map(book)) <= 0.1 &&
            isLowest(independent, four, (result) => -book(result)),
        },
        {
          claim: "TempVAE's VaR passes Kupiec's test at both levels",
          rule: "Kupiec's test rejects at neither level, at 5%",
          paper: 'exceeded on 4.8 and 1.3% of days',
          figures: `exceeded on ${pair(vae.hits, 1)}% of days`,
          held: vae.tests.every(({ kupiec }) => !rejects(kupiec)),
        },
        {
          claim: 'TempVAE has the smallest relative error in its number of exceedances',
          rule: 'Lowest relative miss of the four, averaged over the two levels',
          paper: 'TempVAE 0.17; DCC t 0.31',
          ...lowest(vae, miss),
        },
        {
          claim:
            'TempVAE has a lower regulatory loss (the mean squared loss beyond the VaR) than historical simulation and DCC normal',
          rule: 'At both levels',
          paper: 'TempVAE 12.6 and 6.0; DCC normal 13.2 and 7.1',
          ...lowestRlf(vae, [vae, past, normal]),
        },
        {
          claim: 'DCC t has the lowest regulatory loss',
          rule: 'Of the five, at both levels',
          paper: 'DCC t 10.2 and 4.1; TempVAE 12.6 and 6.0',
          ...lowestRlf(student, [...four, past]),
        },
      ],
      blocks: [
        '## Fit (table 1)',
        "The negative log-likelihood (NLL) of each day under a normal distribution with the samples' mean and covariance; lower is better. The first two columns are on standardized returns, as the paper's appear to be. They grow with the number of assets, so compare the order of the models and not the levels. Our GARCH and normal DCC share their margins, so their diagonal NLLs differ by sampling alone.",
        table(
          ['Model', 'Diagonal NLL', 'NLL', 'Portfolio NLL'],
          results.map(({ name, nll }) => [
            name,
            ...besideEach([nll.diagonal, nll.full, nll.portfolio], PAPER[name]?.nll, 2),
          ]),
        ),
        '## VaR (table 2)',
        'The regulatory loss (RLF) is the mean squared loss beyond the VaR, in hundredths of a squared percent. A higher VaR never does worse on it, so the pinball loss, in basis points, is added. GARCH treats the stocks as independent, and historical simulation draws on 180 days.',
        table(
          [
            'Model',
            'RLF 95',
            'RLF 99',
            'Exceedances 95, %',
            'Exceedances 99, %',
            'Kupiec p 95',
            'Kupiec p 99',
            'Pinball 95',
            'Pinball 99',
          ],
          results.map(({ name, rlf, hits, tests }) => [
            name,
            ...besideEach(rlf, PAPER[name]?.rlf, 2),
            ...besideEach(hits, PAPER[name]?.hits, 1),
            ...tests.map(({ kupiec }) => pValue(kupiec.pValue)),
            ...tests.map(({ pinball }) => fixed(1e4 * pinball, 2)),
          ]),
        ),
        run.chart(
          'var',
          'The 95% VaR on the last test days',
          lineChart(
            [past, vae, normal, ...results.slice(5)].map(({ name, tests }) => ({
              name,
              x: days,
              y: tests[0].var.slice(-DAYS_DRAWN).map((value) => 100 * value),
            })),
            { x: null, y: '95% VaR, percent' },
          ),
        ),
        ...ablation.blocks,
      ],
    };
  },
};
