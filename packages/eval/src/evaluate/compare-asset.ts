// Compares the scenarios of one asset with its history. The assets are independent tasks, so each can run on
// another thread.
import type { FactorKind, ScenarioSet, Subtask } from '@esg/core';
import { qqAgainstSorted } from '../describe/quantiles.js';
import { cdfGaps } from '../hypothesis/distances.js';
import { sortSample } from '../sample.js';
import { compareSeries } from './compare-series.js';
import { compareWindows } from './compare-windows.js';
import { cutPaths } from './cut-paths.js';
import type { AssetCharts, AssetEvaluation } from './evaluation.js';

/** The real and the generated data of one asset. Each scenario set contains only this asset. */
interface AssetInputs {
  readonly kind: FactorKind;
  readonly returns: Float64Array;
  readonly realWindows: ScenarioSet;
  readonly paths: ScenarioSet;
  /** The paths, cut or joined to the sample's length. */
  readonly series: ScenarioSet;
  /** The probability of each step of the paths. */
  readonly stepWeights: Float64Array | null;
  readonly seed: number;
}

interface AssetComparison {
  readonly evaluation: AssetEvaluation;
  readonly charts: AssetCharts;
  readonly hasFlatSeries: boolean;
}

export const assetComparison: Subtask<AssetInputs, AssetComparison> = {
  name: 'evaluate-asset',
  run({ kind, returns, realWindows, paths, series, stepWeights, seed }) {
    const [name] = paths.assets;
    const { statistics, stylizedFacts, flatSeries, ...seriesCharts } = compareSeries(returns, series, kind);
    const windows = cutPaths(paths, realWindows.horizon);
    const { signature, drawdown, ivar, ...windowCharts } = compareWindows(realWindows, windows, seed, kind);
    const real = sortSample(name, returns);
    const pooled = sortSample(name, { values: paths.returns, weights: stepWeights });
    const { largest, area } = cdfGaps(real, pooled);
    return {
      evaluation: {
        name,
        ...(kind === 'rate' && { kind }),
        statistics,
        ks: largest,
        wasserstein: area,
        stylizedFacts,
        signature,
        drawdown,
        ivar,
      },
      charts: { name, qq: qqAgainstSorted(real.values, pooled), ...seriesCharts, ...windowCharts },
      hasFlatSeries: flatSeries > 0,
    };
  },
};

/** The subtasks that `evaluate` gives to its executor. A worker thread finds them in this list by name. */
export const evaluationSubtasks: readonly Subtask<never, unknown>[] = [assetComparison];
