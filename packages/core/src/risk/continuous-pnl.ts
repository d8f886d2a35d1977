import { requireLevel } from '../arguments.js';
import { EsgError } from '../errors.js';
import type { MixtureComponent } from '../model/contract.js';
import { invertIncreasing } from '../numerics/invert.js';
import { integrate } from '../numerics/quadrature.js';
import type { Positions, Valuer } from '../pricing/valuer.js';
import type { ContinuousPnl, TailRisk } from './pnl-distribution.js';

/**
 * With t-distributed log returns a price has no finite mean, and a short position has no finite ES. The rise
 * in one step is therefore capped at a factor of ten.
 */
const LARGEST_LOG_RISE = Math.LN10;

/** A mixture component projected on a direction w: w·r = centre + scale Z. */
interface Projection {
  readonly component: MixtureComponent;
  readonly centre: number;
  readonly scale: number;
  /** Each asset's part of `scale`. */
  readonly scaleParts: Float64Array;
}

/**
 * A book's exact P&L distribution, or null if it has no closed form. An asset's ES contribution is split
 * among its positions by their values.
 */
export function closedFormPnl(
  components: readonly MixtureComponent[],
  { spot, values }: Valuer,
): ContinuousPnl | null {
  const law = spot && continuousPnl(components, spot);
  if (!law) return null;
  function byPosition(losses: Float64Array, { assetOf, exposures }: Positions): Float64Array {
    return values.map((value, position) => {
      const asset = assetOf?.[position] ?? -1;
      return asset < 0 || value === 0 ? 0 : losses[asset] * (value / exposures[asset]);
    });
  }
  return { ...law, esContributions: (level) => byPosition(law.esContributions(level), spot) };
}

/**
 * The exact P&L distribution under a mixture. It is null if there is no closed form, as for several fully
 * revalued assets.
 */
export function continuousPnl(
  components: readonly MixtureComponent[],
  positions: Positions,
): ContinuousPnl | null {
  const { exposures, linear } = positions;
  if (linear) return linearPnl(components, exposures);
  const held = exposures.filter((exposure) => exposure !== 0);
  return held.length === 1 ? revaluedPnl(components, exposures, held[0]) : null;
}

function linearPnl(components: readonly MixtureComponent[], exposures: Float64Array): ContinuousPnl | null {
  const parts = components.map((component) => project(component, exposures));
  if (parts.some((part) => part.scale === 0)) return null;
  const { cdf, quantile, centre, scale } = mix(parts);

  function lossesBelow(threshold: number, share: number): Float64Array {
    const losses = new Float64Array(exposures.length);
    for (const part of parts) {
      const { probability, mean, shape } = part.component;
      const z = (threshold - part.centre) / part.scale;
      const mass = part.scale > 0 ? shape.cdf(z) : 1 - shape.cdf(z);
      const moment = Math.sign(part.scale) * shape.partialMean(z);
      exposures.forEach((exposure, asset) => {
        losses[asset] -=
          (probability * (exposure * mean[asset] * mass + part.scaleParts[asset] * moment)) / share;
      });
    }
    return losses;
  }

  function tail(level: number): TailRisk {
    const threshold = quantile(1 - requireLevel(level));
    return { var: -threshold, es: lossesBelow(threshold, 1 - level).reduce((sum, loss) => sum + loss, 0) };
  }

  const esContributions = (level: number): Float64Array => lossesBelow(-tail(level).var, 1 - level);
  return { kind: 'continuous', exact: true, centre, scale, cdf, tail, esContributions };
}

/** One position, whose P&L exposure · (exp(r) - 1) rises or falls with r. */
function revaluedPnl(
  components: readonly MixtureComponent[],
  exposures: Float64Array,
  exposure: number,
): ContinuousPnl {
  const direction = exposures.map((value) => (value === 0 ? 0 : 1));
  const law = mix(components.map((component) => project(component, direction)));
  const isLong = exposure > 0;

  function tail(level: number): TailRisk {
    const share = 1 - requireLevel(level);
    const edge = law.quantile(isLong ? share : level);
    const loss = -exposure * Math.expm1(edge);
    if (!Number.isFinite(loss)) {
      throw new EsgError(
        'NUMERICAL_FAILURE',
        'The P&L overflows. Check that returns are decimals, not percent.',
      );
    }
    // ES - VaR is the area under the tail of the cdf, divided by the tail's probability.
    const area = isLong
      ? integrate((r) => law.cdf(r) * Math.exp(r), -Infinity, edge, law.centre, law.scale)
      : integrate((r) => (1 - law.cdf(r)) * Math.exp(r), edge, LARGEST_LOG_RISE, law.centre, law.scale);
    return { var: loss, es: loss + (Math.abs(exposure) * area) / share };
  }

  function cdf(pnl: number): number {
    const below = pnl / exposure > -1 ? law.cdf(Math.log1p(pnl / exposure)) : 0;
    return isLong ? below : 1 - below;
  }

  function esContributions(level: number): Float64Array {
    const { es } = tail(level);
    return direction.map((held) => (held ? es : 0));
  }

  const centre = exposure * Math.expm1(law.centre);
  return {
    kind: 'continuous',
    exact: true,
    centre,
    scale: Math.abs(exposure) * law.scale,
    cdf,
    tail,
    esContributions,
  };
}

function project(component: MixtureComponent, direction: Float64Array): Projection {
  const { mean, covariance } = component;
  const width = direction.length;
  const varianceParts = direction.map((weight, i) => {
    let sum = 0;
    for (let j = 0; weight !== 0 && j < width; j++) sum += covariance[i * width + j] * direction[j];
    return weight * sum;
  });
  const size = Math.sqrt(
    Math.max(
      0,
      varianceParts.reduce((sum, part) => sum + part, 0),
    ),
  );
  // A single asset's shape may be skewed, and a short position mirrors it.
  const scale = width === 1 ? Math.sign(direction[0]) * size : size;
  const centre = direction.reduce((sum, weight, i) => sum + weight * mean[i], 0);
  return { component, centre, scale, scaleParts: varianceParts.map((part) => part / scale) };
}

interface Mixture {
  readonly centre: number;
  readonly scale: number;
  cdf(x: number): number;
  quantile(probability: number): number;
}

function mix(parts: readonly Projection[]): Mixture {
  const centre = parts.reduce((sum, part) => sum + part.component.probability * part.centre, 0);
  // The narrowest component determines the resolution that an integral needs.
  const scale = Math.min(...parts.map((part) => Math.abs(part.scale)));
  if (!(scale > 0 && Number.isFinite(scale + centre))) {
    throw new EsgError(
      'NUMERICAL_FAILURE',
      'The model forecasts no finite, positive variance. Check the latest rows of the data.',
    );
  }
  function cdf(x: number): number {
    let total = 0;
    for (const part of parts) {
      const below = part.component.shape.cdf((x - part.centre) / part.scale);
      total += part.component.probability * (part.scale > 0 ? below : 1 - below);
    }
    return total;
  }
  return {
    centre,
    scale,
    cdf,
    quantile: (probability) => invertIncreasing(cdf, probability, centre, 4 * scale),
  };
}
