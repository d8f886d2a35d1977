import { EsgError, type FactorKind, RandomStream, type ScenarioSet } from '@esg/core';
import { mean, quote } from '@esg/core/authoring';
import { ksTwoSample } from '../hypothesis/distances.js';
import { fillAdverseMoves } from '../paths/drawdown.js';
import { signatureTest } from '../paths/signature-test.js';
import { isConstant } from '../sample.js';
import { drawPaths, pathReturns } from './cut-paths.js';
import type { AssetCharts, AssetEvaluation } from './evaluation.js';

type WindowComparison = Pick<AssetEvaluation, 'signature' | 'drawdown' | 'ivar'> &
  Pick<AssetCharts, 'drawdownCurve' | 'drawdownDistribution'>;

const MOST_SIGNATURES = 500;
const BINS = 20;

interface Drawdowns {
  /** Each window's mean drawdown. */
  readonly values: Float64Array;
  readonly weights: Float64Array | null;
  readonly meanCurve: number[];
}

/** Compares the real windows of one asset with its generated windows, by their signatures and drawdowns. */
export function compareWindows(
  real: ScenarioSet,
  generated: ScenarioSet,
  seed: number,
  kind: FactorKind,
): WindowComparison {
  const random = new RandomStream(seed, 1);
  const realPaths = drawPaths(real, MOST_SIGNATURES, random);
  if (isConstant(realPaths.map(mean))) {
    throw new EsgError(
      'CONSTANT_SERIES',
      `${quote(real.assets[0])} has the same return over every window of ${real.horizon} steps. Use another window, or leave it out.`,
    );
  }
  const [sample, simulated] = [real, generated].map((windows) => drawdowns(windows, kind));
  // The real windows set the width of the bins. A heavy generated tail would otherwise put all of them in the
  // first few bins.
  const width = (1.25 * sample.values.reduce((a, b) => Math.max(a, b)) || 0.01) / BINS;
  return {
    signature: signatureTest(realPaths, drawPaths(generated, realPaths.length, random), { seed }),
    drawdown: ksTwoSample(sample, simulated),
    ivar: { sample: mean(sample.meanCurve), generated: mean(simulated.meanCurve) },
    drawdownCurve: { sample: sample.meanCurve, generated: simulated.meanCurve },
    drawdownDistribution: {
      edges: Array.from({ length: BINS + 1 }, (_, i) => i * width),
      sample: binShares(sample, width),
      generated: binShares(simulated, width),
    },
  };
}

function drawdowns(windows: ScenarioSet, kind: FactorKind): Drawdowns {
  const { paths, horizon, probabilities } = windows;
  const curve = new Float64Array(horizon);
  const meanCurve = new Float64Array(horizon);
  const values = new Float64Array(paths);
  for (let path = 0; path < paths; path++) {
    values[path] = mean(fillAdverseMoves(kind, pathReturns(windows, path), curve));
    const weight = probabilities?.[path] ?? 1 / paths;
    for (let t = 0; t < horizon; t++) meanCurve[t] += weight * curve[t];
  }
  return { values, weights: probabilities, meanCurve: Array.from(meanCurve) };
}

function binShares({ values, weights }: Drawdowns, width: number): number[] {
  const shares = new Array<number>(BINS).fill(0);
  values.forEach((value, i) => {
    shares[Math.min(BINS - 1, Math.floor(value / width))] += weights?.[i] ?? 1 / values.length;
  });
  return shares;
}
