import { EsgError, type ScenarioSet } from '@esg/core';
import { column, mean, quote } from '@esg/core/authoring';
import { unitDeviations } from '../describe/autocorrelation.js';
import { isConstant } from '../sample.js';
import { shiftedProduct } from '../shifted-product.js';
import { pathReturns } from './cut-paths.js';
import type { Evaluation, Range, SideBySide } from './evaluation.js';

/** Pearson's correlations within each path, averaged over the paths in which both assets move. */
export function meanCorrelations(series: ScenarioSet): number[][] {
  const { assets, paths, horizon, probabilities } = series;
  const sums = assets.map((_, i) => new Float64Array(i));
  const masses = assets.map((_, i) => new Float64Array(i));
  for (let path = 0; path < paths; path++) {
    const weight = probabilities?.[path] ?? 1;
    const units = assets.map((_, asset) => {
      const returns = column(pathReturns(series, path), assets.length, asset);
      return isConstant(returns) ? null : unitDeviations(returns);
    });
    units.forEach((first, i) => {
      for (let j = 0; first && j < i; j++) {
        const second = units[j];
        if (!second) continue;
        sums[i][j] += weight * shiftedProduct(first, second, 0, horizon);
        masses[i][j] += weight;
      }
    });
  }
  const entry = (i: number, j: number): number => {
    if (masses[i][j] > 0) return Math.max(-1, Math.min(1, sums[i][j] / masses[i][j]));
    throw new EsgError(
      'CONSTANT_SERIES',
      `${quote(assets[i])} and ${quote(assets[j])} never both move on one path, so they have no correlation. Leave one out.`,
    );
  };
  return assets.map((_, i) => assets.map((_, j) => (i === j ? 1 : entry(Math.max(i, j), Math.min(i, j)))));
}

export function summariseCorrelations(matrices: SideBySide<number[][]>): Evaluation['correlation'] {
  const [sample, generated] = [matrices.sample, matrices.generated].map((matrix) =>
    matrix.flatMap((row, i) => row.slice(0, i)),
  );
  if (sample.length === 0) return { sample: null, generated: null, meanGap: null };
  const range = (pairs: number[]): Range => ({
    min: pairs.reduce((a, b) => Math.min(a, b)),
    mean: mean(pairs),
    max: pairs.reduce((a, b) => Math.max(a, b)),
  });
  return {
    sample: range(sample),
    generated: range(generated),
    meanGap: mean(sample.map((value, pair) => Math.abs(value - generated[pair]))),
  };
}
