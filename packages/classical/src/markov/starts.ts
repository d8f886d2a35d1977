import type { RandomStream } from '@esg/core';
import { sortedCopy } from '@esg/core/internal';
import { sum, toProbabilities } from './chain.js';
import type { Design } from './design.js';
import { estimateEmission } from './em-step.js';
import type { Passes } from './passes.js';
import type { Emission, Regimes } from './regimes.js';

export interface StartSettings {
  readonly passes: Passes;
  /** The returns of the design, row-major. */
  readonly whitened: Float64Array;
  readonly states: number;
  readonly floor: number;
  readonly studentT: boolean;
}

const STARTING_NU = 8;

/**
 * Starting point number `index`. It sorts the rows by a moving average, and splits them into one group per
 * state. The first starting point averages the squared returns and uses equal groups. Later ones draw the
 * window and the group sizes at random, and average either the squared returns, the squared return of a
 * random portfolio, or that portfolio's return.
 */
export function startingPoint(settings: StartSettings, index: number, random: RandomStream): Regimes {
  const { passes, whitened, states, floor } = settings;
  const { design } = passes;
  const { rows, width, regressors } = design;
  const direction = Float64Array.from({ length: width }, () => random.normal());
  const scores = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    let total = 0;
    for (let i = 0; i < width; i++) {
      const z = whitened[row * width + i];
      total += z * (index % 4 < 2 ? z : direction[i]);
    }
    scores[row] = index % 4 === 2 ? total * total : total;
  }
  const window = index === 0 ? 5 : Math.sqrt(rows) ** random.uniform();
  const averages = smoothBothWays(scores, 1 / window);
  const sorted = sortedCopy(averages);
  const sizes = Float64Array.from({ length: states }, () =>
    index === 0 ? 1 : 0.05 - Math.log(random.uniform()),
  );

  let done = 0;
  const emissions = Array.from(toProbabilities(sizes, states), (share): Emission => {
    // Every row gets a small weight, so that a small group still has a covariance matrix.
    const weights = new Float64Array(rows).fill((width + regressors) / rows);
    const [low, high] = [done, done + share].map((level) => sorted[Math.round(level * (rows - 1))]);
    for (let row = 0; row < rows; row++) if (averages[row] >= low && averages[row] <= high) weights[row] = 1;
    done += share;
    return (
      estimateEmission(design, passes.crossProducts(weights), floor, sum(weights))?.emission ??
      whiteNoise(design)
    );
  });
  const stay = index === 0 ? 0.9 : 1 - 0.5 / window;
  return {
    initial: new Float64Array(states).fill(1 / states),
    transition: Float64Array.from(
      { length: states * states },
      (_, at) => (1 - stay) / states + (at % (states + 1) === 0 ? stay : 0),
    ),
    emissions,
    nu: settings.studentT ? STARTING_NU : null,
  };
}

/**
 * An earlier fit as a starting point. Probabilities near zero are raised, because EM cannot leave zero. The
 * initial probabilities are reset, because the data may begin on another day.
 */
export function warmStartingPoint(previous: Regimes): Regimes {
  const states = previous.initial.length;
  return {
    ...previous,
    initial: new Float64Array(states).fill(1 / states),
    transition: toProbabilities(
      previous.transition.map((p) => Math.max(p, 1e-4)),
      states,
    ),
  };
}

function smoothBothWays(values: Float64Array, weight: number): Float64Array {
  const averages = values.slice();
  for (let i = 1; i < averages.length; i++)
    averages[i] = weight * averages[i] + (1 - weight) * averages[i - 1];
  for (let i = averages.length - 2; i >= 0; i--)
    averages[i] = weight * averages[i] + (1 - weight) * averages[i + 1];
  return averages;
}

function whiteNoise({ width, regressors }: Design): Emission {
  return {
    coefficients: new Float64Array(width * regressors),
    scatter: Float64Array.from({ length: width * width }, (_, at) => (at % (width + 1) === 0 ? 1 : 0)),
  };
}
