// Reproduces exactly the draws of core's RandomStream: xoshiro128**, the ziggurat, and Marsaglia and Tsang's
// gamma.
import { at, read, write } from './lanes';

const LAYERS = 128;
const TAIL_START: f64 = 3.442619855899;
const LAYER_AREA: f64 = 9.91256303526217e-3;
const EDGES = memory.data(8 * (LAYERS + 1), 8);
const HEIGHTS = memory.data(8 * (LAYERS + 1), 8);

write(EDGES, 0, LAYER_AREA / Math.exp(-0.5 * TAIL_START * TAIL_START));
for (let i = 1, edge = TAIL_START; i < LAYERS; i++) {
  const height = Math.exp(-0.5 * edge * edge);
  write(EDGES, i, edge);
  write(HEIGHTS, i, height);
  edge = Math.sqrt(-2 * Math.log(LAYER_AREA / edge + height));
}
write(HEIGHTS, LAYERS, 1);
const SCALED_EDGES = memory.data(8 * LAYERS, 8);
for (let i = 0; i < LAYERS; i++) write(SCALED_EDGES, i, read(EDGES, i) / 16777216);

let a: u32 = 0, b: u32 = 0, c: u32 = 0, d: u32 = 0;

@inline function scramble(word: u32): u32 {
  let x = (word ^ (word >> 16)) * 0x7feb352d;
  x = (x ^ (x >> 15)) * 0x846ca68b;
  return x ^ (x >> 16);
}

export function startStream(seed: u64, index: u64): void {
  a = <u32>seed; b = <u32>(seed >> 32); c = <u32>index; d = <u32>(index >> 32);
  for (let round = 0; round < 3; round++) {
    a = scramble(a + d + 0x1e3779b9);
    b = scramble(b + a + 0x3c6ef372);
    c = scramble(c + b + 0x2545f491);
    d = scramble(d + c + 0x1b873593);
  }
}

/** Saves the state of the stream, four 32-bit words, so that `resumeStream` can continue it. */
export function saveStream(to: usize): void {
  store<u32>(to, a); store<u32>(to, b, 4); store<u32>(to, c, 8); store<u32>(to, d, 12);
}

export function resumeStream(from: usize): void {
  a = load<u32>(from); b = load<u32>(from, 4); c = load<u32>(from, 8); d = load<u32>(from, 12);
}

@inline function bits(): u32 {
  const first = a, second = b, third = c ^ first, fourth = d ^ second;
  a = first ^ fourth;
  b = second ^ third;
  c = third ^ (second << 9);
  d = rotl(fourth, 11);
  return rotl(second * 5, 7) * 9;
}

@inline export function uniform(): f64 {
  return (<f64>bits() + 0.5) * (1.0 / 4294967296);
}

@inline export function normal(): f64 {
  let x: f64;
  while (true) {
    const word = <i32>bits();
    const layer = word & (LAYERS - 1);
    x = (<f64>(word >> 7) + 0.5) * read(SCALED_EDGES, layer);
    if (Math.abs(x) < read(EDGES, layer + 1)) break;
    x = normalOutsideCore(layer, x);
    if (!isNaN(x)) break;
  }
  return x;
}

/** Draws `count` normals. */
export function fillNormals(out: usize, count: i32): void {
  const end = at(out, count);
  for (let to = fillCore(out, end); to < end; to = fillCore(to, end)) {
    const x = normalOutsideCore(<i32>lastWord & (LAYERS - 1), read(to, 0));
    if (isNaN(x)) continue;
    write(to, 0, x);
    to += 8;
  }
}

let lastWord: i32 = 0;

/**
 * Draws until a value falls outside the core rectangle of its ziggurat layer, and returns the address of that
 * value. The loop calls no function, so the generator's state stays in registers.
 */
function fillCore(from: usize, end: usize): usize {
  let p = a, q = b, r = c, s = d, word = 0, to = from;
  for (; to < end; to += 8) {
    word = <i32>(rotl(q * 5, 7) * 9);
    const shifted = q << 9;
    r ^= p; s ^= q; q ^= r; p ^= s; r ^= shifted; s = rotl(s, 11);
    const layer = <usize>(word & (LAYERS - 1)) << 3;
    const x = (<f64>(word >> 7) + 0.5) * load<f64>(layer, SCALED_EDGES);
    store<f64>(to, x);
    if (Math.abs(x) >= load<f64>(layer, EDGES + 8)) break;
  }
  a = p; b = q; c = r; d = s;
  lastWord = word;
  return to;
}

/** Handles a draw in the wedge or the tail of the ziggurat. Returns NaN if the draw is rejected. */
function normalOutsideCore(layer: i32, x: f64): f64 {
  if (layer > 0) {
    const height = read(HEIGHTS, layer) + uniform() * (read(HEIGHTS, layer + 1) - read(HEIGHTS, layer));
    return height < Math.exp(-0.5 * x * x) ? x : NaN;
  }
  while (true) {
    const excess = -Math.log(uniform()) / TAIL_START;
    if (-2 * Math.log(uniform()) > excess * excess) return copysign(TAIL_START + excess, x);
  }
}

/**
 * Draws a gamma variate with a shape of at least 1, given `mode` = shape - 1/3 and `spread` = 1 / √(9 mode).
 */
@inline export function gamma(mode: f64, spread: f64): f64 {
  let v: f64;
  while (true) {
    const x = normal();
    const root = 1 + spread * x;
    if (root <= 0) continue;
    v = root * root * root;
    const u = uniform(), x2 = x * x;
    if (u < 1 - 0.0331 * x2 * x2 || Math.log(u) < 0.5 * x2 + mode * (1 - v + Math.log(v))) break;
  }
  return mode * v;
}
