// Weights and holdings: spot positions in one currency.

import { type Factor, kindOf, namesOfKind } from '../data/factors.js';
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
    if (amount !== 0 && kindOf({ factors }, index) === 'rate')
      throw invalidPortfolio(
        `${quote(name)} is a rate, which cannot be held. Give a bond as a position (\`positions\`).`,
      );
    if (amount !== 0 && kindOf({ factors }, index) === 'inflation')
      throw invalidPortfolio(`${quote(name)} is a price index, which cannot be held. Leave it out.`);
    exposures[index] = holdings && prices ? amount * prices[index] : amount;
  }
  if (exposures.every((exposure) => exposure === 0))
    throw invalidPortfolio(`All ${kind} are zero. Hold at least one asset.`);
  return { assets, linear, exposures };
}

function equalWeights(assets: readonly string[], factors: readonly Factor[] | undefined): Float64Array {
  const priced = factors ? namesOfKind({ assets, factors }, 'price').length : assets.length;
  if (priced === 0)
    throw invalidPortfolio(
      'The data hold only rates, which cannot be held. Give bonds as positions (`positions`).',
    );
  const weights = new Float64Array(assets.length);
  for (let index = 0; index < weights.length; index++)
    if (kindOf({ factors }, index) === 'price') weights[index] = 1 / priced;
  return weights;
}

/** Every factor is a line, held or not, and cash follows them. */
export function weightLines(
  portfolio: Portfolio,
  { assets, levels, factors }: MarketState,
): { names: string[]; lines: Line[] } {
  const { weights, holdings, cash: prices = {} } = portfolio;
  const { exposures } = pricePortfolio(portfolio, assets, levels, factors);
  const lines = assets.map((_, asset) => lineOf(exposures[asset], asset));
  const names = [...assets];
  const amounts = weights ?? holdings ?? {};
  for (const name of portfolio.cash ? Object.keys(amounts) : []) {
    if (!Object.hasOwn(prices, name) || assets.includes(name)) continue;
    names.push(name);
    lines.push(lineOf(amounts[name] * (holdings ? prices[name] : 1)));
  }
  return { names, lines };
}

/** A backtest compiles its book twice a day, so lines share all but their size. These are one a factor, after cash. */
const SHARED: Pick<Line, 'instrument' | 'contract' | 'factors' | 'route'>[] = [
  { instrument: cash, contract: {}, factors: [], route: [] },
];

function lineOf(units: number, underlying = -1): Line {
  const at = units === 0 ? 0 : underlying + 1;
  SHARED[at] ??= { instrument: spot, contract: { underlying }, factors: [underlying], route: [] };
  const { instrument, contract, factors, route } = SHARED[at];
  return { instrument, contract, units, factors, currency: null, route, isAbsent: units === 0 };
}
