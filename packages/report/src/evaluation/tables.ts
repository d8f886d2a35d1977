import type {
  AssetEvaluation,
  Evaluation,
  Memorisation,
  SeriesStatistic,
  SideBySide,
  StylizedFact,
} from '@esg/eval';
import { badge, facts, folded, note, pValueCell, SIGNIFICANCE, table } from '../page/blocks.js';
import {
  countOf,
  formatBasisPoints,
  formatFixed,
  formatInOwnUnit,
  formatPercent,
  formatPnl,
  formatPValue,
} from '../page/format.js';
import { type Content, html } from '../page/html.js';

const FACTS: Readonly<Record<StylizedFact, readonly [name: string, meaning: string]>> = {
  noLinearAutocorrelation: ['No linear autocorrelation', 'Returns do not predict later returns'],
  nonlinearAutocorrelation: ['Nonlinear autocorrelation', 'The size of returns is predictable'],
  heavyTails: ['Heavy tails', 'Extremes are more common than under a normal distribution'],
  negativeSkew: ['Negative skew', 'Large losses outweigh large gains'],
  volatilityClustering: ['Volatility clustering', 'Turbulent days come together'],
  leverageEffect: ['Leverage effect', 'Volatility rises after losses'],
};

/** A score this far from the sample's is pointed out. It is a reading aid, not a test. */
const WIDE_GAP = 0.25;
const MOST_OPEN_ASSETS = 12;

interface FactGap extends SideBySide<number> {
  readonly name: string;
  readonly meaning: string;
  readonly gap: number;
}

function factGaps({ stylizedFacts: { sample, generated } }: Evaluation): FactGap[] {
  return (Object.keys(FACTS) as StylizedFact[]).map((fact) => {
    const [name, meaning] = FACTS[fact];
    return {
      name,
      meaning,
      sample: sample[fact],
      generated: generated[fact],
      gap: generated[fact] - sample[fact],
    };
  });
}

export function stylizedFactTable(evaluation: Evaluation): Content {
  const signed = (gap: number): string => (gap >= 0.005 ? '+' : '') + formatFixed(gap, 2);
  return [
    table(factGaps(evaluation), [
      { heading: 'Stylised fact', cell: ({ name, meaning }) => html`${name}<small>${meaning}</small>` },
      { heading: 'Real', cell: ({ sample }) => formatFixed(sample, 2) },
      { heading: 'Generated', cell: ({ generated }) => formatFixed(generated, 2) },
      {
        heading: 'Gap',
        cell: ({ gap }) => (Math.abs(gap) > WIDE_GAP ? badge('warn', signed(gap)) : signed(gap)),
      },
    ]),
    note(
      `A score is the share of series that show the fact. The aim is the real score, not 1. Gaps above ${WIDE_GAP} are marked.`,
    ),
  ];
}

const percent = (value: number): string => formatPnl(value, 'fraction');
const inUnitOf = ({ kind, isSignedPrice }: AssetEvaluation, value: number): string => {
  if (isSignedPrice) return formatInOwnUnit(value);
  return kind === 'rate' ? formatBasisPoints(value, 2) : percent(value);
};
const plain = (value: number): string => formatFixed(value, 2);

const STATISTICS: Readonly<
  Record<SeriesStatistic, readonly [name: string, format: (value: number) => string]>
> = {
  mean: ['Mean', percent],
  sd: ['Standard deviation', percent],
  skewness: ['Skewness', plain],
  excessKurtosis: ['Excess kurtosis', plain],
  p01: ['1st percentile', percent],
  p99: ['99th percentile', percent],
  iqr: ['Interquartile range', percent],
  maxDrawdown: ['Maximum drawdown', percent],
};

export function statisticTable(asset: AssetEvaluation): Content {
  const isRate = asset.kind === 'rate';
  const rows = (Object.keys(STATISTICS) as SeriesStatistic[]).map((key) => {
    const [name, format] = STATISTICS[key];
    return {
      name: isRate && key === 'maxDrawdown' ? 'Largest rise' : name,
      format: format === percent ? (value: number) => inUnitOf(asset, value) : format,
      ...asset.statistics[key],
    };
  });
  return table(rows, [
    { heading: isRate ? 'Of changes' : 'Of log returns', cell: ({ name }) => name },
    { heading: 'Real', cell: ({ format, sample }) => format(sample) },
    {
      heading: 'Generated: mean ± sd over series',
      cell: ({ format, generated }) => `${format(generated.mean)} ± ${format(generated.sd)}`,
    },
  ]);
}

export function pathTestTable({ assets, window, drawdown }: Evaluation): Content {
  const rows = table(assets, [
    { heading: 'Asset', cell: ({ name }) => name },
    { heading: 'Signature p', cell: ({ signature }) => pValueCell(signature.pValue) },
    { heading: 'Drawdown p', cell: (asset) => pValueCell(asset.drawdown.pValue) },
    { heading: 'Drawdown KS', cell: (asset) => formatFixed(asset.drawdown.statistic, 3) },
    { heading: 'Real iVaR', cell: (asset) => inUnitOf(asset, asset.ivar.sample) },
    { heading: 'Generated iVaR', cell: (asset) => inUnitOf(asset, asset.ivar.generated) },
    { heading: 'Return KS', cell: ({ ks }) => formatFixed(ks, 3) },
    { heading: 'Wasserstein', cell: (asset) => inUnitOf(asset, asset.wasserstein) },
  ]);
  return [
    note(
      `Real and generated paths are cut into windows of ${countOf(window, 'step')}. The signature test compares the windows' ` +
        'shapes, and the drawdown test their mean drawdowns, whose average is the iVaR. A p-value under 0.05, in red, ' +
        'means that real and generated windows differ. KS and Wasserstein are distances between two distributions, and 0 is a perfect match.',
    ),
    assets.some(({ kind }) => kind === 'rate') &&
      note(
        'A rate has no drawdown. The rise from its lowest level so far is used instead, in basis points. The same holds for a signed price, in its own unit.',
      ),
    assets.length > 1 &&
      html`<p>Over the assets, the drawdown KS distance runs from ${formatFixed(drawdown.minKs, 3)} to ${formatFixed(drawdown.maxKs, 3)}, with a median of ${formatFixed(drawdown.medianKs, 3)}.</p>`,
    assets.length > MOST_OPEN_ASSETS ? folded(`All ${countOf(assets.length, 'asset')}`, rows) : rows,
  ];
}

export function memorisationFacts(check: Memorisation): Content {
  const real =
    check.baseline === 'held-out' ? 'held out of the fit' : 'each compared only with other windows';
  return [
    note(
      'The check measures the distance from each window to the nearest window of the training data. 0 is a copy, and 1.41 means no resemblance. ' +
        'A generator that replays history looks realistic, but shows nothing that has not happened.',
    ),
    facts([
      [
        'Result',
        check.memorised ? badge('bad', 'copies the training data') : badge('good', 'no copying found'),
      ],
      [
        'Median distance, real',
        `${formatFixed(check.medianDistance.sample, 3)} over ${countOf(check.windows.sample, 'window')}, ${real}`,
      ],
      [
        'Median distance, generated',
        `${formatFixed(check.medianDistance.generated, 3)} over ${countOf(check.windows.generated, 'window')}`,
      ],
      ['Near copies', `${formatPercent(check.copiedShare, 1)} of generated windows`],
      ['Mann-Whitney p', formatPValue(check.pValue)],
    ]),
    !check.memorised &&
      check.pValue < SIGNIFICANCE &&
      note('The generated windows lie nearer than the real ones, but not by enough to call them copies.'),
  ];
}
