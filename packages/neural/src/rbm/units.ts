import { column, savedNumbers } from '@esg/core/authoring';
import * as v from 'valibot';
import { CLIPPED_INDEX } from '../blocks/condition.js';
import type { Design, Examples } from '../blocks/generator.js';
import type { Operations } from '../engine/operations.js';
import { copy } from '../training/rows.js';
import { BITS, encode, fitKnots, writeBits } from './code.js';
import type { RbmOptions } from './options.js';

const CLIPPED_INDEX_BITS = 5;

/** The knots of each coded number. */
export interface Coding {
  readonly assets: readonly Float64Array[];
  /** The knots of the change in the index. The list has one entry, or none without an index. */
  readonly change: readonly Float64Array[];
  /** The least and greatest value of each feature. */
  readonly features: readonly Float64Array[];
}

/** The visible layer: the block's returns, then the change in the index, then the clamped condition. */
export function visibleLayer({ options, assets, condition }: Design<RbmOptions>): {
  returns: number;
  free: number;
  all: number;
} {
  const hasIndex = condition.kind === 'index';
  const returns = options.days * assets * BITS;
  const free = returns + (hasIndex ? BITS : 0);
  return {
    returns,
    free,
    all: free + (hasIndex && options.clipIndex ? CLIPPED_INDEX_BITS : condition.width * BITS),
  };
}

export function fitCoding(
  { options: { encoding }, assets, condition: { width } }: Design<RbmOptions>,
  { scaled, changes, features }: Examples,
): Coding {
  return {
    assets: Array.from({ length: assets }, (_, asset) => fitKnots(column(scaled, assets, asset), encoding)),
    change: changes.length > 0 ? [fitKnots(changes, encoding)] : [],
    features: Array.from({ length: width }, (_, i) => fitKnots(column(features, width, i), 'linear')),
  };
}

export function codingSchema({ assets, condition }: Design<RbmOptions>): v.GenericSchema<unknown, Coding> {
  const knots = v.pipe(
    savedNumbers({ width: 1 }),
    v.check((values) => values.length >= 2, 'expected at least 2 numbers'),
  );
  const lists = (length: number): v.GenericSchema<unknown, Float64Array[]> =>
    v.pipe(v.array(knots), v.length(length));
  return v.object({
    assets: lists(assets),
    change: lists(condition.kind === 'index' ? 1 : 0),
    features: lists(condition.width),
  });
}

/** Writes the clamped units of one example from its features. */
export function encodeCondition(
  { options, condition }: Design<RbmOptions>,
  coding: Coding,
  features: Float64Array,
  example: number,
  out: Float32Array,
  at: number,
): void {
  for (const [i, knots] of coding.features.entries()) {
    const value = features[example * condition.width + i];
    if (condition.kind === 'index' && options.clipIndex)
      writeBits(value - CLIPPED_INDEX.low, CLIPPED_INDEX_BITS, out, at);
    else if (options.encoding === 'linear') encode(value, knots, 'linear', out, at + i * BITS);
    else {
      // This is a thermometer code, in which a higher level turns on more bits. A rare level then shares what
      // is learned at the levels below it.
      const height = (BITS + 1) * ((value - knots[0]) / (knots[1] - knots[0] || 1));
      for (let bit = 0; bit < BITS; bit++) out[at + i * BITS + bit] = height > bit + 1 ? 1 : 0;
    }
  }
}

/** Returns a function that builds the visible units of the blocks that start at the given rows. */
export function encodeExamples(
  design: Design<RbmOptions>,
  coding: Coding,
  examples: Examples,
): <T>(ops: Operations<T>, starts: Int32Array) => T {
  const {
    options: { encoding },
    assets,
  } = design;
  const { returns, free, all } = visibleLayer(design);
  const rows = new Float32Array(examples.scaled.length * BITS);
  for (const [at, value] of examples.scaled.entries())
    encode(value, coding.assets[at % assets], encoding, rows, at * BITS);
  const width = all - returns;
  const rest = new Float32Array(examples.starts.length * width);
  for (let i = 0; i < examples.starts.length; i++) {
    for (const knots of coding.change) encode(examples.changes[i], knots, encoding, rest, i * width);
    encodeCondition(design, coding, examples.features, i, rest, i * width + free - returns);
  }

  return (ops, starts) =>
    ops.written(starts.length, all, (units) => {
      const positions = examples.positionsOf(starts);
      for (let i = 0; i < starts.length; i++) {
        copy(rows, starts[i] * assets * BITS, returns, units, i * all);
        copy(rest, positions[i] * width, width, units, i * all + returns);
      }
    });
}
