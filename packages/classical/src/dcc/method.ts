import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { allCells } from './cells.js';
import type { DccOptions, Structure } from './options.js';
import { inverseFactor } from './packed.js';
import { correlationsOf } from './recursion.js';
import { estimateShrinkage, targetsOf } from './targets.js';

/** How the correlation stage is estimated. */
export interface Method {
  readonly composite: boolean;
  readonly shrinkage: number;
}

/**
 * With more assets than this, or fewer rows per asset than the next constant, the full likelihood is slow and
 * its estimate of a is biased toward zero (Pakel et al. 2021).
 */
const MAX_ASSETS = 50;
const MIN_ROWS_PER_ASSET = 10;
const DUPLICATE_CORRELATION = 1 - 1e-6;

export function chooseMethod(
  residuals: Float64Array,
  structure: Structure,
  options: DccOptions,
  assets: readonly string[],
): Method {
  const { width } = structure;
  if (width === 1) return { composite: false, shrinkage: 0 };
  const cells = allCells(width);
  const sample = targetsOf(residuals, { ...structure, asymmetric: false }, cells, 0).all;
  const correlations = correlationsOf(sample, cells);
  const isPair = (cell: number): boolean => cells.first[cell] !== cells.second[cell];
  const duplicate = correlations.findIndex(
    (value, cell) => isPair(cell) && Math.abs(value) > DUPLICATE_CORRELATION,
  );
  if (duplicate >= 0) {
    throw new EsgError(
      'INVALID_DATA',
      `${quote(assets[cells.second[duplicate]])} and ${quote(assets[cells.first[duplicate]])} move as one, so their correlation ` +
        'cannot be modelled. Leave one out of the assets, and add its weight to the other.',
    );
  }

  const isWide = width > MAX_ASSETS || residuals.length / width < MIN_ROWS_PER_ASSET * width;
  const estimated = (): number =>
    estimateShrinkage(
      residuals,
      width,
      correlations.filter((_, cell) => isPair(cell)),
    );
  const shrinkage = options.shrinkage === 'auto' ? (isWide ? estimated() : 0) : options.shrinkage;
  if (
    shrinkage === 0 &&
    Number.isNaN(inverseFactor(sample, width, new Float64Array(sample.length), new Float64Array(width)))
  ) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `The correlation matrix of ${width} assets over ${residuals.length / width} rows is singular. Set shrinkage above 0, or use fewer assets.`,
    );
  }
  return {
    composite: options.likelihood === 'auto' ? isWide : options.likelihood === 'composite',
    shrinkage,
  };
}
