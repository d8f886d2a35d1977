import type { Evaluation, Range, StylizedFactScores } from '@esg/eval';
import { beside, besideEach, fixed, table } from '../markdown.js';
import { ksRange } from './sweep.js';

export const FACTS = {
  noLinearAutocorrelation: 'No linear autocorrelation',
  nonlinearAutocorrelation: 'Nonlinear autocorrelation',
  heavyTails: 'Heavy tails',
  negativeSkew: 'Skew',
  volatilityClustering: 'Clustering',
  leverageEffect: 'Leverage',
} as const;
const PAPER_SAMPLE = { correlation: [0.1043, 0.4928, 0.8644], facts: [0.8, 0.88, 1, 0.9, 0.98, 0.86] };

export interface PaperFigures {
  /** The smallest, mean and largest correlation. */
  readonly correlation: readonly number[];
  /** The scores of the stylised facts, in the order of {@link FACTS}. */
  readonly facts: readonly number[];
  readonly signature: number;
  readonly ks: readonly number[];
}

export interface EvaluatedModel {
  readonly name: string;
  readonly paper?: PaperFigures;
  /** The evaluation of paths that are as long as the sample. */
  readonly whole: Evaluation;
  /**
   * The evaluation of single months that are joined end to end, as in the paper. It is null if no table is
   * written.
   */
  readonly joined: Evaluation | null;
}

const scoresOf = (scores: StylizedFactScores): number[] =>
  (Object.keys(FACTS) as (keyof typeof FACTS)[]).map((fact) => scores[fact]);

const rangeOf = (range: Range | null): number[] => (range ? [range.min, range.mean, range.max] : []);

export function realismTables(models: readonly EvaluatedModel[]): string[] {
  const { correlation, stylizedFacts } = models[0].whole;
  const both = (cells: (evaluation: Evaluation, paper?: PaperFigures) => string[]): string[][] =>
    models.flatMap(({ name, paper, whole, joined }) => [
      [name, 'whole', ...cells(whole, paper)],
      ...(joined ? [['', 'joined', ...cells(joined, paper)]] : []),
    ]);
  return [
    '## Whole and joined paths',
    "Each model is judged twice. _Whole_ paths are as long as the sample, and are cut into months for the signature and drawdown tests; the verdicts rest on them. _Joined_ paths are the paper's way: single months laid end to end. Those all start from the last day's market, so even a true model would differ from years of history.",
    '## Correlations (tables 1, 4, 7 and 11)',
    "The paper's DCC listing takes the square root of a covariance matrix element by element, which makes all assets move as one. Ours takes a Cholesky factor.",
    table(
      ['Model', 'Paths', 'Least', 'Mean', 'Largest'],
      [
        ['Sample', '', ...besideEach(rangeOf(correlation.sample), PAPER_SAMPLE.correlation, 2)],
        ...both((evaluation, paper) =>
          besideEach(rangeOf(evaluation.correlation.generated), paper?.correlation, 2),
        ),
      ],
    ),
    '## Stylized facts (tables 2, 6, 9 and 12)',
    "The share of series that show each fact, by [these rules](../evaluating-scenarios.md#stylized-facts). The aim is the sample's score, and the gap is the mean distance from it.",
    table(
      ['Model', 'Paths', ...Object.values(FACTS), 'Gap'],
      [
        ['Sample', '', ...besideEach(scoresOf(stylizedFacts.sample), PAPER_SAMPLE.facts, 2), ''],
        ...both(({ stylizedFacts: { generated, meanGap } }, paper) => [
          ...besideEach(scoresOf(generated), paper?.facts, 2),
          fixed(meanGap, 2),
        ]),
      ],
    ),
    '## Signatures and drawdowns (tables 5, 8 and 10)',
    'The signature test here scales the paths and takes a permutation p-value, where the paper has a fixed threshold; a true model passes for about 0.95 of the assets. The last column, not in the paper, says whether a model [copies its training data](../evaluating-scenarios.md#memorisation).',
    table(
      [
        'Model',
        'Paths',
        'Signature pass rate',
        'Least KS',
        'Median KS',
        'Largest KS',
        'Drawdown pass rate',
        'Copies',
      ],
      both((evaluation, paper) => [
        beside(fixed(evaluation.signature.passRate, 2), paper?.signature.toFixed(2)),
        ...besideEach(ksRange(evaluation), paper?.ks, 3),
        fixed(evaluation.drawdown.passRate, 2),
        evaluation.memorisation ? (evaluation.memorisation.memorised ? 'yes' : 'no') : 'n/a',
      ]),
    ),
  ];
}
