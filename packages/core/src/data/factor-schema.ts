import * as v from 'valibot';
import { EsgError, quote } from '../errors.js';
import { type Factor, KIND_OF_ROLE, ROLES } from './factors.js';

const currency = v.pipe(v.string(), v.regex(/^[A-Z]{3}$/));
const positive = v.pipe(v.number(), v.finite(), v.gtValue(0));

/** Validates a factor that comes from a file, a thread or a caller. @internal */
export const factorSchema: v.GenericSchema<Factor> = v.pipe(
  v.strictObject({
    kind: v.picklist(['price', 'rate', 'inflation']),
    role: v.optional(v.picklist(ROLES)),
    pair: v.optional(v.strictObject({ unit: currency, quote: currency })),
    currency: v.optional(currency),
    tenor: v.optional(positive),
    curve: v.optional(
      v.strictObject({
        name: v.string(),
        quote: v.picklist(['par', 'zero']),
        tenor: positive,
        isReal: v.optional(v.literal(true)),
      }),
    ),
    surface: v.optional(v.strictObject({ underlying: v.string(), tenor: positive, strike: positive })),
  }),
  v.check(({ kind, curve, tenor }) => kind === 'rate' || !(curve || tenor), 'expected a rate on a curve'),
  v.check(({ kind, role }) => !role || KIND_OF_ROLE[role] === kind, 'expected a role of its kind'),
  v.check(({ role, surface }) => !surface || role === 'volatility', 'expected a volatility on a surface'),
  v.check(
    ({ role, currency }) => !currency || role === 'price-index',
    'expected a currency on a price index',
  ),
  v.check(({ role, pair }) => !pair || role === 'exchange-rate', 'expected a pair on an exchange rate'),
);

export function requireFactor(name: string, factor: unknown): Factor {
  if (v.is(factorSchema, factor)) return factor;
  throw new EsgError(
    'INVALID_OPTION',
    `The factor ${quote(name)} is { kind: "price" }, { kind: "inflation" } or { kind: "rate" }, and a rate may have ` +
      'curve: { name, quote: "par" or "zero", tenor in years }. Its role must suit its kind, and only an exchange rate has a pair.',
  );
}
