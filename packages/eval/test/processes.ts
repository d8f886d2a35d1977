// Processes with known distributions, which the tests and the study of size and power share.
import {
  createMarketData,
  createScenarioSet,
  type MarketData,
  RandomStream,
  type ScenarioSet,
  studentT,
} from '@esg/core';

/** Draws `steps` rows of log returns. */
export type Process = (steps: number, random: RandomStream) => Float64Array;

export function noise(sd = 0.01, width = 1): Process {
  return (steps, random) => new Float64Array(steps * width).map(() => sd * random.normal());
}

/** Assets with pairwise `correlation` that share a GJR-GARCH variance of long-run sd 0.01, after a burn-in. */
export function clustered(width = 1, correlation = 0.5): Process {
  return (steps, random) => {
    const returns = new Float64Array(steps * width);
    for (let t = -200, variance = 1; t < steps; t++) {
      const common = random.normal();
      for (let i = 0; t >= 0 && i < width; i++) {
        const shock = Math.sqrt(correlation) * common + Math.sqrt(1 - correlation) * random.normal();
        returns[t * width + i] = 0.01 * Math.sqrt(variance) * (width === 1 ? common : shock);
      }
      variance = 0.04 + variance * (0.86 + (common < 0 ? 0.18 : 0.02) * common * common);
    }
    return returns;
  };
}

/**
 * Assets with pairwise `correlation` and t(4) shocks. Each has its own GARCH variance, which is so persistent
 * that the fourth moment is infinite.
 */
export function turbulent(width: number, correlation: number): Process {
  const law = studentT(4);
  return (steps, random) => {
    const returns = new Float64Array(steps * width);
    const variances = new Float64Array(width).fill(1);
    for (let t = -200; t < steps; t++) {
      const common = law.sample(random);
      for (let i = 0; i < width; i++) {
        const shock = Math.sqrt(correlation) * common + Math.sqrt(1 - correlation) * law.sample(random);
        if (t >= 0) returns[t * width + i] = 0.01 * Math.sqrt(variances[i]) * shock;
        variances[i] = 0.02 + variances[i] * (0.88 + 0.1 * shock * shock);
      }
    }
    return returns;
  };
}

/** Copies of the history from a random row on, with normal noise of standard deviation `blur` added. */
export function replay({ assets, rows, returns }: MarketData, blur = 0): Process {
  return (steps, random) => {
    const start = random.below(rows - steps + 1) * assets.length;
    return returns.slice(start, start + steps * assets.length).map((value) => value + blur * random.normal());
  };
}

const names = (width: number): string[] => Array.from({ length: width }, (_, i) => `A${i + 1}`);

export function marketOf(process: Process, rows: number, seed: number): MarketData {
  const table = process(rows, new RandomStream(seed, 2 ** 40));
  const width = table.length / rows;
  return createMarketData({
    returns: new Map(names(width).map((name, i) => [name, table.filter((_, at) => at % width === i)])),
  });
}

export function pathsOf(process: Process, paths: number, horizon: number, seed: number): Float64Array[] {
  return Array.from({ length: paths }, (_, path) => process(horizon, new RandomStream(seed, 2 ** 41 + path)));
}

export function scenariosOf(
  paths: readonly Float64Array[],
  assets: readonly string[],
  probabilities: readonly number[] | null = null,
): ScenarioSet {
  const size = paths[0].length;
  const returns = new Float64Array(paths.length * size);
  for (const [i, path] of paths.entries()) returns.set(path, i * size);
  return createScenarioSet({ assets, horizon: size / assets.length, returns, probabilities });
}
