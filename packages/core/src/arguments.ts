import { EsgError, quote, quoteList } from './errors.js';

/** Returns `value` if it is a whole number of at least `least`. @internal */
export function requireInteger(name: string, value: unknown, least: number): number {
  if (typeof value === 'number' && Number.isSafeInteger(value) && value >= least) return value;
  throw new EsgError(
    'INVALID_OPTION',
    `${name} must be a whole number of at least ${least}; got ${quote(value)}.`,
  );
}

/** Returns `level` if it is a confidence level. A tail probability such as 0.01 is refused. @internal */
export function requireLevel(level: unknown): number {
  if (typeof level === 'number' && level >= 0.5 && level < 1) return level;
  throw new EsgError(
    'INVALID_OPTION',
    `A level is a confidence level from 0.5 up to 1, such as 0.99 for the worst 1%; got ${quote(level)}.`,
  );
}

/** Refuses a misspelt option, which would otherwise silently leave its default in force. @internal */
export function requireKnownKeys(owner: string, given: object, known: readonly string[]): void {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new EsgError('INVALID_OPTION', `${owner} takes an object of options: ${quoteList(known, 40)}.`);
  }
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw new EsgError(
    'INVALID_OPTION',
    `${owner} has no option ${quote(unknown)}. Its options: ${quoteList(known, 40)}.`,
  );
}

/** Index of the first NaN or infinity, or -1. @internal */
export function findNonFinite(values: ArrayLike<number>): number {
  if (values instanceof Float64Array && hasFiniteSum(values)) return -1;
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return i;
  return -1;
}

/** Every simulated value is checked, so speed matters. Four independent running sums are the fastest test. */
function hasFiniteSum(values: Float64Array): boolean {
  let [a, b, c, d] = [0, 0, 0, 0];
  let i = values.length - 4;
  for (; i >= 0; i -= 4) {
    a += values[i];
    b += values[i + 1];
    c += values[i + 2];
    d += values[i + 3];
  }
  for (i += 3; i >= 0; i--) a += values[i];
  return Number.isFinite(a + b + c + d);
}
