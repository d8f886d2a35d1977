import {
  EsgError,
  type FittedModel,
  type ForecastOptions,
  type RiskEstimate,
  type RiskOptions,
} from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import type { Suspect } from '@esg/io/browser';
import { amount, levelLabel } from '../format.js';
import type { Current } from '../inputs/current-model.js';
import type { Session } from '../session.js';

/** Suspect rows are material if mending them changes a VaR or an ES by more than this fraction. */
const MATERIAL = 0.1;
const MOST_NAMED = 3;

/**
 * If suspect rows have a material effect, warns of it and returns the risk without them. Otherwise returns
 * null.
 */
export async function riskWithoutSuspects(
  { fitted, suspects, refitMended }: Current,
  request: RiskOptions & ForecastOptions,
  original: { readonly risk: readonly RiskEstimate[]; readonly needed: readonly string[] },
  forecast: (mended: FittedModel) => RiskEstimate[] | Promise<RiskEstimate[]>,
  session: Session,
): Promise<RiskEstimate[] | null> {
  const relevant = suspects.filter(({ asset }) => [...original.needed, ...fitted.conditions].includes(asset));
  if (relevant.length === 0 || (!request.portfolio?.positions && isMinor(relevant, original.risk)))
    return null;
  const without = await refitMended()
    .then((mended: FittedModel | null) => mended && forecast(mended))
    .catch((error: unknown) => {
      // The reader has already warned of these rows, and the result is valid without this check.
      if (error instanceof EsgError && error.code !== 'ABORTED') return null;
      throw error;
    });
  if (!without) return null;
  const gaps = original.risk.map((measure, at) => gapBetween(measure, without[at]));
  const at = gaps.indexOf(Math.max(...gaps));
  if (!(gaps[at] > MATERIAL)) return null;
  const figures = ({ var: loss, es }: RiskEstimate): string =>
    [loss, es].map((value) => amount(value, request.portfolio ?? {})).join(' and ');
  session.warn(
    warning(
      'SUSPECT_DRIVES_RESULT',
      `Without the suspect data (${placesOf(relevant)}), VaR and ES at ${levelLabel(without[at].level)} are ${figures(without[at])}, ` +
        `not ${figures(original.risk[at])}. If such a move is not real, name it, as in \`mend: ["${relevant[0].date ?? relevant[0].row}"]\`.`,
      'severe',
    ),
  );
  return without;
}

/**
 * A large book nearly always has a suspect asset. A second run is made only if such assets contribute enough.
 */
function isMinor(suspects: readonly Suspect[], risk: readonly RiskEstimate[]): boolean {
  const names = [...new Set(suspects.map(({ asset }) => asset))];
  return risk.every(({ contributions }) => {
    const shares = new Map(contributions.map(({ asset, share }) => [asset, share]));
    // A condition has no contribution but can move the whole book, so it counts in full.
    return names.reduce((sum, name) => sum + Math.abs(shares.get(name) ?? 1), 0) < MATERIAL;
  });
}

/** The larger of the relative changes of VaR and ES, beyond what sampling explains. */
function gapBetween(one: RiskEstimate, other: RiskEstimate): number {
  const gap = (a: number, b: number, error: number): number =>
    (Math.abs(a - b) - 2 * error) / Math.min(Math.abs(a), Math.abs(b)) || 0;
  return Math.max(gap(one.var, other.var, one.varError), gap(one.es, other.es, one.esError));
}

function placesOf(suspects: readonly Suspect[]): string {
  const places = suspects
    .slice(0, MOST_NAMED)
    .map(({ asset, date, row }) => `${quote(asset)} ${date ? `on ${date}` : `in row ${row}`}`);
  const more = suspects.length - places.length;
  return `${places.join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}
