// A surface of implied volatilities: linear in the strike, linear in the total variance between tenors, and flat outside.
import type { FactorList } from '../data/factors.js';
import { locate } from './curve.js';
import { INSTANT } from './schedule.js';

/** The factors of one tenor, by ascending strike. Strikes are shares of the spot. */
interface Smile {
  readonly tenor: number;
  readonly strikes: number[];
  readonly factors: number[];
}

/** The smiles of a volatility surface, by ascending tenor. */
export type Surface = readonly Smile[];

/** The volatility surfaces among the factors, keyed by the name of the underlying in upper case. */
export function surfacesOf({ factors = [] }: FactorList): Map<string, Surface> {
  const points = factors
    .flatMap(({ surface }, factor) => (surface ? [{ ...surface, factor }] : []))
    .sort((a, b) => a.tenor - b.tenor || a.strike - b.strike);
  const surfaces = new Map<string, Smile[]>();
  for (const { underlying, tenor, strike, factor } of points) {
    const smiles = surfaces.get(underlying.toUpperCase()) ?? [];
    if (smiles.at(-1)?.tenor !== tenor) smiles.push({ tenor, strikes: [], factors: [] });
    smiles[smiles.length - 1].strikes.push(strike);
    smiles[smiles.length - 1].factors.push(factor);
    surfaces.set(underlying.toUpperCase(), smiles);
  }
  return surfaces;
}

/** The part of the surface that an option with `years` to run needs until it expires. */
export function surfaceUpTo(surface: Surface, years: number): Surface {
  return surface.slice(0, surface.findIndex(({ tenor }) => tenor >= years - INSTANT) + 1 || surface.length);
}

/** Gives the decimal volatility at one maturity, from the factors' levels and the strike as a share of the spot. */
export function smileAt(surface: Surface, years: number): (levels: Float64Array, strike: number) => number {
  const { lower, upper, weight } = locate(
    surface.map(({ tenor }) => tenor),
    years,
  );
  const [shorter, longer] = [surface[lower], surface[upper]];
  if (lower === upper) return (levels, strike) => volatilityOn(shorter, levels, strike);
  const [ofShorter, ofLonger] = [((1 - weight) * shorter.tenor) / years, (weight * longer.tenor) / years];
  return (levels, strike) =>
    Math.sqrt(
      ofShorter * volatilityOn(shorter, levels, strike) ** 2 +
        ofLonger * volatilityOn(longer, levels, strike) ** 2,
    );
}

function volatilityOn({ strikes, factors }: Smile, levels: Float64Array, strike: number): number {
  let above = 0;
  while (above < strikes.length - 1 && strikes[above] < strike) above++;
  const high = levels[factors[above]];
  if (above === 0 || strike >= strikes[above]) return high / 100;
  const low = levels[factors[above - 1]];
  return (low + ((high - low) * (strike - strikes[above - 1])) / (strikes[above] - strikes[above - 1])) / 100;
}
