import { requireInteger } from '../arguments.js';

/** The seed in force when none is given. */
export const DEFAULT_SEED = 1;

const TWO_TO_32 = 2 ** 32;

// Ziggurat of Marsaglia and Tsang (2000): 128 layers of equal area under exp(-x²/2).
const LAYERS = 128;
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;
const EDGES = new Float64Array(LAYERS + 1);
EDGES[0] = LAYER_AREA / Math.exp(-0.5 * TAIL_START ** 2);
EDGES[1] = TAIL_START;
for (let i = 2; i < LAYERS; i++) {
  EDGES[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / EDGES[i - 1] + Math.exp(-0.5 * EDGES[i - 1] ** 2)));
}
const HEIGHTS = EDGES.map((x) => Math.exp(-0.5 * x * x));

/** A bijection of 32-bit words in which every input bit affects every output bit. */
function scramble(word: number): number {
  let x = Math.imul(word ^ (word >>> 16), 0x7feb352d);
  x = Math.imul(x ^ (x >>> 15), 0x846ca68b);
  return x ^ (x >>> 16);
}

/** Seeded random numbers: xoshiro128** (Blackman and Vigna 2021), keyed by a seed and a stream index. */
export class RandomStream {
  private a = 0;
  private b = 0;
  private c = 0;
  private d = 0;

  /** Path i of a simulation draws from `new RandomStream(seed, i)` and from nothing else. */
  constructor(seed: number, index = 0) {
    requireInteger('seed', seed, 0);
    let a = seed | 0;
    let b = (seed / TWO_TO_32) | 0;
    let c = index | 0;
    let d = (index / TWO_TO_32) | 0;
    // Each step is invertible, so two (seed, index) pairs never share a state.
    for (let round = 0; round < 3; round++) {
      a = scramble(a + d + 0x1e3779b9);
      b = scramble(b + a + 0x3c6ef372);
      c = scramble(c + b + 0x2545f491);
      d = scramble(d + c + 0x1b873593);
    }
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { a, b } = this;
    const c = this.c ^ a;
    const d = this.d ^ b;
    this.a = a ^ d;
    this.b = b ^ c;
    this.c = c ^ (b << 9);
    this.d = (d << 11) | (d >>> 21);
    const mixed = Math.imul(b, 5);
    return Math.imul((mixed << 7) | (mixed >>> 25), 9);
  }

  /** Uniform on the open interval (0, 1), in steps of 2^-32. */
  uniform(): number {
    return ((this.bits() >>> 0) + 0.5) / TWO_TO_32;
  }

  /** A whole number from 0 to `count` - 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Standard normal. */
  normal(): number {
    // The layer and the position use separate bits; sharing them correlates the two (Doornik 2005).
    const bits = this.bits();
    const layer = bits & (LAYERS - 1);
    const x = ((bits >> 7) + 0.5) * 2 ** -24 * EDGES[layer];
    return Math.abs(x) < EDGES[layer + 1] ? x : this.normalOutsideCore(layer, x);
  }

  /**
   * Fills `out` from `from` up to `to` with `scale * normal()`. It is twice as fast as a loop of calls,
   * because the state stays in registers.
   */
  fillNormal(out: Float64Array, from: number, to: number, scale = 1): void {
    for (let at = from; at < to; ) {
      let { a, b, c, d } = this;
      let layer = 0;
      let x = 0;
      for (; at < to; at++) {
        const mixed = Math.imul(b, 5);
        const bits = Math.imul((mixed << 7) | (mixed >>> 25), 9);
        const shifted = b << 9;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = (d << 11) | (d >>> 21);
        layer = bits & (LAYERS - 1);
        x = ((bits >> 7) + 0.5) * 2 ** -24 * EDGES[layer];
        if (Math.abs(x) >= EDGES[layer + 1]) break;
        out[at] = scale * x;
      }
      this.a = a;
      this.b = b;
      this.c = c;
      this.d = d;
      if (at < to) out[at++] = scale * this.normalOutsideCore(layer, x);
    }
  }

  /** Gamma with unit scale (Marsaglia and Tsang 2000). A χ² with ν degrees is `2 * gamma(ν / 2)`. */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (;;) {
      const x = this.normal();
      const root = 1 + c * x;
      if (root <= 0) continue;
      const v = root * root * root;
      const u = this.uniform();
      const x2 = x * x;
      if (u < 1 - 0.0331 * x2 * x2 || Math.log(u) < 0.5 * x2 + d * (1 - v + Math.log(v))) return d * v;
    }
  }

  /**
   * The rare branch of the ziggurat. It is a separate method so that `normal` is small enough to be inlined.
   */
  private normalOutsideCore(layer: number, x: number): number {
    if (layer > 0) {
      const height = HEIGHTS[layer] + this.uniform() * (HEIGHTS[layer + 1] - HEIGHTS[layer]);
      return height < Math.exp(-0.5 * x * x) ? x : this.normal();
    }
    for (;;) {
      const excess = -Math.log(this.uniform()) / TAIL_START;
      if (-2 * Math.log(this.uniform()) > excess * excess) return Math.sign(x) * (TAIL_START + excess);
    }
  }
}

/** A seed for one part of a run, such as a day of a backtest, whose streams are unrelated to `seed`'s own. */
export function deriveSeed(seed: number, part: number): number {
  // Simulations number their streams upwards from 0, so these are numbered downwards from the largest
  // integer.
  const stream = new RandomStream(seed, Number.MAX_SAFE_INTEGER - part);
  return (stream.bits() >>> 11) * TWO_TO_32 + (stream.bits() >>> 0);
}
