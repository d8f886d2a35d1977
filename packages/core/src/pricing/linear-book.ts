import { isHoldable, isSignedPrice } from '../data/factors.js';
import type { MarketData } from '../data/market-data.js';
import { marketOf } from '../data/market-state.js';
import type { Portfolio } from '../data/portfolio.js';
import { column } from '../data/select.js';
import { variance } from '../numerics/moments.js';
import { createValuer } from './create-valuer.js';

/**
 * The linearised book that a model calibrates to: its change in value for a unit change of each factor at the
 * last close, scaled so that the absolute values sum to 1. If there is no portfolio, or it has no
 * sensitivity, all prices have equal weights. If there are no prices, all rates do.
 * @internal
 */
export function linearBook(data: MarketData, portfolio?: Portfolio): Float64Array {
  const sensitivities = portfolio && sensitivitiesOf(data, portfolio);
  const isPrice = data.assets.map((_, factor) => isHoldable(data, factor) && !isSignedPrice(data, factor));
  const hasPrices = isPrice.includes(true);
  const amounts = sensitivities?.some((value) => value !== 0)
    ? sensitivities
    : Float64Array.from(data.assets, (_, factor) => Number(!hasPrices || isPrice[factor]));
  const gross = amounts.reduce((sum, amount) => sum + Math.abs(amount), 0);
  return amounts.map((amount) => amount / gross);
}

/**
 * Central differences with a bump of a tenth of each factor's standard deviation, or a tiny bump for a
 * constant factor.
 */
function sensitivitiesOf(data: MarketData, portfolio: Portfolio): Float64Array {
  const valuer = createValuer(portfolio, marketOf(data), 0);
  if (valuer.spot) return valuer.spot.exposures;
  const width = data.assets.length;
  const bumps = valuer.needed.map(
    (factor) => 0.1 * Math.sqrt(variance(column(data.returns, width, factor))) || 1e-6,
  );
  const changes = new Float64Array(2 * bumps.length * width);
  valuer.needed.forEach((factor, i) => {
    changes[2 * i * width + factor] = bumps[i];
    changes[(2 * i + 1) * width + factor] = -bumps[i];
  });
  const pnls = valuer.pnl(changes);
  const sensitivities = new Float64Array(width);
  valuer.needed.forEach((factor, i) => {
    sensitivities[factor] = (pnls[2 * i] - pnls[2 * i + 1]) / (2 * bumps[i]);
  });
  return sensitivities;
}
