// The pieces that results share. A later release may add keys to any object.
import { FREQUENCIES } from '@esg/core/internal';
import * as v from 'valibot';

type Schema<Value> = v.GenericSchema<Value>;
type Of<Some extends v.GenericSchema> = v.InferOutput<Some>;

// These hide valibot's own types, so that the declarations show a result as plain JSON.
export function object<Entries extends v.ObjectEntries>(
  entries: Entries,
): Schema<Of<v.ObjectSchema<Entries, undefined>>> {
  return v.object(entries) as v.GenericSchema as Schema<Of<v.ObjectSchema<Entries, undefined>>>;
}
export const list = <Item>(item: Schema<Item>): Schema<Item[]> => v.array(item);
export const byName = <Item>(item: Schema<Item>): Schema<Record<string, Item>> => v.record(v.string(), item);
export const orNull = <Item>(item: Schema<Item>): Schema<Item | null> => v.nullable(item);
export const oneOf = <const Choice extends string>(...choices: Choice[]): Schema<Choice> =>
  v.picklist(choices);
export const described = <Item>(item: Schema<Item>, text: string): Schema<Item> =>
  v.pipe(item, v.description(text));

export const number: Schema<number> = v.number();
export const text: Schema<string> = v.string();
export const flag: Schema<boolean> = v.boolean();
export const optionValue: Schema<string | number | boolean> = v.union([text, number, flag]);
export const numberOrNull = orNull(number);
export const texts = list(text);
export const date = described(orNull(text), 'YYYY-MM-DD, or null for data without dates.');
export const frequency = oneOf(...FREQUENCIES);
export const factorKind = oneOf('price', 'rate', 'inflation');
/** The keys that say in what unit a factor's figures are. */
export const FACTOR_UNIT = {
  kind: factorKind,
  isSignedPrice: v.optional(
    described(
      v.literal(true),
      'True for a price that can be negative. Its figures are in the unit of the price, and are not fractions.',
    ),
  ),
};
export const unit = oneOf('money', 'fraction');

/** The same schema under each of the keys. */
export function each<const Key extends string, Item>(
  item: Schema<Item>,
  ...keys: Key[]
): Record<Key, Schema<Item>> {
  return Object.fromEntries(keys.map((key) => [key, item])) as Record<Key, Schema<Item>>;
}

export const WARNED = {
  warnings: texts,
  warningDetails: list(object({ code: text, severity: oneOf('info', 'warning', 'severe'), message: text })),
};
export const SPAN = { start: date, end: date };
export const PERCENTILES = each(number, 'p5', 'p25', 'p50', 'p75', 'p95');

export const byYear = list(
  object({
    name: text,
    ...FACTOR_UNIT,
    measure: oneOf('growth', 'inflation', 'level', 'change'),
    years: list(object({ year: number, ...PERCENTILES })),
  }),
);
