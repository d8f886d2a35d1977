import { requireInteger } from '../arguments.js';
import type { MarketState } from '../data/market-state.js';
import type { Portfolio } from '../data/portfolio.js';
import { type Warning, warned } from '../warnings.js';
import { type CompiledBook, compileBook } from './compile.js';
import { invalidPortfolio } from './portfolio.js';
import { Revaluation, valuesToday } from './revaluation.js';
import { spotValuer } from './spot-valuer.js';
import type { Valuer } from './valuer.js';

/** Of warnings with one code. A long book would otherwise repeat one mistake for every row. */
const MOST_ALIKE = 3;

/** Positions age over `horizon` steps. With 0 the market moves at once. */
export function createValuer(portfolio: Portfolio, market: MarketState, horizon = 1): Valuer {
  const book = compileBook(portfolio, market);
  requireInteger('horizon', horizon, 0);
  return linearValuer(book) ?? fullValuer(book, horizon);
}

/** Null unless every line is cash or moves in proportion to one factor. */
function linearValuer({ names, lines, market, base, linear, warnings }: CompiledBook): Valuer | null {
  const { assets, levels } = market;
  const [values, exposures] = [new Float64Array(lines.length), new Float64Array(assets.length)];
  const assetOf: (number | null)[] = Array(lines.length);
  for (let i = 0; i < lines.length; i++) {
    const { instrument, contract, units, route, isAbsent } = lines[i];
    if (!instrument.isLinear || route.length > 0) return null;
    const asset = contract.underlying ?? -1;
    values[i] = units * (levels && asset >= 0 ? levels[asset] : 1);
    if (asset >= 0) exposures[asset] += values[i];
    assetOf[i] = isAbsent ? null : asset;
  }
  // Exposures say nothing of the risk of lines that cancel.
  for (let i = 0; i < values.length; i++)
    if (values[i] !== 0 && exposures[assetOf[i] ?? -1] === 0) return null;
  const warningDetails = warnings.length > 0 ? fewOfEach(warnings) : [];
  const valuer = spotValuer({ assets, exposures, linear, assetOf }, { names, values, warningDetails });
  return base === null ? valuer : { ...valuer, base };
}

function fullValuer({ base, names, lines, market, warnings }: CompiledBook, horizon: number): Valuer {
  if (
    horizon > 0 &&
    market.stepsAYear === null &&
    lines.some(({ instrument }) => instrument.fields.maturity)
  ) {
    throw invalidPortfolio(
      'Bonds and options age over the horizon, and the scenarios do not say how long a step is. Give stepsAYear, such as 252.',
    );
  }
  const values = valuesToday(lines, market);
  const later = new Revaluation(lines, market, horizon);
  const moved = new Float64Array(values.length);
  return {
    names,
    values,
    ...(base !== null && { base }),
    needed: later.needed,
    steps: later.steps,
    spot: null,
    warningDetails: fewOfEach([...warnings, ...later.warnings]),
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

function fewOfEach(all: readonly Warning[]): Warning[] {
  const distinct = warned(all).warningDetails;
  return [...new Set(distinct.map(({ code }) => code))].flatMap((code) => {
    const alike = distinct.filter((one) => one.code === code);
    if (alike.length <= MOST_ALIKE) return alike;
    const last = alike[MOST_ALIKE - 1];
    const message = `${last.message} The like holds for ${alike.length - MOST_ALIKE} more.`;
    return [...alike.slice(0, MOST_ALIKE - 1), { ...last, message }];
  });
}
