// Warnings about a model's forecast for a particular book.

import type { MarketState } from '../data/market-state.js';
import { marketOf } from '../data/market-state.js';
import type { Portfolio } from '../data/portfolio.js';
import { EsgError } from '../errors.js';
import type { FittedModel } from '../model/contract.js';
import { wasFittedForBook } from '../model/fitted-model.js';
import type { HorizonMoments } from '../paths/assumptions.js';
import { MATERIAL_SHARE } from '../paths/describe-paths.js';
import { createValuer } from '../pricing/create-valuer.js';
import type { Valuer } from '../pricing/valuer.js';
import { type Warning, warning } from '../warnings.js';
import type { RiskEstimate } from './measure-level.js';

/**
 * Two books count as the same for a calibration if their factor sensitivities have at least this cosine
 * similarity.
 */
const MIN_SIMILARITY = 0.98;
const USUAL_MOVE = 1e-3;
/** From this level up, the warning is severe if the mean changes the VaR by more than half. */
const TAIL_LEVEL = 0.9;

/** Warns when the means that the model took from its history make up a material part of a VaR. */
export function meanWarnings(
  { market, valuer, risk }: { market: MarketState; valuer: Valuer; risk: readonly RiskEstimate[] },
  moments: readonly HorizonMoments[],
  meansSet: readonly string[],
  unit: 'money' | 'fraction',
): Warning[] {
  const { assets } = market;
  const own = moments.map(({ mean, error }, factor) =>
    meansSet.includes(assets[factor]) || Math.abs(mean) < 3 * error ? 0 : mean / valuer.steps,
  );
  const path = Float64Array.from(
    { length: valuer.steps * assets.length },
    (_, at) => own[at % assets.length],
  );
  const effect = valuer.pnl(path)[0] - valuer.pnl(new Float64Array(path.length))[0];
  const shareOf = (measure: (typeof risk)[number]): number => Math.abs(effect / (measure.var + effect));
  const worst = risk.reduce((most, measure) => (shareOf(measure) > shareOf(most) ? measure : most));
  if (!(shareOf(worst) > MATERIAL_SHARE)) return [];
  const amount = (value: number): string =>
    unit === 'fraction' ? `${(100 * value).toPrecision(3)}%` : String(Number(value.toPrecision(3)));
  const isDecisive = risk.some((measure) => measure.level >= TAIL_LEVEL && shareOf(measure) > 0.5);
  return [
    warning(
      'MEAN_MATTERS',
      `The mean that the model took from history is worth a ${effect > 0 ? 'gain' : 'loss'} of ${amount(Math.abs(effect))} over this horizon, compared with a VaR of ` +
        `${amount(worst.var)} at ${worst.level}. Such a mean is very uncertain. Set the returns that you expect with \`drift\`.`,
      isDecisive ? 'severe' : 'warning',
    ),
  ];
}

/** `isDefault` is set where the caller named no portfolio. */
export function otherBookWarnings(fitted: FittedModel, portfolio: Portfolio, isDefault: boolean): Warning[] {
  if (isDefault && wasFittedForBook(fitted)) {
    const message =
      "No portfolio was given, so these figures are for equal weights, as a fraction of value, and not for the fit's target. Give that book as the portfolio.";
    return [warning('OTHER_BOOK', message, 'severe')];
  }
  if (!fitted.target || JSON.stringify(fitted.target.portfolio) === JSON.stringify(portfolio)) return [];
  // The what-if levels are applied to both books, so that they are compared in the same market.
  const { termsAt, valuedAt } = portfolio;
  const target = {
    ...fitted.target.portfolio,
    ...(fitted.target.portfolio.positions && { termsAt, valuedAt }),
  };
  if (cosine(sensitivities(fitted, target), sensitivities(fitted, portfolio)) >= MIN_SIMILARITY) return [];
  return [
    warning(
      'OTHER_BOOK',
      `${fitted.model.name} was calibrated to another book, so its forecast for this book is less reliable. Fit it again with this book as its target.`,
    ),
  ];
}

/** The book's P&L when each factor alone moves up, and then down, by one historical standard deviation. */
function sensitivities(fitted: FittedModel, portfolio: Portfolio): Float64Array {
  const width = fitted.assets.length;
  const moves = new Float64Array(2 * width * width);
  for (let factor = 0; factor < width; factor++) {
    const move = fitted.historyVolatilities?.[factor] ?? USUAL_MOVE;
    moves[2 * factor * width + factor] = move;
    moves[(2 * factor + 1) * width + factor] = -move;
  }
  try {
    return createValuer(portfolio, marketOf(fitted), 0).pnl(moves);
  } catch (error) {
    // A model of rates alone has no equal-weight book.
    if (error instanceof EsgError) return new Float64Array(2 * width);
    throw error;
  }
}

function cosine(a: Float64Array, b: Float64Array): number {
  const dot = (x: Float64Array, y: Float64Array): number =>
    x.reduce((sum, value, i) => sum + value * y[i], 0);
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}
