// Converts a request's constraints to the optimiser's form, with names spelled as in the data.
import { EsgError, type FactorList, type Portfolio } from '@esg/core';
import { quote, quoteList, roleOf, warning } from '@esg/core/authoring';
import { holdableNames } from '@esg/core/internal';
import type { ByName, Constraints, GroupLimit } from '@esg/optimize';
import { percent } from '../format.js';
import { spelledAs } from '../inputs/spelling.js';
import type { Settings } from '../request/field.js';
import type { Session } from '../session.js';
import type { ALLOCATION_FIELDS, TypedLimit } from './optimize-fields.js';

export type Bounds = Pick<Constraints, 'minWeight' | 'maxWeight' | 'groups'>;
type BoundSettings = Pick<Settings<typeof ALLOCATION_FIELDS>, 'minWeight' | 'maxWeight' | 'constraint'>;

/** No listed asset costs this much to trade, so such a cost was probably meant in percent. */
const HIGHEST_USUAL_COST = 0.03;

export function boundsOf(names: readonly string[], settings: BoundSettings, session: Session): Bounds {
  const bounds = {
    ...namedBounds(names, settings),
    groups: settings.constraint?.map((limit) => groupOf(names, limit)),
  };
  const valuesOf = (bound: number | ByName | undefined): number[] =>
    typeof bound === 'object' ? Object.values(bound) : [bound ?? 0];
  const caps = [...valuesOf(bounds.maxWeight), ...(bounds.groups ?? []).map(({ max = 0 }) => max)];
  const unused = valuesOf(bounds.minWeight).every((least) => least >= 0) && caps.find((cap) => cap > 1);
  if (unused)
    session.warn(
      warning(
        'LIMIT_IN_PERCENT',
        `A limit of ${unused} on a weight has no effect, since weights sum to 1. Write ${unused}% as ${unused / 100}.`,
        'severe',
      ),
    );
  return bounds;
}

export function namedBounds(names: readonly string[], settings: BoundSettings): Omit<Bounds, 'groups'> {
  const [minWeight, maxWeight] = (['minWeight', 'maxWeight'] as const).map((key) => {
    const bound = settings[key];
    return typeof bound === 'object' ? byOwnName(names, bound, key) : bound;
  });
  return { minWeight, maxWeight };
}

export function byOwnName(names: readonly string[], values: ByName, key: string): ByName {
  const entries = Object.entries(values).map(
    ([typed, value]) => [ownName(names, typed, key), value] as const,
  );
  const own = Object.fromEntries(entries);
  if (Object.keys(own).length === entries.length) return own;
  throw new EsgError('INVALID_OPTION', `\`${key}\` has one name twice, in two spellings. Keep one.`);
}

function ownName(names: readonly string[], typed: string, key: string): string {
  const name = spelledAs(names, typed);
  if (names.includes(name)) return name;
  throw new EsgError(
    'UNKNOWN_COLUMN',
    `\`${key}\` names ${quote(typed)}, which is not among those to choose from: ${quoteList(names)}.`,
  );
}

/**
 * Parses a sum such as `A+2*B-C`. A name may contain a sign, as BRK-B does, so the longest matching name is
 * taken.
 */
function groupOf(names: readonly string[], { sum, min, max }: TypedLimit): GroupLimit {
  const pieces = sum.split(/(?=[+-])/).filter((piece) => piece.trim() !== '');
  const termOf = (from: number, to: number): { name: string; size: number } => {
    const text = pieces.slice(from, to).join('').trim();
    const [, sign, size = '1', name] = /^([+-]?)\s*(?:(\d+\.?\d*|\.\d+)\s*\*)?\s*(.*)$/s.exec(
      text,
    ) as RegExpExecArray;
    return { name: name.replace(/^"(.*)"$/s, '$1'), size: Number(sign + size) };
  };
  const members = new Map<string, number>();
  for (let from = 0, to = 0; from < pieces.length; from = to) {
    to = pieces.length;
    while (to > from + 1 && !names.includes(spelledAs(names, termOf(from, to).name))) to--;
    const term = termOf(from, to);
    const name = ownName(names, term.name, 'constraint');
    members.set(name, (members.get(name) ?? 0) + term.size);
  }
  return { members: Object.fromEntries(members), min, max };
}

/** Checks that there are assets to choose between. `market` is null if the names are those of positions. */
export function checkChoice(names: readonly string[], market: FactorList | null, session: Session): void {
  if (names.length < 2)
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `There is nothing to choose: ${names.length === 1 ? `only ${quote(names[0])}` : 'no column'} can be held. Give at least two assets, or bonds and options with \`positions\`.`,
    );
  if (!market) return;
  const signed = holdableNames(market).filter((name) => !names.includes(name));
  if (signed.length > 0)
    session.warn(
      warning(
        'NOT_A_CANDIDATE',
        `${quoteList(signed)} can go below zero and so has no return. It gets no weight.`,
      ),
    );
  const indices = names.filter((name) => roleOf(market, market.assets.indexOf(name)) === 'volatility');
  if (indices.length > 0 && !session.warnings().some(({ code }) => code === 'VOLATILITY_INDEX_HELD'))
    session.warn(
      warning(
        'VOLATILITY_INDEX_HELD',
        `${quoteList(indices)} is a volatility index, which cannot be bought at its level, but is treated as an asset. Name it with \`condition\`.`,
        'severe',
      ),
    );
}

/** Warns that cash gets no weight. The reader treats a column with a constant price as cash. */
export function noteCash({ cash = {} }: Portfolio, session: Session): void {
  if (Object.keys(cash).length > 0)
    session.warn(
      warning(
        'NOT_A_CANDIDATE',
        `${quoteList(Object.keys(cash))} gets no weight, because the portfolio with the lowest risk would hold only cash. The weights divide the part that is invested.`,
      ),
    );
}

export function checkCost(cost: number, session: Session): void {
  if (!(cost >= 0 && cost < 1))
    throw new EsgError(
      'INVALID_OPTION',
      `\`cost\` is a share of the value traded, and cannot be ${cost}. Write 10 basis points as 0.001 or 0.1%.`,
    );
  if (cost > HIGHEST_USUAL_COST)
    session.warn(
      warning(
        'COST_IN_PERCENT',
        `Each trade is taken to cost ${percent(cost, 0)} of its value. Write 10 basis points as 0.001 or 0.1%.`,
      ),
    );
}

/** Refuses a key that would have no effect. `where` completes the sentence. */
export function refuseUnused(session: Session, keys: readonly string[], where: string): void {
  const unused = keys.find((key) => session.given.includes(key));
  if (unused) throw new EsgError('INVALID_OPTION', `\`${unused}\` has no effect ${where}. Leave it out.`);
}
