import { mean } from '@esg/core/authoring';
import { chiSquareSurvival } from '@esg/core/internal';
import { drawHits, type HitDays, type Hits } from './hits.js';
import { notDefined, simulatedResult, type TestResult } from './test-result.js';

const LAGS = 4;
/** A constant, the VaR and the lagged hits. */
const REGRESSORS = 2 + LAGS;

/**
 * Engle and Manganelli's (2004) test that neither the VaR nor the last four days' hits predict a hit. With
 * rare hits χ² rejects too often, so the p-value is simulated, with the VaR series held fixed.
 */
export function dynamicQuantileTest(hits: Hits, valueAtRisk: readonly number[], seed: number): TestResult {
  const { observations, rate } = hits;
  const rows = observations - LAGS;
  if (rows <= REGRESSORS) return notDefined(`it needs ${LAGS + REGRESSORS + 1} days`);
  const centre = mean(valueAtRisk.slice(LAGS));
  const centred = Float64Array.from(valueAtRisk, (value) => value - centre);
  const squares = centred.slice(LAGS).reduce((sum, value) => sum + value * value, 0);
  // A VaR that varies only by rounding would duplicate the regression's constant.
  const spread = squares > 1e-20 * rows * centre * centre ? squares : 0;

  // Cross products of the regressors and, last, the centred hit. All but two are sums over hits alone.
  const size = REGRESSORS + 1;
  const cross = new Float64Array(size * size);
  const columnOf = (lag: number): number => (lag === 0 ? REGRESSORS : 1 + lag);
  function regress(days: HitDays): { statistic: number; rank: number } {
    cross.fill(0);
    cross[0] = rows;
    cross[size + 1] = spread;
    for (let lag = 0; lag <= LAGS; lag++) {
      const own = columnOf(lag);
      let count = 0;
      let sum = 0;
      for (let i = 0; i < days.length; i++) {
        const day = days[i] + lag;
        if (day < LAGS || day >= observations) continue;
        count++;
        sum += centred[day];
        for (let j = i - 1; j >= 0 && day - days[j] <= LAGS; j--) {
          const other = columnOf(day - days[j]);
          cross[Math.min(own, other) * size + Math.max(own, other)] += 1;
        }
      }
      cross[own] = cross[own * size + own] = count;
      if (spread > 0) cross[size + own] = sum;
    }
    for (let row = 0; row < REGRESSORS; row++) cross[row * size + REGRESSORS] -= rate * cross[row];
    const { explained, rank } = explainedSquares(cross, size);
    return { statistic: explained / (rate * (1 - rate)), rank };
  }

  const { statistic, rank } = regress(hits.days);
  return simulatedResult(
    statistic,
    chiSquareSurvival(statistic, rank),
    seed,
    (random) => regress(drawHits(hits, random)).statistic,
  );
}

/**
 * Computes yᵀX(XᵀX)⁻Xᵀy by elimination on the upper triangle of [X y]ᵀ[X y]. Collinear regressors are
 * skipped.
 */
function explainedSquares(cross: Float64Array, size: number): { explained: number; rank: number } {
  const last = size - 1;
  const floors: number[] = [];
  for (let k = 0; k < last; k++) floors.push(1e-10 * cross[k * size + k]);
  let explained = 0;
  let rank = 0;
  for (let k = 0; k < last; k++) {
    const pivot = cross[k * size + k];
    if (!(pivot > floors[k])) continue;
    rank++;
    explained += cross[k * size + last] ** 2 / pivot;
    for (let i = k + 1; i < last; i++) {
      const factor = cross[k * size + i] / pivot;
      for (let j = i; j < size; j++) cross[i * size + j] -= factor * cross[k * size + j];
    }
  }
  return { explained, rank };
}
