import type { Bound } from './parts.js';

const MAX_PERSISTENCE = 1 - 1e-6;

/** The lower bound on ω, relative to the sample variance. */
export const POSITIVE_OMEGA: Bound = { name: 'omega = 0', weights: { omega: 1 }, least: 1e-8 };

export function nonNegative(...summands: readonly string[]): Bound {
  return { name: `${summands.join(' + ')} = 0`, weights: weighted(summands, 1), least: 0 };
}

export function between(name: string, least: number, most: number): Bound[] {
  return [
    { name: `${name} = ${least}`, weights: { [name]: 1 }, least },
    { name: `${name} = ${most}`, weights: { [name]: -1 }, least: -most },
  ];
}

/** The weighted sum stays under 1. */
export function stationary(weights: Bound['weights']): Bound {
  const negated = Object.entries(weights).map(([name, weight]) => [name, -weight]);
  return { name: 'persistence = 1', weights: Object.fromEntries(negated), least: -MAX_PERSISTENCE };
}

export function weighted(names: readonly string[], weight: number): Bound['weights'] {
  return Object.fromEntries(names.map((name) => [name, weight]));
}
