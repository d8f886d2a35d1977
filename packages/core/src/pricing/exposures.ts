// First-order sensitivities, by central differences of the same revaluation that gives the P&L.
import { kindOf } from '../data/factors.js';
import type { MarketState } from '../data/market-state.js';
import type { Portfolio } from '../data/portfolio.js';
import { compileBook } from './compile.js';
import { currencyPairOf } from './currencies.js';
import { cash } from './instruments/list.js';
import { Revaluation, valuesToday } from './revaluation.js';

/** One first-order sensitivity of a book's value. Amounts are in the unit of the P&L. */
export interface Exposure {
  /**
   * - `delta`: the cash delta. If the price rises by 1%, the P&L is 1% of this amount.
   * - `vega`: the P&L if the volatility of the options on this underlying rises by one point.
   * - `rate` and `spread`: the P&L if this tenor or spread rises by one basis point.
   * - `currency`: the net holding of a currency other than the base.
   */
  readonly kind: 'delta' | 'vega' | 'rate' | 'spread' | 'currency';
  readonly name: string;
  readonly amount: number;
}

const KINDS: readonly Exposure['kind'][] = ['delta', 'vega', 'rate', 'spread', 'currency'];
const BUMP = 1e-5;
const BASIS_POINT = 1e-4;
const POINT = 0.01;

/** The book's delta, vega, value of a basis point and currency exposure today, in that order. */
export function bookExposures(portfolio: Portfolio, today: MarketState): Exposure[] {
  const { lines, base, market } = compileBook(portfolio, today);
  const sums = new Map<string, Exposure>();
  function add(kind: Exposure['kind'], name: string, amount: number): void {
    if (kind === 'currency' && name === base) return;
    const key = `${kind} ${name}`;
    sums.set(key, { kind, name, amount: amount + (sums.get(key)?.amount ?? 0) });
  }
  const values = valuesToday(lines, market);
  // Exchange rates are held fixed, so that a delta excludes the currency effect.
  const exchangeRates = valuesToday(
    lines.map((one) => ({ ...one, units: 1, instrument: cash, contract: {} })),
    market,
  );
  const local = lines.map((one, i) => ({ ...one, units: one.units * exchangeRates[i], route: [] }));
  const revaluation = new Revaluation(local, market, 0);
  for (const factor of revaluation.needed) {
    const name = market.assets[factor];
    const sensitivities = derivative((bump) => {
      const changes = Float64Array.from(market.assets, (_, at) => (at === factor ? bump : 0));
      const moved = new Float64Array(local.length);
      revaluation.value(changes, 0, moved);
      return moved;
    });
    const isTenor = market.factors?.[factor].curve !== undefined;
    const pair = currencyPairOf(market, factor);
    local.forEach(({ instrument, contract, currency }, i) => {
      if (contract.underlying === factor && kindOf(market, factor) === 'rate') {
        // A price that may go below zero is bumped by a difference, not by a share of itself.
        add('delta', name, sensitivities[i] * (market.levels?.[factor] ?? 1));
      } else if (kindOf(market, factor) === 'rate') {
        if (isTenor || contract.spreadFactor === factor)
          add(isTenor ? 'rate' : 'spread', name, sensitivities[i] * BASIS_POINT);
      } else if (contract.underlying === factor) {
        const delta = instrument.isLinear ? values[i] : sensitivities[i];
        if (pair?.quote === currency) {
          add('currency', pair.unit, delta);
          add('currency', pair.quote, -delta);
        } else add('delta', name, delta);
      }
    });
  }
  const ownSensitivities = derivative((bump) =>
    valuesToday(
      local.map((one) => ({ ...one, contract: one.contract.quoted?.raised(bump) ?? one.contract })),
      market,
    ),
  );
  local.forEach(({ contract: { quoted }, currency }, i) => {
    if (quoted)
      add(quoted.kind, quoted.name, ownSensitivities[i] * (quoted.kind === 'vega' ? POINT : BASIS_POINT));
    if (currency !== null) add('currency', currency, values[i]);
  });
  // A tenor that cancels out of the bootstrap leaves only a rounding error, which is not reported.
  const tolerance = 1e-12 * values.reduce((sum, value) => sum + Math.abs(value), 0);
  const all = [...sums.values()].filter(
    ({ kind, amount }) => kind !== 'rate' || Math.abs(amount) > tolerance,
  );
  return KINDS.flatMap((kind) => all.filter((exposure) => exposure.kind === kind));
}

function derivative(valuesAt: (bump: number) => Float64Array): Float64Array {
  const down = valuesAt(-BUMP);
  return valuesAt(BUMP).map((up, i) => (up - down[i]) / (2 * BUMP));
}
