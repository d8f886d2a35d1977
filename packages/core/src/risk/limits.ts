import { EsgError, quote, quoteList } from '../errors.js';
import type { RiskAssessment } from './assess-risk.js';
import { groupKey } from './groups.js';
import { netValueOf, type RelativeRisk } from './relative-risk.js';

/** @internal */
export const LIMITED_MEASURES = ['var', 'es', 'varRatio', 'trackingError', 'overshootings'] as const;

export interface Limit {
  readonly measure: (typeof LIMITED_MEASURES)[number];
  /** The most that is allowed. */
  readonly limit: number;
  /** Set it if a limit on VaR or ES is a share of the whole book's value, and not money. */
  readonly isShare?: boolean;
  /**
   * For a limit on a group's stand-alone VaR or ES, the name of the tag. If `group` is left out, the limit
   * applies to each group of that tag.
   */
  readonly by?: string;
  readonly group?: string;
}

/** The figures that limits are checked against. Each figure is taken at its first confidence level. */
export interface LimitedFigures {
  readonly assessment: RiskAssessment;
  /** The net asset value, to which limits given as shares refer. Default: the book's value. */
  readonly nav?: number;
  readonly relative?: RelativeRisk;
  /** How often a backtest's VaR was exceeded. */
  readonly overshootings?: number;
}

export interface CheckedLimit {
  /** The measure, after its group if it has one: `var`, or `desk=Rates: var`. */
  readonly name: string;
  /** The unit of `limit` and `value`, which is the one that the limit was given in. */
  readonly unit: 'money' | 'fraction' | 'number';
  readonly limit: number;
  readonly value: number;
  readonly breached: boolean;
}

/**
 * Checks a book's figures against limits. A limit that cannot be checked causes an error, so that none is
 * silently skipped.
 *
 * @example
 * checkLimits([{ measure: 'var', limit: 0.02, isShare: true }], { assessment }).some(({ breached }) =>
 * breached);
 */
export function checkLimits(limits: readonly Limit[], figures: LimitedFigures): CheckedLimit[] {
  return limits.flatMap((one) => {
    const { measure, limit } = one;
    if (!LIMITED_MEASURES.includes(measure))
      throw invalid(`A limit is on one of ${quoteList(LIMITED_MEASURES)}; got ${quote(measure)}.`);
    if (!(limit >= 0 && limit < Infinity))
      throw invalid(
        `The limit on ${measure} is ${quote(limit)}. Losses are positive, so give a number from zero up.`,
      );
    const values =
      measure === 'var' || measure === 'es'
        ? lossesOf(one, measure, figures)
        : [wholeBookValue(one, figures)];
    return values.map(({ name, unit, value }) => ({ name, unit, limit, value, breached: !(value <= limit) }));
  });
}

type Figure = Pick<CheckedLimit, 'name' | 'unit' | 'value'>;

function lossesOf(one: Limit, measure: 'var' | 'es', { assessment, nav }: LimitedFigures): Figure[] {
  const { by, group, isShare } = one;
  const { unit, positions, risk } = assessment;
  const size = nav ?? netValueOf(positions.map(({ value }) => value));
  const inUnit = (name: string, loss: number): Figure => {
    const wanted = isShare ? 'fraction' : 'money';
    if (wanted === unit) return { name, unit, value: loss };
    if (isShare && size !== null) return { name, unit: wanted, value: loss / size };
    if (nav !== undefined) return { name, unit: wanted, value: loss * nav };
    throw invalid(
      isShare
        ? `The limit on ${name} is a share, and the book is worth little or nothing compared with its gross positions. Give \`nav\`, or a limit in money.`
        : `The limit on ${name} is money, and weights have no size. Give \`nav\`, or a limit such as 2%.`,
    );
  };
  if (by === undefined && group === undefined) return [inUnit(measure, risk[0][measure])];
  const all = assessment.groups ?? [];
  const groups = all.filter(
    (own) =>
      (by === undefined || groupKey(own.by) === groupKey(by)) &&
      (group === undefined || groupKey(own.name) === groupKey(group)),
  );
  if (groups.length > 0)
    return groups.map((own) => inUnit(`${own.by}=${own.name}: ${measure}`, own.risk[0][measure]));
  throw invalid(
    `A limit is on the group ${quote([by, group].filter(Boolean).join('='))}, which has no positions. ` +
      (all.length > 0
        ? `Choose from ${quoteList(all.map((own) => `${own.by}=${own.name}`))}, or remove the limit.`
        : 'Name its tag with `by`.'),
  );
}

function wholeBookValue({ measure, by, group }: Limit, { relative, overshootings }: LimitedFigures): Figure {
  if (by !== undefined || group !== undefined)
    throw invalid(`A limit on ${measure} holds for the whole book. Leave out its group.`);
  if (measure === 'overshootings') {
    if (overshootings !== undefined) return { name: measure, unit: 'number', value: overshootings };
    throw invalid(
      'A limit on overshootings needs a backtest. Give a history of prices that is long enough for one.',
    );
  }
  if (!relative) throw invalid(`A limit on ${measure} needs a benchmark. Give \`benchmark\`.`);
  const value = measure === 'varRatio' ? relative.risk[0].varRatio : relative.trackingError;
  if (value !== null) return { name: measure, unit: measure === 'varRatio' ? 'number' : 'fraction', value };
  throw invalid(
    measure === 'varRatio'
      ? "The benchmark's VaR is not a loss, so there is no ratio to limit. Give a benchmark that has risk."
      : 'The scenarios do not say how long a step is, so there is no yearly tracking error. Give `frequency`.',
  );
}

function invalid(message: string): EsgError {
  return new EsgError('INVALID_OPTION', message);
}
