import type { FactorList } from '../data/factors.js';
import type { Portfolio } from '../data/portfolio.js';
import { EsgError, quote, quoteList } from '../errors.js';
import { type WiredBook, wireBook } from '../pricing/wiring.js';

/** The name of the group whose positions have no value for the tag. */
const UNTAGGED = '(none)';

/** @internal */
export interface Group {
  readonly by: string;
  readonly name: string;
  /** The indices of its positions. */
  readonly members: readonly number[];
}

type Wired = WiredBook['wired'][number];

/** The properties that every position has, which can be used for grouping without a tag. */
const PROPERTIES = new Map<string, (wired: Wired, market: FactorList) => string | null | undefined>([
  ['type', ({ instrument }) => instrument.type],
  ['currency', ({ wiring }) => wiring.currency],
  ['factor', ({ wiring }, { assets }) => assets[wiring.column('factor')]],
]);

/** Tags and their values are matched whatever their case and spacing, so that `Rates` and `rates ` are one desk. @internal */
export function groupKey(text: string): string {
  return text
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, ' ');
}

/** The currency that a book reports in, if it names any. @internal */
export function baseOf({ positions = [], base }: Portfolio, market: FactorList): string | undefined {
  return wireBook(positions, base, market).base ?? undefined;
}

/** For each tag in turn, its groups in the order of their first positions. @internal */
export function groupsOf({ positions, base }: Portfolio, by: readonly string[], market: FactorList): Group[] {
  if (!(Array.isArray(by) && by.every((tag) => typeof tag === 'string')))
    throw new EsgError('INVALID_OPTION', '`by` is a list of tags, such as ["desk", "currency"].');
  if (by.length === 0) return [];
  if (!positions)
    throw new EsgError(
      'INVALID_OPTION',
      'Weights and holdings have no tags to group by. Give `positions`, with a column such as desk.',
    );
  const { wired } = wireBook(positions, base, market);
  const tags = [...new Set(positions.flatMap((position) => Object.keys(position.tags ?? {})))];
  return [...new Map(by.map((tag) => [groupKey(tag), tag]))].flatMap(([key, tag]) => {
    const heading = tags.find((one) => groupKey(one) === key);
    const property = PROPERTIES.get(key);
    if (heading === undefined && !property)
      throw new EsgError(
        'UNKNOWN_COLUMN',
        `No position has the tag ${quote(tag)}. Group by any of ${quoteList([...tags, ...PROPERTIES.keys()])}.`,
      );
    const groups = new Map<string, Group & { members: number[] }>();
    wired.forEach((one, index) => {
      const given = property ? property(one, market) : one.wiring.position.tags?.[heading ?? ''];
      const name = given?.trim() || UNTAGGED;
      const group = groups.get(groupKey(name)) ?? { by: tag, name, members: [] };
      group.members.push(index);
      groups.set(groupKey(name), group);
    });
    return [...groups.values()];
  });
}
