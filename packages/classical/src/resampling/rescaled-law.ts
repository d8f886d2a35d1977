// One-step laws of rescaled history, which make their table of all rows times all assets only if it is read.
import type { OneStepLaw } from '@esg/core';
import { withLender } from '@esg/core/internal';
import { compiledGrowth } from './growth.js';
import { rescaledRows } from './residuals.js';

type FiniteLaw = Extract<OneStepLaw, { kind: 'finite' }>;

/** Each row of residuals, rescaled, is equally likely. */
export function rescaledLaw(residuals: Float64Array, scales: Float64Array, means?: Float64Array): FiniteLaw {
  return deferredLaw(
    (weights) => compiledGrowth({ residuals, scales, means }, weights),
    (room) => rescaledRows(residuals, scales, means, room(residuals.length)),
  );
}

/** Gives memory of this length, which may hold anything. */
export type Room = (length: number) => Float64Array;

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

// These getters serve all laws. Getters made for each would keep each day's arrays alive until a full collection.
const [RETURNS, PROBABILITIES] = [getter('returns'), getter('probabilities')];

/** `tabulate` runs only if the table is read. `unequal` is for outcomes that are not one a row of history. */
export function deferredLaw(
  growth: (weights: Float64Array) => Float64Array | null,
  tabulate: (room: Room) => Float64Array,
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
  withLender(law, { probabilities: unequal?.probabilities ?? null, pnls: growth, returns: tabulate });
  Object.defineProperty(law, 'probabilities', PROBABILITIES);
  return Object.defineProperty(law, 'returns', RETURNS) as FiniteLaw;
}
