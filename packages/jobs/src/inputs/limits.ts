// Limits as people write them, in a flag or in a file.
import { EsgError, type Limit } from '@esg/core';
import { quote, quoteList } from '@esg/core/authoring';
import { LIMITED_MEASURES } from '@esg/core/internal';
import { parseRecords, type TableRecord } from '@esg/io/browser';
import * as v from 'valibot';
import type { Kind } from '../request/field.js';
import { type OneOrMany, oneOrMany, textsOf } from '../request/kinds.js';
import { badValue, fraction, moneyAmount } from '../request/text.js';
import type { Session } from '../session.js';
import { type DataSettings, fileOptionsOf } from './data.js';

type Typed = OneOrMany<string> | Readonly<Record<string, string | number>>;

const fold = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
const MEASURES = new Map<string, Limit['measure']>([
  ...LIMITED_MEASURES.map((measure) => [fold(measure), measure] as const),
  ['cvar', 'es'],
  ['relativevar', 'varRatio'],
]);
/** The headings of a file that hold no tag. */
const HEADINGS = ['measure', 'limit', 'by', 'group', 'name'];
const REMARKS = ['note', 'notes', 'comment', 'description'];

export const limits: Kind<Typed, Limit[]> = {
  schema: v.union([oneOrMany(v.string()), v.record(v.string(), v.union([v.string(), v.number()]))]),
  expected: 'limits such as "var=2%" or "es=250000"',
  repeat: 'list',
  // A comma before a letter starts the next limit, and one before a digit marks thousands.
  read: (value) =>
    textsOf(value)
      .flatMap((text) => text.split(/,(?=\s*\p{L})/u))
      .map(typedLimit),
};

function typedLimit(text: string): Limit {
  const [measure, amount, ...more] = text.split(/<?=/);
  if (amount === undefined || more.length > 0)
    throw badValue('Write it like var=2% or es=250000. A limit on a group goes in a file of `limits`.');
  return limitOf(measure, amount.trim());
}

function limitOf(name: string, amount: string): Limit {
  const measure = MEASURES.get(fold(name));
  if (!measure)
    throw badValue(
      `${quote(name)} is not a measure that can be limited. Choose from ${quoteList(LIMITED_MEASURES)}.`,
    );
  if (amount.endsWith('%')) return { measure, limit: fraction(amount), isShare: true };
  const isLoss = measure === 'var' || measure === 'es';
  const limit = isLoss ? moneyAmount(amount) : fraction(amount);
  if (measure === 'trackingError' && limit >= 1)
    throw badValue(`A tracking error is a fraction. Write ${amount}%.`);
  return { measure, limit };
}

/** A row is `measure,limit`, or has a column for each measure. It names a group by `by,group`, or in a tag's own column. */
export async function readLimits(path: string, settings: DataSettings, session: Session): Promise<Limit[]> {
  const headings = [...HEADINGS, ...LIMITED_MEASURES];
  const records = await parseRecords(await session.read(path), { ...fileOptionsOf(settings), headings });
  if (records.length === 0)
    throw new EsgError(
      'INVALID_DATA',
      `${quote(path)} holds no limit. Under the headings measure,limit, give a row such as var,2%.`,
    );
  return records.flatMap((record) => {
    try {
      return limitsIn(record);
    } catch (cause) {
      if (!(cause instanceof EsgError)) throw cause;
      throw new EsgError('INVALID_DATA', `${record.place}: ${cause.message}`, { cause });
    }
  });
}

function limitsIn({ cells }: TableRecord): Limit[] {
  const own = new Map(Array.from(cells, ([heading, cell]) => [fold(heading), cell]));
  const [amount, name] = [own.get('limit'), own.get('name')];
  const measure = own.get('measure') ?? (name && MEASURES.has(fold(name)) ? name : undefined);
  const found = [...own].flatMap(([heading, cell]) =>
    MEASURES.has(heading) ? [limitOf(heading, cell)] : [],
  );
  if (measure !== undefined && amount !== undefined) found.push(limitOf(measure, amount));
  else if (found.length === 0 || measure !== undefined || amount !== undefined)
    throw badValue('Give a measure and its limit, such as var and 2%.');

  const tags = [...cells].filter(
    ([heading]) => ![...HEADINGS, ...REMARKS, ...MEASURES.keys()].includes(fold(heading)),
  );
  const group = own.get('group') ?? (own.has('by') && name !== measure ? name : undefined);
  if (tags.length + Number(own.has('by') || group !== undefined) > 1)
    throw badValue(
      `A limit is on one group, and ${quoteList(tags.map(([heading]) => heading))} is read as a tag. Remove it, or call it "note".`,
    );
  const [, tag, value] = /^([^=]+)=(.+)$/.exec(group ?? '') ?? [];
  const [by, member] = tags[0] ?? (own.has('by') || !tag ? [own.get('by'), group] : [tag.trim(), value]);
  return found.map((limit) => ({ ...limit, by, group: member }));
}

/** A bare number is money for a book in money, and a share for weights. One that would be absurd is refused. */
export function inUnitOfBook(limit: Limit, unit: 'money' | 'fraction'): Limit {
  const { measure, isShare, limit: amount } = limit;
  if (isShare || !(measure === 'var' || measure === 'es') || !(amount < 1)) return limit;
  if (unit === 'fraction') return { ...limit, isShare: true };
  if (amount <= 0) return limit;
  throw badValue(
    `The limit ${measure}=${amount} would be money, and less than 1. For a share of the value, write ${Number((100 * amount).toPrecision(12))}%.`,
  );
}
