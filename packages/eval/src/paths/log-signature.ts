import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { requireKnownKeys } from '@esg/core/internal';
import type { Path } from './path.js';
import { levelStarts, type SignatureOptions, signature } from './signature.js';

export interface LogSignatureOptions extends SignatureOptions {
  /**
   * `lyndon`, the default, gives coordinates on the brackets of Lyndon words, by length and then alphabetically:
   * 1, 2, [1,2], [1,[1,2]], [[1,2],2] and so on. `expanded` gives every term, laid out like a signature.
   */
  readonly basis?: 'lyndon' | 'expanded';
}

/** The tensor logarithm of the signature, which holds the same information in fewer numbers. */
export function logSignature(path: Path, options: LogSignatureOptions): Float64Array {
  requireKnownKeys('logSignature', options, ['depth', 'basis']);
  const { depth, basis = 'lyndon' } = options;
  if (basis !== 'lyndon' && basis !== 'expanded')
    throw new EsgError('INVALID_OPTION', `basis is "lyndon" or "expanded"; got ${quote(basis)}.`);
  const terms = signature(path, { depth });
  const starts = levelStarts(path.dimension, depth);
  const logarithm = tensorLogarithm(terms, starts);
  if (basis === 'expanded') return logarithm;

  // The expansion of a bracket is its own word plus later words (Reutenauer 1993). The system is therefore
  // triangular, and the coordinates are found in order.
  return Float64Array.from(lyndonBrackets(path.dimension, depth), ({ length, word, expansion }) => {
    const start = starts[length - 1];
    const coordinate = logarithm[start + word];
    for (const [other, count] of expansion) logarithm[start + other] -= coordinate * count;
    return coordinate;
  });
}

/** ln(1 + x) = x - x²/2 + x³/3 - ..., which ends at the depth. */
function tensorLogarithm(terms: Float64Array, starts: readonly number[]): Float64Array {
  const depth = starts.length - 1;
  const logarithm = terms.slice();
  let power = terms;
  for (let n = 2; n <= depth; n++) {
    const next = new Float64Array(terms.length);
    for (let left = n - 1; left < depth; left++) {
      for (let right = 1; left + right <= depth; right++) {
        let to = starts[left + right - 1];
        for (let i = starts[left - 1]; i < starts[left]; i++)
          for (let j = starts[right - 1]; j < starts[right]; j++) next[to++] += power[i] * terms[j];
      }
    }
    for (let i = 0; i < next.length; i++) logarithm[i] += (n % 2 ? next[i] : -next[i]) / n;
    power = next;
  }
  return logarithm;
}

/** The Lie bracket of a Lyndon word. A word is stored as a number in base `dimension`. */
interface Bracket {
  readonly length: number;
  readonly word: number;
  /** The right half of the standard factorisation; null for a letter. */
  readonly right: Bracket | null;
  readonly expansion: ReadonlyMap<number, number>;
}

/** [u, v] is a standard bracket when u < v, and u is a letter or its right half is not before v (Lothaire 1983). */
function lyndonBrackets(dimension: number, depth: number): Bracket[] {
  const isBefore = (u: Bracket, v: Bracket): boolean =>
    (u.word * dimension ** v.length - v.word * dimension ** u.length || u.length - v.length) < 0;
  const byLength: Bracket[][] = [
    [],
    Array.from({ length: dimension }, (_, word) => ({
      length: 1,
      word,
      right: null,
      expansion: new Map([[word, 1]]),
    })),
  ];
  for (let length = 2; length <= depth; length++) {
    const found = byLength
      .flat()
      .flatMap((u) =>
        byLength[length - u.length]
          .filter((v) => isBefore(u, v) && !(u.right && isBefore(u.right, v)))
          .map((v) => commutator(u, v, dimension)),
      );
    byLength.push(found.sort((a, b) => a.word - b.word));
  }
  return byLength.flat();
}

function commutator(u: Bracket, v: Bracket, dimension: number): Bracket {
  const expansion = new Map<number, number>();
  const add = (word: number, count: number): unknown =>
    expansion.set(word, (expansion.get(word) ?? 0) + count);
  for (const [a, countA] of u.expansion) {
    for (const [b, countB] of v.expansion) {
      add(a * dimension ** v.length + b, countA * countB);
      add(b * dimension ** u.length + a, -countA * countB);
    }
  }
  return { length: u.length + v.length, word: u.word * dimension ** v.length + v.word, right: v, expansion };
}
