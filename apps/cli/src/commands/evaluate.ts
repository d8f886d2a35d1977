import type { AssetEvaluation, Memorisation, StylizedFact } from '@esg/eval';
import type { OutcomeOf } from '../job-command.js';
import { count, dataSpan, percent, pValue, steps } from '../terminal/format.js';
import { longRunLines } from '../terminal/long-run-lines.js';
import { details, type Line, named, section, toned, type View, wrapped } from '../terminal/view.js';

const FACT_NAMES: Readonly<Record<StylizedFact, string>> = {
  noLinearAutocorrelation: 'no linear autocorrelation',
  nonlinearAutocorrelation: 'nonlinear autocorrelation',
  heavyTails: 'heavy tails',
  negativeSkew: 'negative skew',
  volatilityClustering: 'volatility clustering',
  leverageEffect: 'leverage effect',
};
const MOST_ASSETS_SHOWN = 4;

export const examples: readonly string[] = [
  'esg evaluate stocks.csv --model bootstrap --report realism.html',
  'esg evaluate stocks.csv --scenarios paths.csv',
];

export function describe(view: View, { details: { evaluation, data } }: OutcomeOf<'evaluate'>): Line[] {
  const { frequency } = data;
  const { model, sample, scenarios, window, stylizedFacts, correlation, signature, drawdown, assets } =
    evaluation;
  const sides = <Key extends string>(
    of: { sample: Record<Key, number> | null; generated: Record<Key, number> | null },
    key: Key,
  ): string[] => [of.sample, of.generated].map((side) => side?.[key].toFixed(2) ?? '-');
  const facts = (Object.keys(FACT_NAMES) as StylizedFact[]).map((fact) => [
    FACT_NAMES[fact],
    ...sides(stylizedFacts, fact),
  ]);
  const correlations = (['min', 'mean', 'max'] as const).map((key) => [
    `${key} correlation`,
    ...sides(correlation, key),
  ]);
  const passing = (rate: number): string =>
    `${Math.round(rate * assets.length)} of ${assets.length} assets pass at 5%`;
  return [
    ...toned('lead', ...wrapped((evaluation.verdict ?? []).join(' '))),
    '',
    ...wrapped(
      `${count(scenarios.paths)} paths of ${steps(scenarios.horizon, frequency)}${model ? ` from ${named(model)}` : ''}, ` +
        `against ${dataSpan({ ...sample, rows: sample.observations, frequency })}`,
    ),
    `  stylised facts  mean gap ${stylizedFacts.meanGap.toFixed(2)}`,
    ...(correlation.sample
      ? [
          `  correlations    mean ${sides(correlation, 'mean').reverse().join(', and in the data ')}; test of equality p ${pValue(evaluation.correlationTest?.pValue)}`,
        ]
      : []),
    `In windows of ${steps(window, frequency)}:`,
    `  signature test  ${passing(signature.passRate)}`,
    `  drawdown test   ${passing(drawdown.passRate)}; KS distance min ${drawdown.minKs.toFixed(3)}, ` +
      `median ${drawdown.medianKs.toFixed(3)}, max ${drawdown.maxKs.toFixed(3)}`,
    `  memorisation    ${describeMemorisation(evaluation.memorisation)}`,
    ...describeAssets(view, assets),
    ...(evaluation.longRun ? longRunLines(view, evaluation.longRun) : []),
    ...details(view, 'every asset, fact and table', () => [
      ...section(['share of series with', 'history', 'generated'], facts),
      ...(correlation.sample ? section(['pairs of assets', 'history', 'generated'], correlations) : []),
    ]),
  ];
}

function describeMemorisation(result: Memorisation | null): string {
  if (!result) return 'not checked';
  const { memorised, copiedShare, medianDistance, baseline } = result;
  return (
    `${memorised ? 'FAILS' : 'passes'}: ${percent(copiedShare, 0)} near copies; distance to history ` +
    `${medianDistance.generated.toFixed(2)} (${baseline} real windows: ${medianDistance.sample.toFixed(2)})`
  );
}

function describeAssets(view: View, assets: readonly AssetEvaluation[]): Line[] {
  const isCut = !view.isVerbose && assets.length > MOST_ASSETS_SHOWN;
  const shown = isCut
    ? assets.toSorted((a, b) => b.drawdown.statistic - a.drawdown.statistic).slice(0, MOST_ASSETS_SHOWN)
    : assets;
  const rows = shown.flatMap(({ name, kind, isSignedPrice, statistics, signature, drawdown }) => {
    const { sd, p01, excessKurtosis } = statistics;
    const move = (value: number): string => {
      if (isSignedPrice) return value.toPrecision(3);
      return kind === 'rate' ? `${(1e4 * value).toFixed(1)}bp` : percent(value);
    };
    return [
      [name, 'history', move(sd.sample), move(p01.sample), excessKurtosis.sample.toFixed(1)],
      [
        ...['', 'generated', move(sd.generated.mean), move(p01.generated.mean)],
        ...[excessKurtosis.generated.mean.toFixed(1), pValue(signature.pValue), pValue(drawdown.pValue)],
      ],
    ];
  });
  return [
    ...section(
      ['asset', '', 'sd', '1st percentile', 'excess kurtosis', 'signature p', 'drawdown p'],
      rows,
      2,
    ),
    ...(assets.some(({ kind }) => kind === 'rate')
      ? ['For a rate or a signed price, the drawdown test uses its rise from the lowest level so far.']
      : []),
    ...(isCut ? [`These ${shown.length} of ${assets.length} assets differ most in drawdowns.`] : []),
  ];
}
