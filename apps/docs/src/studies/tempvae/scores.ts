import {
  assetReturns,
  type FittedModel,
  forecastRisk,
  type MarketData,
  measureRisk,
  realizedPnl,
  sliceRows,
} from '@esg/core';
import { deriveSeed, mean } from '@esg/core/authoring';
import { type GaussianNll, gaussianNll, moments } from '@esg/eval';

export const LEVELS = [0.95, 0.99];
const TRAINING_SHARE = 0.66;

export function trainingPart(data: MarketData): MarketData {
  return sliceRows(data, 0, Math.floor(TRAINING_SHARE * data.rows));
}

export interface Scores {
  /**
   * The mean negative log-likelihoods over the days. `diagonal` and `full` are for returns that are divided
   * by their standard deviations in the training data.
   */
  readonly nll: GaussianNll;
  readonly pnl: readonly number[];
  readonly levels: readonly { readonly level: number; readonly var: readonly number[] }[];
}

/** One-day forecasts of equal weights for every `stride`-th day after the fit. The model is updated, never refitted. */
export function scoreForecasts(
  start: FittedModel,
  data: MarketData,
  { paths, seed, stride = 1 }: { readonly paths: number; readonly seed: number; readonly stride?: number },
): Scores {
  const training = sliceRows(data, 0, start.dataRange.rows);
  const days: GaussianNll[] = [];
  const pnl: number[] = [];
  const levels = LEVELS.map((level) => ({ level, var: [] as number[] }));
  const isExact = start.nextStep() !== null;
  let fitted = start;
  for (let row = training.rows; row < data.rows; row += stride) {
    const scenarios = fitted.simulate({ horizon: 1, paths, seed: deriveSeed(seed, row) });
    days.push(gaussianNll(sliceRows(data, row, row + 1).returns, scenarios));
    pnl.push(realizedPnl(data, {}, row));
    const risk = isExact
      ? forecastRisk(fitted, { levels: LEVELS, paths, seed: deriveSeed(seed, row) })
      : measureRisk(scenarios, { levels: LEVELS });
    for (const [i, measure] of risk.entries()) levels[i].var.push(measure.var);
    fitted = fitted.update(sliceRows(data, row, Math.min(data.rows, row + stride)));
  }
  const logScale = data.assets.reduce(
    (sum, name) => sum + Math.log(moments(assetReturns(training, name)).sd),
    0,
  );
  const average = (key: 'full' | 'portfolio', shift: number): number | null => {
    const values = days.map((day) => day[key]);
    return values.every((value) => value !== null) ? mean(values) - shift : null;
  };
  const diagonal = mean(days.map((day) => day.diagonal)) - logScale;
  return {
    nll: { diagonal, full: average('full', logScale), portfolio: average('portfolio', 0) },
    pnl,
    levels,
  };
}
