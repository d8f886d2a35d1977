import {
  EsgError,
  type FitOptions,
  type MarketData,
  RandomStream,
  type ScenarioSet,
  selectColumns,
} from '@esg/core';
import { column, deriveSeed, inTurn, kindOf, mean, quoteList, warning } from '@esg/core/authoring';
import { signedField, throwIfAborted, warned } from '@esg/core/internal';
import { quantiles } from '../describe/quantiles.js';
import { SHORTEST_SERIES, STYLIZED_FACTS } from '../describe/stylized-facts.js';
import { drawdownCurve } from '../paths/drawdown.js';
import { assetComparison } from './compare-asset.js';
import { recordOf } from './compare-series.js';
import { meanCorrelations, summariseCorrelations } from './correlation.js';
import { testCorrelations } from './correlation-test.js';
import {
  cutPaths,
  cutSample,
  drawPaths,
  effectivePaths,
  possiblePaths,
  seriesOfLength,
  singleAsset,
} from './cut-paths.js';
import type { AssetCharts, AssetEvaluation, Evaluation } from './evaluation.js';
import { chooseWindow, commonAssets, requireSameKinds } from './inputs.js';
import { correlationWarnings } from './verdict.js';

const SIGNIFICANCE = 0.05;
const FEW_WINDOWS = 20;
/**
 * With ten generated series, nearly all the noise of the correlation test comes from the real sample, so more
 * series would add little.
 */
const MOST_RANKED_SERIES = 10;

interface Settings extends Pick<FitOptions, 'executor' | 'signal'> {
  readonly window: number | undefined;
  readonly seed: number;
}

/** Computes the parts of an evaluation that need only the scenarios and the history, and no model. */
export async function compare(
  given: ScenarioSet,
  market: MarketData,
  settings: Settings,
): Promise<Omit<Required<Evaluation>, 'model' | 'memorisation' | 'longRun' | 'verdict' | 'outcome'>> {
  const names = commonAssets(given.assets, market);
  const data = selectColumns(market, { assets: names, conditions: [] });
  requireSameKinds(given, data);
  const scenarios = possiblePaths(given, names);
  const { horizon } = scenarios;
  const window = chooseWindow(settings.window, data, horizon);
  const windowCount = effectivePaths(scenarios) * Math.floor(horizon / window);
  if (scenarios.paths * horizon < SHORTEST_SERIES || windowCount < 2) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `${given.paths} paths of ${horizon} steps are too few to judge. Give at least ${SHORTEST_SERIES} steps in ` +
        `total, and at least two windows of ${window} steps. If the paths have probabilities, they must not be concentrated on one path.`,
    );
  }
  const random = new RandomStream(settings.seed);
  const series = seriesOfLength(scenarios, data.rows, random);
  const realWindows = cutSample(data, window);
  const stepWeights = cutPaths(scenarios, 1).probabilities;

  const flat: string[] = [];
  const charts: AssetCharts[] = [];
  const assets: AssetEvaluation[] = [];
  const results = (settings.executor ?? inTurn).map(assetComparison, names.length, (asset) => {
    const paths = singleAsset(scenarios, asset);
    return {
      kind: kindOf(data, asset),
      returns: column(data.returns, names.length, asset),
      realWindows: singleAsset(realWindows, asset),
      paths,
      series: horizon === data.rows ? paths : singleAsset(series, asset),
      stepWeights,
      seed: deriveSeed(settings.seed, asset),
    };
  });
  for await (const result of results) {
    if (result.hasFlatSeries) flat.push(result.evaluation.name);
    charts.push(result.charts);
    assets.push({ ...result.evaluation, ...signedField(data, assets.length) });
    throwIfAborted(settings.signal);
  }

  const correlation = {
    sample: meanCorrelations(cutSample(data, data.rows)),
    generated: meanCorrelations(series),
  };
  const priced = [...names.keys()].filter(
    (asset) => kindOf(data, asset) === 'price' && !data.factors?.[asset].surface,
  );
  const portfolioDrawdown = {
    sample: equalWeightDrawdown(data.returns, names.length, priced),
    generated: drawPaths(series, 3, random).map((returns) =>
      equalWeightDrawdown(returns, names.length, priced),
    ),
  };
  const test =
    names.length > 1
      ? testCorrelations(names, data.returns, drawPaths(series, MOST_RANKED_SERIES, random))
      : null;
  const unmatched = [...given.assets, ...market.assets].filter((name) => !names.includes(name));
  const misscaled = assets
    .filter(({ statistics: { sd } }) => Math.abs(Math.log10(sd.generated.mean / sd.sample)) > 1.3)
    .map(({ name }) => name);
  const fewest = Math.floor(Math.min(windowCount, realWindows.paths));
  const warnings = [
    unmatched.length > 0 &&
      warning(
        'ASSETS_UNMATCHED',
        `These assets are left out, because they are not in both the scenarios and the data: ${quoteList(unmatched)}.`,
      ),
    misscaled.length > 0 &&
      warning(
        'UNITS_DIFFER',
        `Generated and real volatility differ more than 20-fold for ${quoteList(misscaled)}. Check that the scenarios and the data ` +
          'are decimal log returns or changes of a rate, not percent or prices.',
        'severe',
      ),
    flat.length > 0 &&
      warning(
        'FLAT_PATHS',
        `Some generated series of ${quoteList(flat)} never move. They are left out of the moments, the stylised facts and the correlations.`,
      ),
    horizon < data.rows &&
      warning(
        'PATHS_JOINED',
        `Paths of ${horizon} steps were joined end to end to compare them with the ${data.rows} rows of the history. Each join interrupts ` +
          `volatility clustering and the leverage effect${horizon <= 10 ? ', so with paths this short those two scores are not reliable' : ''}.`,
      ),
    horizon < data.rows &&
      horizon <= 3 * window &&
      warning(
        'SHORT_PATHS',
        'Short paths all start from the market of one day, so they differ from years of history even if the model is correct. To ' +
          'judge the generator, give paths that are as long as the history.',
      ),
    series.horizon < data.rows &&
      warning(
        'FEW_GENERATED_STEPS',
        `The scenarios have only ${series.horizon} steps in total, so stylised facts are harder to detect in them than in the history. Give more or longer paths.`,
      ),
    fewest < FEW_WINDOWS &&
      warning(
        'FEW_WINDOWS',
        `The history or the scenarios have only ${fewest} windows of ${window} steps, so the signature and drawdown tests have little power. Use a shorter window, or give more data.`,
      ),
  ].filter((one) => one !== false);

  return {
    sample: { observations: data.rows, start: data.dates?.[0] ?? null, end: data.dates?.at(-1) ?? null },
    scenarios: { paths: given.paths, horizon, series: series.paths, joined: horizon < data.rows },
    window,
    correlation: summariseCorrelations(correlation),
    correlationTest: test,
    ...summariseAssets(assets),
    assets,
    charts: { assets: charts, correlation, portfolioDrawdown, dates: data.dates },
    ...warned([...warnings, ...correlationWarnings(test)]),
  };
}

function summariseAssets(
  assets: readonly AssetEvaluation[],
): Pick<Evaluation, 'stylizedFacts' | 'signature' | 'drawdown'> {
  const [sample, generated] = (['sample', 'generated'] as const).map((side) =>
    recordOf(STYLIZED_FACTS, (fact) => mean(assets.map((asset) => asset.stylizedFacts[side][fact]))),
  );
  const meanGap = mean(STYLIZED_FACTS.map((fact) => Math.abs(sample[fact] - generated[fact])));
  const passRate = (test: 'signature' | 'drawdown'): number =>
    mean(assets.map((asset) => Number(asset[test].pValue > SIGNIFICANCE)));
  const [minKs, medianKs, maxKs] = quantiles(
    assets.map((asset) => asset.drawdown.statistic),
    [0, 0.5, 1],
  );
  return {
    stylizedFacts: { sample, generated, meanGap },
    signature: { passRate: passRate('signature') },
    drawdown: { minKs, medianKs, maxKs, passRate: passRate('drawdown') },
  };
}

function equalWeightDrawdown(returns: Float64Array, width: number, priced: readonly number[]): number[] {
  if (priced.length === 0) return [];
  const portfolio = new Float64Array(returns.length / width).map((_, step) => {
    const row = priced.map((asset) => returns[step * width + asset]);
    // The largest return is subtracted before the exponential, so that extreme scenarios cannot overflow.
    const best = row.reduce((a, b) => Math.max(a, b));
    return best + Math.log(mean(row.map((value) => Math.exp(value - best))));
  });
  return Array.from(drawdownCurve(portfolio));
}
