// Weights and holdings: spot positions in one currency.

import { type Factor, kindOf, namesOfKind } from '../data/factors.js';
import type { MarketState } from '../data/market-state.js';
import type { Portfolio } from '../data/portfolio.js';
import { quote, quoteList } from '../errors.js';
import { checkPortfolio, invalidPortfolio } from './portfolio.js';
import type { Positions, Valuer } from './valuer.js';

/** @internal */
export function pricePortfolio(
  portfolio: Portfolio,
  assets: readonly string[],
  prices: Float64Array | null,
  factors?: readonly Factor[],
): Positions {
  checkPortfolio(portfolio);
  const { weights, holdings, cash = {} } = portfolio;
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
    if (index < 0 && !Object.hasOwn(cash, name)) {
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

/** The P&L of one position whose asset has this log return. @internal */
export function positionPnl(exposure: number, logReturn: number, linear: boolean): number {
  // An asset that is not held cannot matter, even if its price overflows.
  if (exposure === 0) return 0;
  return exposure * (linear ? logReturn : Math.expm1(logReturn));
}

/** Every factor is a position, held or not, and cash follows them. */
export function weightsValuer(portfolio: Portfolio, { assets, levels, factors }: MarketState): Valuer {
  const { weights, holdings, cash = {} } = portfolio;
  const inCash = Object.entries(weights ?? holdings ?? {})
    .filter(([name]) => Object.hasOwn(cash, name) && !assets.includes(name))
    .map(([name, amount]) => [name, holdings ? amount * cash[name] : amount] as const);
  return spotValuer(pricePortfolio(portfolio, assets, levels, factors), inCash);
}

export function spotValuer(spot: Positions, cash: readonly (readonly [string, number])[] = []): Valuer {
  const { exposures, linear } = spot;
  // `discretePnl` never read the names, so its callers may leave them out.
  const assets = spot.assets ?? Array.from(exposures, String);
  const width = exposures.length;
  const count = width + cash.length;
  const needed: number[] = [];
  for (let asset = 0; asset < width; asset++) if (exposures[asset] !== 0) needed.push(asset);
  const values = new Float64Array(count);
  values.set(exposures);
  for (const [i, [, value]] of cash.entries()) values[width + i] = value;
  return {
    names: [...assets, ...cash.map(([name]) => name)],
    values,
    needed,
    steps: 1,
    spot,
    warningDetails: [],
    pnl(changes, byPosition) {
      const pnls = new Float64Array(changes.length / width);
      byPosition?.fill(0);
      for (let outcome = 0; outcome < pnls.length; outcome++) {
        let total = 0;
        for (let i = 0; i < needed.length; i++) {
          const asset = needed[i];
          const pnl = positionPnl(exposures[asset], changes[outcome * width + asset], linear);
          if (byPosition) byPosition[outcome * count + asset] = pnl;
          total += pnl;
        }
        pnls[outcome] = total;
      }
      return pnls;
    },
  };
}
