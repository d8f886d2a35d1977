import { existsSync, readFileSync } from 'node:fs';
import { EsgError } from '@esg/core';

type Procedure =
  | 'adam'
  | 'addColumnSums'
  | 'bernoulli'
  | 'divergenceBackward'
  | 'draw'
  | 'drawBackward'
  | 'drawdown'
  | 'drawdownBackward'
  | 'gruGates'
  | 'gruGatesBackward'
  | 'leakyRelu'
  | 'leakyReluBackward'
  | 'logistic'
  | 'logisticBackward'
  | 'multiply'
  | 'product'
  | 'rankOneBackward'
  | 'scale'
  | 'transpose';

/** The exports of assembly/index.ts, where their arguments are named. */
export type Kernels = Record<Procedure, (...sizesAndAddresses: number[]) => void> &
  Record<'divergence' | 'rankOne' | 'softplusSum', (...sizesAndAddresses: number[]) => number>;

const BINARY = new URL('../../dist/kernels.wasm', import.meta.url);

let compiled: WebAssembly.Module | undefined;

/** The SIMD kernels, working in place in `memory`. */
export function kernelsOn(memory: WebAssembly.Memory): Kernels {
  if (!compiled && !existsSync(BINARY)) {
    throw new EsgError(
      'UNSUPPORTED',
      'The neural models are not built yet. In a clone, run "npx --yes pnpm@10.34.9 build"; elsewhere, reinstall @esg/neural.',
    );
  }
  try {
    compiled ??= new WebAssembly.Module(readFileSync(BINARY));
  } catch (cause) {
    throw new EsgError(
      'UNSUPPORTED',
      `The neural models cannot load their WebAssembly SIMD kernels (${String(cause)}). Reinstall or rebuild @esg/neural, and run Node with WebAssembly on.`,
      { cause },
    );
  }
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports as Kernels;
}
