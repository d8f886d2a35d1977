// One-step distributions of rescaled history. They build their table of all rows and assets only if it is
// read.
import type { OneStepLaw } from '@esg/core';
import { withWorkingMemory } from '@esg/core/internal';
import { compiledGrowth } from './growth.js';
import { rescaledRows } from './residuals.js';

type FiniteLaw = Extract<OneStepLaw, { kind: 'finite' }>;

/** Each row of residuals, rescaled, is equally likely. */
export function rescaledLaw(residuals: Float64Array, scales: Float64Array, means?: Float64Array): FiniteLaw {
  return deferredLaw(
    (weights) => compiledGrowth({ residuals, scales, means }, weights),
    (allocate) => rescaledRows(residuals, scales, means, allocate(residuals.length)),
  );
}

/** Returns an array of this length, whose contents are arbitrary. */
export type Allocator = (length: number) => Float64Array;

const COPIES = Symbol('copies');

type Copies = Record<'returns' | 'probabilities', () => Float64Array | null>;

function getter(name: keyof Copies): PropertyDescriptor {
  return {
    enumerable: true,
    get(this: { [COPIES]: Copies }) {
      return this[COPIES][name]();
    },
  };
}

// All distributions share these getters. Separate getters would keep each day's arrays alive until a full
// garbage collection.
const [RETURNS, PROBABILITIES] = [getter('returns'), getter('probabilities')];

/**
 * `tabulate` runs only if the table is read. Pass `unequal` if the outcomes are not one per row of history.
 */
export function deferredLaw(
  growth: (weights: Float64Array) => Float64Array | null,
  tabulate: (allocate: Allocator) => Float64Array,
  unequal?: { readonly probabilities: Float64Array; readonly days: number },
): FiniteLaw {
  let table: Float64Array | undefined;
  let probabilities: Float64Array | null = null;
  const copies: Copies = {
    returns: () => (table ??= tabulate((length) => new Float64Array(length))),
    probabilities: () => (probabilities ??= unequal?.probabilities.slice() ?? null),
  };
  const law = unequal ? { kind: 'finite', days: unequal.days } : { kind: 'finite' };
  Object.defineProperty(law, COPIES, { value: copies });
  withWorkingMemory(law, { probabilities: unequal?.probabilities ?? null, pnls: growth, returns: tabulate });
  Object.defineProperty(law, 'probabilities', PROBABILITIES);
  return Object.defineProperty(law, 'returns', RETURNS) as FiniteLaw;
}
