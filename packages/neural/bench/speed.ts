// Compares the training speed on one thread with that of Debian's python3-torch and python3-sklearn. The runs
// alternate.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { RandomStream } from '@esg/core';
import { findEngine } from '../src/engine/backends.js';
import type { Engine } from '../src/engine/engine.js';
import { plainEngine } from '../src/engine/plain.js';
import { type TempvaeOptions, tempvae } from '../src/index.js';
import { buildMachine, contrastiveDivergence } from '../src/rbm/rbm.js';
import { tempvaeProblem } from '../src/tempvae/problem.js';
import { createOptimizer } from '../src/training/optimizer.js';
import type { Problem } from '../src/training/problem.js';
import { gather } from '../src/training/rows.js';
import { shardsOf } from '../src/training/shards.js';
import { initialWeights, layoutOf, normals, takeInOrder } from '../src/training/weights.js';
import { cpuSeconds } from './measure.js';

const ROUNDS = 3;
const random = new RandomStream(1);

/**
 * The shortest CPU time of `steps` training steps, in milliseconds, including the building of batches. The
 * minimum is used because other work can only add time.
 */
function timeSteps(
  engine: Engine,
  problem: Pick<Problem, 'layout' | 'passes' | 'loss'>,
  { examples, batch, steps, runs }: Record<'examples' | 'batch' | 'steps' | 'runs', number>,
): number {
  const optimizer = createOptimizer(engine, problem.layout, initialWeights(problem.layout, random));
  const times = Array.from({ length: runs }, (_, run) => {
    const start = cpuSeconds();
    for (let step = run * steps; step < (run + 1) * steps; step++) {
      const starts = new Int32Array(batch).map(() => random.below(examples));
      const shards = shardsOf(engine, problem, { seed: 1, step, starts, annealing: 1 });
      optimizer.minimize(shards, { step, rate: 1e-4, l2: 0.01 });
    }
    return 1000 * (cpuSeconds() - start);
  });
  optimizer.dispose();
  return Math.min(...times);
}

const options = tempvae({ preset: 'paper' }).options as unknown as TempvaeOptions;
const sequences = tempvaeProblem(options, normals(3360 * 22, random), 22);
const windows = { examples: 3340, batch: 256, steps: 1 };
const bits = new Float32Array(1100 * 85).map(() => random.below(2));
const machine: Pick<Problem, 'layout' | 'loss'> = {
  layout: layoutOf((take) => buildMachine(85, 32, take)),
  loss(batch) {
    const data = gather(batch.engine.ops, bits, 85, batch.starts);
    return contrastiveDivergence(batch, buildMachine(85, 32, takeInOrder(batch.weights)), data, {
      sweeps: 1,
      free: 85,
    });
  },
};

const engine = await findEngine('wasm');
const rounds: Record<'tempvae' | 'torch' | 'rbm' | 'sklearn', number>[] = [];
let versions = '';
for (let round = 0; round < ROUNDS; round++) {
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  const script = fileURLToPath(new URL('rivals.py', import.meta.url));
  const rivals = JSON.parse(
    execFileSync(process.env.PYTHON ?? '/usr/bin/python3', [script], { env, encoding: 'utf8' }),
  );
  versions = rivals.versions;
  rounds.push({
    tempvae: engine.use(() => timeSteps(engine, sequences, { ...windows, runs: 30 })),
    torch: rivals.tempvae,
    rbm:
      engine.use(() => timeSteps(engine, machine, { examples: 1100, batch: 50, steps: 20 * 22, runs: 12 })) /
      20,
    sklearn: rivals.rbm,
  });
}
const stock = engine.use(() => timeSteps(plainEngine('wasm', 'wasm'), sequences, { ...windows, runs: 4 }));

const best = (key: keyof (typeof rounds)[number]): number => Math.min(...rounds.map((times) => times[key]));
const row = (task: string, ms: number, rival: string, rivalMs: number): object => ({
  task,
  ms: ms.toPrecision(3),
  rival,
  'rival ms': rivalMs.toPrecision(3),
  'times faster': (rivalMs / ms).toPrecision(3),
});
console.log(`${cpus()[0].model}, Node ${process.versions.node}, ${versions}`);
console.table([
  row('TempVAE step', best('tempvae'), 'PyTorch', best('torch')),
  row('TempVAE step', best('tempvae'), 'built-in operations on wasm', stock),
  row('RBM CD-1 epoch', best('rbm'), 'BernoulliRBM', best('sklearn')),
]);
