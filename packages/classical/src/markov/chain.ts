// Inference on a hidden Markov chain, given each row's log density under each state (Rabiner 1989).
// Tables are row-major, rows by states.

export interface Chain {
  /** The probability of each state on the first row. */
  readonly initial: Float64Array;
  /** The transition matrix, row-major. Entry (i, j) is the probability of moving from state i to state j. */
  readonly transition: Float64Array;
}

/**
 * The floor on a chain's probabilities. It makes every return possible, so the filter never divides by zero.
 */
const MIN_PROBABILITY = 1e-14;

/** The probabilities one step later. */
export function advance(probabilities: Float64Array, transition: Float64Array): Float64Array {
  const states = probabilities.length;
  return probabilities.map((_, to) =>
    probabilities.reduce((sum, probability, from) => sum + probability * transition[from * states + to], 0),
  );
}

/**
 * Hamilton's (1989) filter. It fills `filtered` and returns the log-likelihood. On entry, `densities` holds
 * log-densities. They are overwritten by each state's density divided by the row's predictive density, which
 * `smooth` needs.
 */
export function filter(
  { initial, transition }: Chain,
  densities: Float64Array,
  filtered: Float64Array,
): number {
  const states = initial.length;
  let logLikelihood = 0;
  let product = 1;
  for (let at = 0; at < densities.length; at += states) {
    let peak = densities[at];
    for (let k = 1; k < states; k++) peak = Math.max(peak, densities[at + k]);
    let total = 0;
    for (let k = 0; k < states; k++) {
      let predicted = 0;
      if (at === 0) predicted = initial[k];
      else
        for (let j = 0; j < states; j++) predicted += filtered[at - states + j] * transition[j * states + k];
      const gap = densities[at + k] - peak;
      const density = gap === 0 ? 1 : Math.exp(gap);
      densities[at + k] = density;
      filtered[at + k] = predicted * density;
      total += predicted * density;
    }
    const scale = 1 / total;
    for (let k = 0; k < states; k++) {
      filtered[at + k] *= scale;
      densities[at + k] *= scale;
    }
    // One logarithm is taken for many rows. The last one is also inside the loop, because code after the loop
    // makes V8 recompile it.
    product *= total;
    logLikelihood += peak;
    if (product < 1e-200 || at + states === densities.length) {
      logLikelihood += Math.log(product);
      product = 1;
    }
  }
  return logLikelihood;
}

/** Turns the output of `filter` into smoothed probabilities in place, and returns the expected transition counts. */
export function smooth(
  { initial, transition }: Chain,
  densities: Float64Array,
  probabilities: Float64Array,
): Float64Array {
  const states = initial.length;
  const counts = new Float64Array(states * states);
  const backward = new Float64Array(states).fill(1);
  const ahead = new Float64Array(states);
  for (let at = probabilities.length - 2 * states; at >= 0; at -= states) {
    for (let k = 0; k < states; k++) ahead[k] = backward[k] * densities[at + states + k];
    for (let j = 0; j < states; j++) {
      const filtered = probabilities[at + j];
      let sum = 0;
      for (let k = 0; k < states; k++) {
        const term = transition[j * states + k] * ahead[k];
        counts[j * states + k] += filtered * term;
        sum += term;
      }
      backward[j] = sum;
      probabilities[at + j] = filtered * sum;
    }
  }
  return counts;
}

/** The most probable sequence of states, counted from 0 (Viterbi 1967). */
export function viterbi({ initial, transition }: Chain, logDensities: Float64Array): Uint16Array {
  const states = initial.length;
  const path = new Uint16Array(logDensities.length / states);
  const cameFrom = new Uint16Array(logDensities.length);
  const logTransition = transition.map(Math.log);
  let scores = initial.map((probability, k) => Math.log(probability) + logDensities[k]);
  for (let at = states; at < logDensities.length; at += states) {
    const before = scores;
    scores = before.map((_, k) => {
      const score = (j: number): number => before[j] + logTransition[j * states + k];
      let best = 0;
      for (let j = 1; j < states; j++) if (score(j) > score(best)) best = j;
      cameFrom[at + k] = best;
      return score(best) + logDensities[at + k];
    });
  }
  let state = scores.indexOf(Math.max(...scores));
  for (let row = path.length - 1; row >= 0; row--) {
    path[row] = state;
    state = cameFrom[row * states + state];
  }
  return path;
}

/** The long-run share of each state, by an elimination that never subtracts (Grassmann, Taksar and Heyman 1985). */
export function stationaryLaw({ initial, transition }: Chain): Float64Array {
  const states = initial.length;
  const p = transition.slice();
  for (let last = states - 1; last > 0; last--) {
    const leaving = sum(p.subarray(last * states, last * states + last));
    for (let i = 0; i < last; i++) {
      p[i * states + last] /= leaving;
      for (let j = 0; j < last; j++) p[i * states + j] += p[i * states + last] * p[last * states + j];
    }
  }
  const shares = new Float64Array(states);
  shares[0] = 1;
  for (let j = 1; j < states; j++) for (let i = 0; i < j; i++) shares[j] += shares[i] * p[i * states + j];
  const total = sum(shares);
  return shares.map((share) => share / total);
}

/** The mean length of a stay in each state, in rows. */
export function expectedDurations({ initial, transition }: Chain): Float64Array {
  const states = initial.length;
  return initial.map((_, from) => 1 / sum(block(transition, states, from).filter((_, to) => to !== from)));
}

/** Normalises each row of `states` weights to probabilities, with a floor of `MIN_PROBABILITY`. */
export function toProbabilities(weights: Float64Array, states: number): Float64Array {
  return weights.map((weight, at) => {
    const total = sum(block(weights, states, Math.floor(at / states)));
    return total > 0 ? Math.max(weight / total, MIN_PROBABILITY) : 1 / states;
  });
}

/** The state that a uniform draw picks from the `states` probabilities that begin at `offset`. */
export function pickState(
  probabilities: Float64Array,
  offset: number,
  states: number,
  uniform: number,
): number {
  let state = 0;
  for (let left = uniform - probabilities[offset]; left > 0 && state < states - 1; ) {
    left -= probabilities[offset + ++state];
  }
  return state;
}

/** Block number `index` of an array of blocks of `size` values, sharing its memory. */
export function block(values: Float64Array, size: number, index: number): Float64Array {
  return values.subarray(index * size, (index + 1) * size);
}

export function sum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}
