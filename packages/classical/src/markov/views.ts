import { type MarketData, type ModelView, standardNormal } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { advance, block, sum } from './chain.js';
import { shapeOf } from './forecast.js';
import { regimeMethods } from './methods.js';
import { conditionalMean, covarianceOf } from './regimes.js';
import type { RegimeState } from './state.js';

export function regimeViews(state: RegimeState, data: MarketData): ModelView[] {
  const { assets } = data;
  const methods = regimeMethods(state, assets);
  const regimes = methods.regimes();
  const names = regimes.map((_, k) => `State ${k + 1}${k === 0 ? ' (calmest)' : ''}`);
  const filtered = methods.filteredProbabilities(data);
  const shares = (title: string, probabilities: Float64Array[]): ModelView => ({
    kind: 'history',
    title,
    label: 'Probability',
    stacked: true,
    lines: probabilities.map((values, k) => ({ name: names[k], values })),
  });
  const subject = assets.length === 1 ? assets[0] : 'Mean of the assets';
  const { volatility, residuals } = oneStepForecasts(state, data, filtered);

  const views: ModelView[] = [];
  if (regimes.length > 1) {
    views.push(
      shares('Regime probabilities as known at the time (filtered)', filtered),
      shares('Regime probabilities with hindsight (smoothed)', methods.smoothedProbabilities(data)),
    );
  }
  views.push(
    {
      kind: 'history',
      title: 'Conditional volatility',
      label: 'Standard deviation of one step',
      lines: [{ name: subject, values: volatility }],
    },
    {
      kind: 'residuals',
      title: `${subject}: quantile residuals`,
      values: residuals,
      reference: standardNormal,
    },
  );
  if (assets.length === 1) return views;
  return views.concat(
    regimes.map(({ correlation }, k) => ({
      kind: 'matrix',
      title: `Correlations: ${names[k]}`,
      rows: assets,
      columns: assets,
      values: correlation,
      scale: 'correlation',
    })),
  );
}

/**
 * For the mean of the assets' returns: each row's forecast standard deviation, and the normal quantile of where
 * the outcome fell in the forecast mixture (Dunn and Smyth 1996), which is standard normal under the model.
 */
function oneStepForecasts(
  { regimes, presample }: RegimeState,
  { returns, assets, rows }: MarketData,
  filtered: readonly Float64Array[],
): { volatility: Float64Array; residuals: Float64Array } {
  const shape = shapeOf(regimes);
  const spreads = regimes.emissions.map((emission) => Math.sqrt(mean(covarianceOf(emission, regimes.nu))));
  const volatility = new Float64Array(rows);
  const residuals = new Float64Array(rows);
  const recent = presample.slice();
  let predicted = regimes.initial;
  for (let row = 0; row < rows; row++) {
    const expect = (value: (k: number) => number): number => sum(predicted.map((p, k) => p * value(k)));
    const means = regimes.emissions.map((emission) => mean(conditionalMean(emission, recent)));
    const centre = expect((k) => means[k]);
    const outcome = mean(block(returns, assets.length, row));
    volatility[row] = Math.sqrt(expect((k) => spreads[k] ** 2 + (means[k] - centre) ** 2));
    // The smaller tail probability is used, since it loses no digits to rounding.
    const side = outcome < centre ? 1 : -1;
    const tail = expect((k) => shape.cdf((side * (outcome - means[k])) / spreads[k]));
    residuals[row] = side * standardNormal.quantile(Math.min(Math.max(tail, 1e-100), 1 - 1e-15));
    predicted = advance(
      Float64Array.from(filtered, (line) => line[row]),
      regimes.transition,
    );
    recent.copyWithin(1, 0).fill(outcome, 0, 1);
  }
  return { volatility, residuals };
}
