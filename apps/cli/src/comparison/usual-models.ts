import type { MarketData, Model } from '@esg/core';
import { isVolatilityIndex } from '@esg/core/authoring';
import { modelOf } from '../models.js';

/** Below this many rows in the first fit, GARCH estimates are mostly noise. */
const FEWEST_ROWS_TO_ESTIMATE = 250;
/** Above this many assets, an EWMA covariance is noisy, and DCC, which simulates every forecast, is slow. */
const MOST_ASSETS_FOR_MATRICES = 4;

interface FirstFit {
  readonly start?: string | number;
  readonly window?: number;
}

/** The models named, or else a quick set that suits the data. */
export function modelsToRun(
  named: readonly string[] | undefined,
  data: MarketData,
  first: FirstFit,
): Promise<Model[]> {
  return Promise.all((named ?? usualModels(data, first)).map(modelOf));
}

function usualModels({ assets, conditions, dates, rows }: MarketData, { start, window }: FirstFit): string[] {
  const rowsBefore = typeof start === 'string' ? dates?.filter((date) => date < start).length : start;
  const canEstimate = (window ?? rowsBefore ?? rows / 2) >= FEWEST_ROWS_TO_ESTIMATE;
  const hasIndex = conditions.length === 1 && isVolatilityIndex(conditions[0]);
  // garch takes assets to be independent, which understates a portfolio's risk.
  const isSingle = assets.length === 1;
  const isFew = !isSingle && assets.length <= MOST_ASSETS_FOR_MATRICES;
  const candidates: [model: string, suits: boolean][] = [
    ['ensemble', true],
    ['historical', true],
    ['fhs', true],
    ['fhs:filter=index', hasIndex],
    ['fhs:filter=covariance', isFew],
    ['fhs:filter=garch', canEstimate],
    ['garch', canEstimate && isSingle],
    ['garch:variance=gjr,distribution=skew-t', canEstimate && isSingle],
    ['garch:variance=gjr,distribution=empirical,regressors=true', canEstimate && isSingle && hasIndex],
    ['dcc:variance=gjr,distribution=t', canEstimate && isFew],
  ];
  return candidates.filter(([, suits]) => suits).map(([model]) => model);
}
