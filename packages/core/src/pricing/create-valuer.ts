import { requireInteger } from '../arguments.js';
import { kindOf } from '../data/factors.js';
import type { MarketState } from '../data/market-state.js';
import type { Portfolio } from '../data/portfolio.js';
import { type Warning, warned } from '../warnings.js';
import { type CompiledBook, compileBook } from './compile.js';
import { invalidPortfolio } from './portfolio.js';
import { Revaluation, valuesToday } from './revaluation.js';
import { spotValuer } from './spot-valuer.js';
import type { Valuer } from './valuer.js';

/** The most warnings with the same code. A large book would otherwise repeat one mistake for every row. */
const MAX_WARNINGS_PER_CODE = 3;

/**
 * Compiles a portfolio for valuation in scenarios. Maturities shorten by `horizon` steps; with 0, the market
 * moves instantly.
 */
export function createValuer(portfolio: Portfolio, market: MarketState, horizon = 1): Valuer {
  const book = compileBook(portfolio, market);
  requireInteger('horizon', horizon, 0);
  return linearValuer(book) ?? fullValuer(book, horizon);
}

/**
 * A fast valuer for a book in which every line is cash or is proportional to one factor. It is null for other
 * books.
 */
function linearValuer({ names, lines, market, base, linear, warnings }: CompiledBook): Valuer | null {
  const { assets, levels } = market;
  const [values, exposures] = [new Float64Array(lines.length), new Float64Array(assets.length)];
  const assetOf: (number | null)[] = Array(lines.length);
  for (let i = 0; i < lines.length; i++) {
    const { instrument, contract, units, route, isAbsent } = lines[i];
    if (!instrument.isLinear || route.length > 0) return null;
    const asset = contract.underlying ?? -1;
    // A price that may go below zero moves by differences, and not in proportion.
    if (asset >= 0 && kindOf(market, asset) === 'rate') return null;
    values[i] = units * (levels && asset >= 0 ? levels[asset] : 1);
    if (asset >= 0) exposures[asset] += values[i];
    assetOf[i] = isAbsent ? null : asset;
  }
  // If lines offset each other exactly, the net exposure cannot give their separate P&Ls, so the full valuer
  // is used.
  for (let i = 0; i < values.length; i++)
    if (values[i] !== 0 && exposures[assetOf[i] ?? -1] === 0) return null;
  const warningDetails = warnings.length > 0 ? limitRepeats(warnings) : [];
  const valuer = spotValuer({ assets, exposures, linear, assetOf }, { names, values, warningDetails });
  return base === null ? valuer : { ...valuer, base };
}

function fullValuer({ base, names, lines, market, ages, warnings }: CompiledBook, horizon: number): Valuer {
  if (horizon > 0 && market.stepsAYear === null && ages) {
    throw invalidPortfolio(
      'Positions with a maturity age over the horizon, and the scenarios do not say how long a step is. Give stepsAYear, such as 252.',
    );
  }
  // A swap or forward that is struck at the market is worth zero, so a tiny value is a rounding error.
  const values = valuesToday(lines, market).map((value, i) =>
    Math.abs(value) < 1e-13 * Math.abs(lines[i].units * (lines[i].contract.notional ?? 0)) ? 0 : value,
  );
  const later = new Revaluation(lines, market, horizon);
  const moved = new Float64Array(values.length);
  return {
    names,
    values,
    ...(base !== null && { base }),
    needed: later.needed,
    steps: later.steps,
    spot: null,
    warningDetails: limitRepeats([...warnings, ...later.warnings]),
    pnl(changes, byPosition) {
      const pnls = new Float64Array(changes.length / (later.steps * market.assets.length));
      for (let outcome = 0; outcome < pnls.length; outcome++) {
        later.value(changes, outcome, moved);
        let total = 0;
        for (let i = 0; i < values.length; i++) {
          const pnl = moved[i] - values[i];
          if (byPosition) byPosition[outcome * values.length + i] = pnl;
          total += pnl;
        }
        pnls[outcome] = total;
      }
      return pnls;
    },
  };
}

function limitRepeats(all: readonly Warning[]): Warning[] {
  const distinct = warned(all).warningDetails;
  return [...new Set(distinct.map(({ code }) => code))].flatMap((code) => {
    const alike = distinct.filter((one) => one.code === code);
    if (alike.length <= MAX_WARNINGS_PER_CODE) return alike;
    const last = alike[MAX_WARNINGS_PER_CODE - 1];
    const message = `${last.message} The same applies to ${alike.length - MAX_WARNINGS_PER_CODE} more.`;
    return [...alike.slice(0, MAX_WARNINGS_PER_CODE - 1), { ...last, message }];
  });
}
