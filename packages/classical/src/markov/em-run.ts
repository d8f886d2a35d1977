import { toProbabilities } from './chain.js';
import { type EmStep, isAboveFloor, MAX_NU, MIN_NU } from './em-step.js';
import type { Regimes } from './regimes.js';

/** A run of EM from one starting point: the current parameters, and the result of an iteration from them. */
export interface Run {
  readonly regimes: Regimes;
  readonly step: EmStep;
  readonly iterations: number;
  readonly converged: boolean;
}

export interface EmSettings {
  readonly iterate: (regimes: Regimes) => EmStep;
  readonly width: number;
  readonly floor: number;
  readonly maxIterations: number;
  /** Awaited between iterations. */
  readonly pause: () => Promise<void>;
}

export function beginRun(regimes: Regimes, { iterate }: EmSettings): Run {
  return { regimes, step: iterate(regimes), iterations: 1, converged: false };
}

/**
 * Iterates until one plain iteration changes the log-likelihood by less than `tolerance`. After each, it tries
 * the squared extrapolation of Varadhan and Roland (2008), and keeps it only if the likelihood rises.
 */
export async function continueRun(run: Run, tolerance: number, em: EmSettings): Promise<Run> {
  const { iterate, maxIterations } = em;
  let { regimes, step, iterations } = run;
  let longest = 2;
  while (iterations < maxIterations) {
    await em.pause();
    const [origin, before] = [regimes, step.logLikelihood];
    regimes = step.next;
    step = iterate(regimes);
    iterations++;
    if (Math.abs(step.logLikelihood - before) < tolerance)
      return { regimes, step, iterations, converged: true };

    const iterates = [origin, regimes, step.next] as const;
    const length = Math.min(longest, stepLength(iterates));
    if (!(length > 1) || iterations + 2 > maxIterations) continue;
    const extrapolated = extrapolate(iterates, length);
    const usable = extrapolated.emissions.every(({ scatter }) =>
      isAboveFloor(scatter, em.width, em.floor / 2),
    );
    // One iteration from the extrapolated point restores the constraints, before its likelihood is compared.
    const stabilized = usable ? iterate(extrapolated).next : null;
    const trial = stabilized && iterate(stabilized);
    if (usable) iterations += 2;
    if (stabilized && trial && trial.logLikelihood >= step.logLikelihood) {
      [regimes, step] = [stabilized, trial];
      if (length === longest) longest *= 3;
    } else longest = Math.max(2, length / 3);
  }
  return { regimes, step, iterations, converged: false };
}

type Iterates = readonly [Regimes, Regimes, Regimes];

function stepLength(iterates: Iterates): number {
  const [a, b, c] = iterates.map(({ transition, emissions, nu }) => [
    transition,
    Float64Array.of(nu === null ? 0 : 1 / nu),
    ...emissions.flatMap(({ coefficients, scatter }) => [coefficients, scatter]),
  ]);
  let firstDifferences = 0;
  let secondDifferences = 0;
  a.forEach((first, part) => {
    for (let i = 0; i < first.length; i++) {
      firstDifferences += (b[part][i] - first[i]) ** 2;
      secondDifferences += (c[part][i] - 2 * b[part][i] + first[i]) ** 2;
    }
  });
  return Math.sqrt(firstDifferences / secondDifferences);
}

function extrapolate(iterates: Iterates, length: number): Regimes {
  const extrapolated = (pick: (regimes: Regimes) => Float64Array): Float64Array => {
    const [a, b, c] = iterates.map(pick);
    return a.map(
      (first, i) => first + 2 * length * (b[i] - first) + length * length * (c[i] - 2 * b[i] + first),
    );
  };
  const last = iterates[2];
  // EM cannot leave a probability of zero, so an extrapolation may shrink a probability at most tenfold.
  const transition = extrapolated((each) => each.transition).map((p, at) =>
    Math.max(p, last.transition[at] / 10),
  );
  const [inverseNu] = extrapolated(({ nu }) => Float64Array.of(nu === null ? 0 : 1 / nu));
  return {
    initial: last.initial,
    transition: toProbabilities(transition, last.initial.length),
    emissions: last.emissions.map((_, k) => ({
      coefficients: extrapolated(({ emissions }) => emissions[k].coefficients),
      scatter: extrapolated(({ emissions }) => emissions[k].scatter),
    })),
    nu: last.nu === null ? null : Math.max(MIN_NU, 1 / Math.max(inverseNu, 1 / MAX_NU)),
  };
}
