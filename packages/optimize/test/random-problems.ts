import { RandomStream } from '@esg/core';
import type { AllocationOptions, ScenarioMatrix } from '../src/index.js';

/** Assets with one common factor, their own volatilities and small means. */
export function randomMatrix(seed: number, width: number, scenarios: number, steps = 1): ScenarioMatrix {
  const random = new RandomStream(seed);
  const assets = Array.from({ length: width }, () => ({
    beta: 1.4 * random.uniform() - 0.2,
    own: 0.004 + 0.02 * random.uniform(),
    mean: 0.002 * random.normal(),
  }));
  const gains = new Float64Array(scenarios * steps * width);
  for (let row = 0; row < scenarios * steps; row++) {
    const market = 0.01 * random.normal();
    for (const [i, { beta, own, mean }] of assets.entries()) {
      const before = row % steps === 0 ? 0 : gains[(row - 1) * width + i];
      gains[row * width + i] = (1 + before) * (1 + mean + beta * market + own * random.normal()) - 1;
    }
  }
  return { names: assets.map((_, i) => `A${i}`), gains, steps };
}

/** Each kind of constraint is present in about half of the problems, and some problems have no solution. */
export function randomProblem(
  seed: number,
  objective: 'es' | 'drawdown',
): [ScenarioMatrix, AllocationOptions] {
  const random = new RandomStream(seed, 1);
  const sometimes = <Value>(value: Value): Value | undefined => (random.uniform() < 0.5 ? value : undefined);
  const shares = (count: number): number[] => {
    const raw = Array.from({ length: count }, () => random.uniform() ** 2);
    const total = raw.reduce((sum, one) => sum + one);
    return raw.map((one) => one / total);
  };
  const [width, scenarios, steps] =
    objective === 'es' ? [3 + random.below(45), 120, 1] : [3 + random.below(8), 20, 8];
  const matrix = {
    ...randomMatrix(seed, width, scenarios, steps),
    probabilities: sometimes(shares(scenarios)),
  };
  const { names } = matrix;
  const byName = (values: number[]): Record<string, number> =>
    Object.fromEntries(names.map((name, i) => [name, values[i]]));
  const held = random.uniform() < 0.7 ? byName(shares(width)) : undefined;
  const options = {
    objective,
    level: [0.8, 0.9, 0.95][random.below(3)],
    minWeight: sometimes(random.uniform() < 0.5 ? -0.2 * random.uniform() : { A0: 0.1, A1: -0.3 }),
    maxWeight: sometimes(random.uniform() < 0.7 ? (0.9 + 3 * random.uniform()) / width : { A2: 0.05 }),
    groups: sometimes([
      { members: names.filter((_, i) => i % 2 === 0), min: 0.2, max: 0.2 + 0.5 * random.uniform() },
      { members: { A0: 1, A1: -2 }, max: 0.1 * random.normal() },
    ]),
    minReturn: sometimes(0.002 * steps * random.uniform()),
    held,
    cost: held && sometimes(random.uniform() < 0.5 ? 0.002 : byName(shares(width).map((one) => one / 50))),
    maxTurnover: held && sometimes(random.uniform()),
  };
  return [matrix, options];
}
