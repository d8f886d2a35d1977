import { backtestVar, compareModels, walkForward } from '@esg/backtest';
import { fhs, historical } from '@esg/classical';
import { sliceRows } from '@esg/core';
import { lineChart } from '../charts.js';
import { isLowest, rejects, requireShape, resultOf } from '../figures.js';
import {
  againstBest,
  beside,
  count,
  describeAssets,
  describeSpan,
  describeYears,
  fixed,
  plain,
  pValue,
  spanOf,
  table,
} from '../markdown.js';
import { ensemble, type Study } from '../study.js';
import { filteredShapes } from './shapes.js';

const LEVEL = 0.99;
const FIRST_WINDOW = 500;
const DECAYS = [0.9, 0.92, 0.94, 0.95, 0.96, 0.97, 0.98, 0.99];
const FILTERS = [
  { name: 'LTV', filter: 'ltv', paper: [5, 3.0937, 0.0786] },
  { name: 'STV', filter: 'stv', paper: [9, 0.1045, 0.7465] },
  { name: 'Covariance', filter: 'covariance', paper: [5, 3.0937, 0.0786] },
  { name: 'Moment', filter: 'moment', paper: [8, 0.4337, 0.5102] },
] as const;

export const filters: Study = {
  name: 'filters',
  title: 'Four filters on a spread',
  introduction:
    'Meschieri and Idda (2024) backtest historical simulation with and without four filters, on the spread between WTI and Brent oil. The filters are long-term volatility (LTV), short-term volatility (STV), covariance and moment.',
  takes: 'daily prices of two assets; the first is bought and the second sold',

  async run(run) {
    const data = await run.read({ from: '2014-02-28', to: '2020-02-28' });
    requireShape(data, { rows: FIRST_WINDOW + 50, assets: [2, 2] });
    const shapes = await filteredShapes(run, data);
    const [long, short] = data.assets;
    const portfolio = { holdings: { [long]: 1, [short]: -1 }, revaluation: 'linear' } as const;
    const options = { portfolio, levels: [LEVEL], start: FIRST_WINDOW, seed: run.seed };
    const tested = run.size === 'quick' ? sliceRows(data, 0, FIRST_WINDOW + 50) : data;

    run.progress('Backtesting');
    const namedModels = [
      { name: 'Unfiltered', model: historical(), paper: [2, 9.6267, 0.0019] },
      ...FILTERS.map(({ name, filter, paper }) => ({ name, model: fhs({ filter }), paper })),
      { name: 'Unfiltered, all past days', model: historical({ window: 'all' }), paper: [] },
      { name: 'Ensemble', model: ensemble(), paper: [] },
    ];
    const comparison = await compareModels(tested, {
      ...options,
      models: namedModels.map(({ model }) => model),
      rankBy: 'pinball',
    });
    run.warn(comparison.warnings);
    const results = namedModels.map(({ name, model, paper }) => {
      const { levels, inConfidenceSet } = resultOf(comparison, model.label);
      return { name, paper, inConfidenceSet, ...levels[0] };
    });
    const [unfiltered, ltv, stv, covariance, moment] = results;
    const filtered = [ltv, stv, covariance, moment];
    const five = [unfiltered, ...filtered];

    const decays = run.size === 'quick' ? [0.94, 0.97] : DECAYS;
    const sweep = [];
    for (const { name, filter } of FILTERS) {
      run.progress(`Sweeping λ for ${name}`);
      const models = decays.map((lambda) => fhs({ filter, lambda }));
      const forecasts = await walkForward(tested, { ...options, models });
      const tests = models.map(
        ({ label }) =>
          backtestVar({ pnl: forecasts.realized, levels: resultOf(forecasts, label).levels }).levels[0],
      );
      sweep.push({
        name,
        x: decays,
        y: tests.map((test) => test.exceedances / test.expectedExceedances),
        tests,
      });
    }

    const days = comparison.dates?.map((date) => new Date(date)) ?? comparison.rows;
    const lr = ({ kupiec }: (typeof results)[number]): number => kupiec.statistic ?? Infinity;
    const p = ({ kupiec }: (typeof results)[number]): string => pValue(kupiec.pValue);
    const pairs = five.flatMap(({ hits }) => hits.filter((day) => hits.includes(day + 1))).length;
    return {
      summary: `As in the paper, there are ${count(days.length)} forecasts at 99% from ${count(data.rows)} returns, ${describeYears(data)}. The paper does not say clearly which days it resamples, so we take the latest 500. A pair of figures is for the two assets.`,
      setup: [
        ['Assets', 'WTI and Brent, which it calls futures', describeAssets(data)],
        ['Sample', '1,500 daily returns from the end of February 2014', describeSpan(data)],
        [
          'Book',
          'One WTI less one Brent, revalued linearly',
          `One ${plain(long)} less one ${plain(short)}, revalued linearly, in money`,
        ],
        [
          'Forecasts',
          '1,000 days at 99%, after 500',
          `${count(days.length)} days at 99%, after ${FIRST_WINDOW}`,
        ],
        ['Days resampled', 'Not stated clearly', 'The latest 500'],
        ['Filters', 'λ = μ = 0.97, P = Q = 500', 'The same'],
      ],
      claims: [
        ...shapes.claims,
        {
          claim: 'Unfiltered simulation has too few exceedances',
          rule: "Fewer than expected, and Kupiec's test rejects at 5%",
          paper: '2 where 10 are expected, p-value 0.002',
          figures: `${unfiltered.exceedances} where ${fixed(unfiltered.expectedExceedances, 0)} are expected, p-value ${p(unfiltered)}`,
          held: unfiltered.exceedances < unfiltered.expectedExceedances && rejects(unfiltered.kupiec),
        },
        {
          claim: "Unfiltered simulation has the highest likelihood ratio in Kupiec's test",
          rule: 'Its likelihood ratio is the highest of the five',
          paper: 'Unfiltered 9.63; LTV 3.09',
          figures: againstBest(
            unfiltered,
            five,
            (result) => -lr(result),
            (result) => fixed(lr(result), 2),
          ),
          held: isLowest(unfiltered, five, (result) => -lr(result)),
        },
        {
          claim: "All four filters pass Kupiec's test",
          rule: "Kupiec's test rejects none at 5%",
          paper: 'p-values 0.08 to 0.75',
          figures: `p-values ${spanOf(
            filtered.map(({ kupiec }) => kupiec.pValue ?? 0),
            2,
          )}`,
          held: filtered.every(({ kupiec }) => !rejects(kupiec)),
        },
        {
          claim: "STV and the moment filter do best in Kupiec's test",
          rule: "STV and the moment filter have the two lowest Kupiec's ratios",
          paper: 'STV, Moment',
          figures: five
            .toSorted((a, b) => lr(a) - lr(b))
            .slice(0, 2)
            .map(({ name }) => name)
            .join(', '),
          held: [stv, moment].every((best) => isLowest(best, [unfiltered, ltv, covariance], lr)),
        },
        {
          claim: 'Filtering lowers the pinball loss of the VaR',
          rule: 'Every filter has a lower pinball loss than no filter',
          figures: `filtered ${spanOf(
            filtered.map(({ pinball }) => pinball),
            4,
          )}; unfiltered ${fixed(unfiltered.pinball, 4)}`,
          held: filtered.every(({ pinball }) => pinball < unfiltered.pinball),
        },
        {
          claim: 'No two exceedances are on consecutive days',
          rule: 'None of the five has exceedances on consecutive days',
          paper: '0 pairs',
          figures: `${pairs} pairs`,
          held: pairs === 0,
        },
      ],
      blocks: [
        ...shapes.blocks,
        '## Backtest at 99% (table 3)',
        'The last two rows and the last three columns are not in the paper. The 90% Model Confidence Set, on the pinball loss, contains the models that are not significantly worse than the best.',
        table(
          [
            'Model',
            'Exceedances',
            "Kupiec's ratio",
            'Kupiec p',
            'Christoffersen p',
            'Pinball loss',
            'In the set',
          ],
          results.map((result) => [
            result.name,
            beside(result.exceedances, result.paper[0]),
            beside(fixed(lr(result), 4), result.paper[1]),
            beside(p(result), result.paper[2]),
            pValue(result.christoffersen.pValue),
            fixed(result.pinball, 4),
            result.inConfidenceSet ? 'yes' : 'no',
          ]),
        ),
        run.chart(
          'var',
          'The VaR of three models through the test days',
          lineChart(
            [unfiltered, ltv, stv].map((result) => ({ name: result.name, x: days, y: result.var })),
            { x: null, y: '99% VaR, in money' },
          ),
        ),
        '## The sweep over λ (figure 8)',
        "Exceedances over their expected number; 1 is the aim, and a star marks a rejection by Kupiec's test at 5%. The paper gives a chart and no figures.",
        table(
          ['λ', ...decays.map(String)],
          sweep.map(({ name, y, tests }) => [
            name,
            ...y.map((ratio, i) => `${fixed(ratio, 1)}${rejects(tests[i].kupiec) ? '\\*' : ''}`),
          ]),
        ),
        run.chart(
          'sweep',
          'Exceedances against λ for each filter',
          lineChart(sweep, { x: 'λ', y: 'Exceedances over expected', target: 1 }),
        ),
      ],
    };
  },
};
