import { hmm, type Regime } from '@esg/classical';
import { sliceRows } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { type PitTests, pitTests } from '@esg/eval';
import { lineChart } from '../charts.js';
import { range, rejects, requireShape } from '../figures.js';
import { describeAssets, describeSpan, describeYears, fixed, plain, pValue, table } from '../markdown.js';
import { ensemble, type Study } from '../study.js';
import { forecastPeriods, SCENARIOS, WEEKS } from './periods.js';

const FIRST_WINDOW = 300;
/** Figure 6.21: the p-value of uniformity and the variance of the fractions. */
const PAPER = [
  ['DGT', 0.3353, 0.0819],
  ['ELR', 0.0127, 0.0705],
  ['FEZ', 0.7413, 0.0854],
  ['GLD', 0.5099, 0.0903],
  ['RWX', 0.2823, 0.0991],
  ['STN', 0.6427, 0.0828],
  ['STZ', 0.6807, 0.0844],
  ['TOPIX', 0.2261, 0.0673],
  ['XOP', 0.0605, 0.0662],
] as const;
const TESTS = ['uniformity', 'variance', 'autocorrelation', 'berkowitz'] as const;

const passes = (assets: readonly PitTests[], test: (typeof TESTS)[number]): number =>
  assets.filter((tests) => !rejects(tests[test])).length;

function describeRegime({ covariance, correlation, intercept: { length: width } }: Regime) {
  const onDiagonal = (_: number, at: number): boolean => at % (width + 1) === 0;
  const pairs = correlation.filter((value, at) => !onDiagonal(value, at));
  return {
    variance: mean(covariance.filter(onDiagonal)),
    correlation: mean(pairs),
  };
}

export const regimes: Study = {
  name: 'regimes',
  title: 'A regime model over 79 periods',
  introduction:
    'A thesis chapter, "Dependent mixture model", refits a two-state hidden Markov model every four weeks, and ranks each outcome among its scenarios.',
  takes: 'daily or weekly prices of several assets',

  async run(run) {
    const periods = run.size === 'quick' ? 10 : 79;
    const data = await run.read({ frequency: 'weekly' });
    requireShape(data, { rows: FIRST_WINDOW + periods * WEEKS, assets: [2, Infinity] });
    const all = run.size === 'quick' ? periods : Math.floor((data.rows - FIRST_WINDOW) / WEEKS);
    const periodStarts = range(all).map((period) => FIRST_WINDOW + period * WEEKS);
    const span = (length: number): string =>
      describeSpan(sliceRows(data, FIRST_WINDOW, FIRST_WINDOW + length * WEEKS));

    const papers = await forecastPeriods(run, hmm({ firstRegime: 'filtered' }), data, periodStarts);
    const namedModels = [{ name: "The paper's: `hmm:firstRegime=filtered`", fractions: papers.fractions }];
    for (const model of run.withTables
      ? [hmm(), hmm({ distribution: 't' }), hmm({ states: 1 }), ensemble()]
      : [])
      namedModels.push({
        name: `\`${model.label}\``,
        fractions: (await forecastPeriods(run, model, data, periodStarts)).fractions,
      });
    const testsOver = (length: number, fractions = papers.fractions): PitTests[] =>
      fractions.map((values) => pitTests(values.slice(0, length)));
    const comparison = (length: number): string =>
      table(
        ['Model', 'Uniformity', 'Variance', 'Autocorrelation', 'Berkowitz', 'Mean variance'],
        namedModels.map(({ name, fractions }) => {
          const assets = testsOver(length, fractions);
          return [
            name,
            ...TESTS.map((test) => passes(assets, test)),
            fixed(mean(assets.map(({ variance }) => variance.statistic)), 4),
          ];
        }),
      );

    const tests = testsOver(periods);
    const width = data.assets.length;
    const fits = papers.fits.slice(0, periods).map((fitted) => fitted.regimes());
    const [calm, turbulent] = fits[periods - 1].map(describeRegime);
    const ratio = turbulent.variance / calm.variance;
    const ending = fits.map((states) => states[1].probability);
    const flips = ending.slice(1).filter((probability, i) => probability > 0.5 !== ending[i] > 0.5).length;
    const wide = tests.filter(({ variance }) => variance.statistic < 1 / 12).length;
    const nearlyAll = (test: (typeof TESTS)[number]) => ({
      figures: `${passes(tests, test)} of ${width} assets pass`,
      held: 9 * passes(tests, test) >= 8 * width,
    });
    const days = periodStarts
      .slice(0, periods)
      .map((row) => (data.dates ? new Date(data.dates[row - 1]) : row));
    return {
      summary: `As in the paper, there are ${periods} periods of ${SCENARIOS} scenarios. The paper tests nine indices over years that include the crash of 2008. Here ${width} other assets are tested from ${describeYears(sliceRows(data, FIRST_WINDOW, FIRST_WINDOW + periods * WEEKS))}.`,
      setup: [
        ['Assets', PAPER.map(([name]) => name).join(', '), describeAssets(data)],
        [
          'First fit',
          'About 300 weeks to February 2006, judging by its charts',
          describeSpan(sliceRows(data, 0, FIRST_WINDOW)),
        ],
        [
          'Periods',
          '79 of four weeks from then on, which take in the crash of 2008',
          `${periods} of four weeks: ${span(periods)}`,
        ],
        ['Scenarios', '250 a period', `${SCENARIOS} a period, judged on the four weeks' total return`],
        ['Test of uniformity', 'Not named in the chapter', 'Kolmogorov-Smirnov'],
        [
          'Labels of the regimes',
          'As each fit leaves them',
          'In order of variance, with each fit started from the last',
        ],
      ],
      claims: [
        {
          claim: 'The ranks of the outcomes are uniformly distributed',
          paper: '8 of 9 assets pass',
          rule: 'At least 8 in 9 assets pass at 5%',
          ...nearlyAll('uniformity'),
        },
        {
          claim: 'The ranks have no autocorrelation',
          rule: 'At least 8 in 9 assets pass the Ljung-Box test at 5%',
          ...nearlyAll('autocorrelation'),
        },
        {
          claim: 'For most assets, the distribution of the scenarios is too wide',
          rule: 'The variance of the fractions is under 1/12, so the scenarios are too wide, for most assets',
          paper: `${PAPER.filter(([, , variance]) => variance < 1 / 12).length} of 9 assets`,
          figures: `${wide} of ${width} assets`,
          held: 2 * wide > width,
        },
        {
          claim: 'The turbulent regime has 4 to 6 times the variance of the calm regime',
          paper: 'almost 5',
          rule: 'In the last fit, the ratio of mean variances is from 4 to 6',
          figures: fixed(ratio, 2),
          held: ratio >= 4 && ratio <= 6,
        },
        {
          claim: 'The mean correlations of the two regimes differ by at least 0.05',
          rule: 'In the last fit, the mean correlations differ by at least 0.05',
          figures: `calm ${fixed(calm.correlation, 2)}; turbulent ${fixed(turbulent.correlation, 2)}`,
          held: Math.abs(turbulent.correlation - calm.correlation) >= 0.05,
        },
        {
          claim: 'The current regime often changes from one fit to the next',
          paper: 'in every second refit',
          rule: 'The likelier last regime changes in at least a third of the refits',
          figures: `in ${flips} of ${periods - 1} refits, with the regimes ordered by variance`,
          held: 3 * flips >= periods - 1,
        },
      ],
      blocks: [
        '## Tests of the fractions (figure 6.21)',
        "The paper's indices are listed below ours, in rows of their own. The aim for the variance is 0.0833; under it, the scenarios are too wide.",
        table(
          ['Asset', 'Uniformity p', 'Variance', 'Variance p', 'Ljung-Box p', 'Berkowitz p'],
          [
            ...tests.map(({ uniformity, variance, autocorrelation, berkowitz }, asset) => [
              plain(data.assets[asset]),
              pValue(uniformity.pValue),
              fixed(variance.statistic, 4),
              ...[variance, autocorrelation, berkowitz].map((test) => pValue(test.pValue)),
            ]),
            ...PAPER.map((row) => [...row.map((cell) => `_(${cell})_`), '', '', '']),
          ],
        ),
        '## The regime at the end of each fit (figure 6.19)',
        run.chart(
          'ending',
          'The probability that each fit ends in the turbulent regime',
          lineChart([{ name: 'Turbulent regime', x: days, y: ending }], {
            x: null,
            y: 'Probability on the last week of the fit',
          }),
        ),
        '## Other models',
        `Not in the paper: how many of the ${width} assets pass each test at 5%. \`hmm:states=1\` is one normal distribution without regimes; where it passes as often, the tests do not show that regimes help.`,
        comparison(periods),
        ...(all > periods
          ? [`The same over all ${all} periods that the file holds (${span(all)}):`, comparison(all)]
          : []),
      ],
    };
  },
};
