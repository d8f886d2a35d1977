import { add, all, at, get, mul, mulAdd, put, sigmoid, sub, tanh } from './lanes';

/**
 * One step of a GRU (Cho et al. 2014) whose reset gate acts after the recurrent product. `gateInput` is the
 * input's contribution to [reset, update, candidate]. On entry, `gates` is the state's contribution to the
 * same three. On return, it is [reset, update, the state's contribution to the candidate, candidate].
 */
export function gruGates(rows: i32, units: i32, gateInput: usize, gates: usize, before: usize, after: usize): void {
  step(rows, units, gateInput, gates, before, after, true);
}

export function plainGruGates(rows: i32, units: i32, gateInput: usize, gates: usize, before: usize, after: usize): void {
  step(rows, units, gateInput, gates, before, after, false);
}

@inline function step(rows: i32, units: i32, gateInput: usize, gates: usize, before: usize, after: usize, isFast: bool): void {
  const part = at(0, units);
  // With two short loops instead of one long one, the processor can work on more exponentials at once.
  for (let row = 0; row < rows; row++) {
    const g = at(gates, 4 * row * units), d = at(gateInput, 3 * row * units);
    for (let j = 0; j < 2 * units; j += 4) put(g, j, sigmoid(add(get(d, j), get(g, j)), isFast), 2 * units - j);
  }
  for (let row = 0; row < rows; row++) {
    const g = at(gates, 4 * row * units), d = at(gateInput, (3 * row + 2) * units);
    for (let j = 0; j < units; j += 4) {
      const h = row * units + j;
      const candidate = tanh(mulAdd(get(g, j), get(g + 2 * part, j), get(d, j)), isFast);
      put(after, h, mulAdd(get(g + part, j), sub(get(before, h), candidate), candidate), units - j);
      put(g + 3 * part, j, candidate, units - j);
    }
  }
}

/**
 * The backward pass of one step. On entry, `carry` is the gradient of the new state that comes from later
 * steps. On return, it is the part of the old state's gradient that does not pass through the recurrent
 * weights.
 */
export function gruGatesBackward(
  rows: i32, units: i32,
  gates: usize, before: usize, dAfter: usize, carry: usize,
  dGateInput: usize, dRecurrent: usize,
): void {
  const part = at(0, units);
  const whole = at(0, units & ~3);
  for (let h: usize = 0, end = at(0, rows * units); h < end; h += part) {
    const g = gates + 4 * h, d = dGateInput + 3 * h, r = dRecurrent + 3 * h;
    for (let j: usize = 0; j < whole; j += 16) backwardLanes(4, part, g + j, before + h + j, dAfter + h + j, carry + h + j, d + j, r + j);
    const j = whole;
    if (j < part) backwardLanes(units & 3, part, g + j, before + h + j, dAfter + h + j, carry + h + j, d + j, r + j);
  }
}

/** The backward pass for `count` units. The gates of one row are `part` bytes apart. */
@inline function backwardLanes(
  count: i32, part: usize,
  gates: usize, before: usize, dAfter: usize, carry: usize,
  dGateInput: usize, dRecurrent: usize,
): void {
  const reset = v128.load(gates);
  const update = v128.load(gates + part);
  const candidate = v128.load(gates + 3 * part);
  const dState = add(v128.load(dAfter), v128.load(carry));
  const dFresh = mul(dState, sub(all(1), update));
  const dCandidate = mul(dFresh, sub(all(1), mul(candidate, candidate)));
  const dShare = mul(dCandidate, reset);
  const dReset = mul(mul(dShare, v128.load(gates + 2 * part)), sub(all(1), reset));
  const dUpdate = mul(mul(dFresh, update), sub(v128.load(before), candidate));
  put(carry, 0, mul(dState, update), count);
  put(dGateInput, 0, dReset, count);
  put(dGateInput + part, 0, dUpdate, count);
  put(dGateInput + 2 * part, 0, dCandidate, count);
  put(dRecurrent, 0, dReset, count);
  put(dRecurrent + part, 0, dUpdate, count);
  put(dRecurrent + 2 * part, 0, dShare, count);
}
