// Weights and holdings: spot positions in one currency.

import { type Factor, holdableNames, isHoldable, isSignedPrice, kindOf } from '../data/factors.js';
import type { MarketState } from '../data/market-state.js';
import type { Portfolio } from '../data/portfolio.js';
import { quote, quoteList } from '../errors.js';
import { cash, spot } from './instruments/list.js';
import { checkPortfolio, invalidPortfolio } from './portfolio.js';
import type { Line } from './revaluation.js';
import type { Positions } from './valuer.js';

/** @internal */
export function pricePortfolio(
  portfolio: Portfolio,
  assets: readonly string[],
  prices: Float64Array | null,
  factors?: readonly Factor[],
): Positions {
  const positions = exposuresOf(portfolio, assets, prices, factors);
  const signed = assets.find((_, at) => isSignedPrice({ factors }, at) && positions.exposures[at] !== 0);
  if (signed === undefined) return positions;
  throw invalidPortfolio(
    `${quote(signed)} is a signed price, whose P&L does not follow from a log return. Value it with createValuer.`,
  );
}

/** What each factor's holding is worth today. */
function exposuresOf(
  portfolio: Portfolio,
  assets: readonly string[],
  prices: Float64Array | null,
  factors?: readonly Factor[],
): Positions {
  checkPortfolio(portfolio);
  const { weights, holdings } = portfolio;
  if (portfolio.positions) throw invalidPortfolio('This takes weights or holdings, and no positions.');
  const linear = portfolio.revaluation === 'linear';
  const amounts = weights ?? holdings;
  if (!amounts) return { assets, linear, exposures: equalWeights(assets, factors) };
  if (holdings && !prices)
    throw invalidPortfolio(
      'Holdings need prices, and the data hold only returns. Use weights, or give prices.',
    );

  const kind = holdings ? 'holdings' : 'weights';
  const exposures = new Float64Array(assets.length);
  for (const [name, amount] of Object.entries(amounts)) {
    const index = assets.indexOf(name);
    if (index < 0 && !Object.hasOwn(portfolio.cash ?? {}, name)) {
      throw invalidPortfolio(
        `The ${kind} name ${quote(name)}, which is not among the assets. Choose from ${quoteList(assets)}.`,
      );
    }
    if (!Number.isFinite(amount))
      throw invalidPortfolio(`The ${kind} give ${quote(name)} ${quote(amount)}. Give it a number.`);
    if (index < 0) continue;
    if (amount !== 0 && kindOf({ factors }, index) === 'rate' && !isSignedPrice({ factors }, index))
      throw invalidPortfolio(
        `${quote(name)} is a rate, which cannot be held. Give a bond as a position (\`positions\`).`,
      );
    if (amount !== 0 && kindOf({ factors }, index) === 'inflation')
      throw invalidPortfolio(`${quote(name)} is a price index, which cannot be held. Leave it out.`);
    if (amount !== 0 && factors?.[index].surface)
      throw invalidPortfolio(
        `${quote(name)} is an implied volatility, which cannot be held. Give an option as a position (\`positions\`).`,
      );
    exposures[index] = holdings && prices ? amount * prices[index] : amount;
  }
  if (assets.every((name) => !(Object.hasOwn(amounts, name) && amounts[name])))
    throw invalidPortfolio(`All ${kind} are zero. Hold at least one asset.`);
  return { assets, linear, exposures };
}

function equalWeights(assets: readonly string[], factors: readonly Factor[] | undefined): Float64Array {
  const priced = factors ? holdableNames({ assets, factors }).length : assets.length;
  if (priced === 0)
    throw invalidPortfolio(
      'The data hold only rates, which cannot be held. Give bonds as positions (`positions`).',
    );
  const weights = new Float64Array(assets.length);
  for (let index = 0; index < weights.length; index++)
    if (isHoldable({ factors }, index)) weights[index] = 1 / priced;
  return weights;
}

/**
 * Builds one line for every factor, held or not, followed by the lines of cash. One unit is worth 1 today, so
 * the lines need no `levels`. The exception is a signed price, which keeps its own unit and level. A book
 * that holds one gets lines only for what it holds.
 */
export function weightLines(
  portfolio: Portfolio,
  market: MarketState,
): { names: string[]; lines: Line[]; levels: Float64Array | null } {
  const { assets, levels, factors } = market;
  const { weights, holdings, cash: prices = {} } = portfolio;
  const { exposures } = exposuresOf(portfolio, assets, levels, factors);
  const lines = assets.map((_, asset) => {
    const value = exposures[asset];
    return lineOf(isSignedPrice(market, asset) ? signedUnits(portfolio, market, asset, value) : value, asset);
  });
  const holdsSigned = lines.some(({ isAbsent }, asset) => !isAbsent && isSignedPrice(market, asset));
  const names = [...assets];
  const amounts = weights ?? holdings ?? {};
  for (const name of portfolio.cash ? Object.keys(amounts) : []) {
    if (!Object.hasOwn(prices, name) || assets.includes(name)) continue;
    names.push(name);
    lines.push(lineOf(amounts[name] * (holdings ? prices[name] : 1)));
  }
  if (!holdsSigned || !levels) return { names, lines, levels: null };
  if (portfolio.revaluation === 'linear')
    throw invalidPortfolio('A signed price has no log return. Leave out the linear `revaluation`.');
  return {
    names: names.filter((_, i) => !lines[i].isAbsent),
    lines: lines.filter(({ isAbsent }) => !isAbsent),
    levels: levels.map((level, asset) => (isSignedPrice(market, asset) ? level : 1)),
  };
}

function signedUnits(
  { holdings }: Portfolio,
  { assets, levels, asOf }: MarketState,
  asset: number,
  weight: number,
): number {
  const [name, level] = [assets[asset], levels?.[asset]];
  if (holdings) return Object.hasOwn(holdings, name) ? holdings[name] : 0;
  if (weight === 0) return 0;
  if (level !== undefined && level > 0) return weight / level;
  const state = level === undefined ? 'has no last price' : `is ${level}${asOf ? ` on ${asOf}` : ''}`;
  throw invalidPortfolio(
    `${quote(name)} ${state}, so a share of the book's value does not say how much of it is held. Give units with \`holdings\`.`,
  );
}

/**
 * The parts of a line that do not depend on its size: first for cash, then for each factor. They are cached
 * because a backtest compiles its book twice for each day.
 */
const SHARED: Pick<Line, 'instrument' | 'contract' | 'factors' | 'route'>[] = [
  { instrument: cash, contract: {}, factors: [], route: [] },
];

function lineOf(units: number, underlying = -1): Line {
  const at = units === 0 ? 0 : underlying + 1;
  SHARED[at] ??= { instrument: spot, contract: { underlying }, factors: [underlying], route: [] };
  const { instrument, contract, factors, route } = SHARED[at];
  return { instrument, contract, units, factors, currency: null, route, isAbsent: units === 0 };
}
