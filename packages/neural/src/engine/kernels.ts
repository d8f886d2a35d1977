import { EsgError } from '@esg/core';
import { KERNEL_BINARY } from '#kernel-binary';

type Procedure =
  | 'adam'
  | 'addColumnSums'
  | 'bernoulli'
  | 'clear'
  | 'copy'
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
  | 'plainGruGates'
  | 'plainLogistic'
  | 'product'
  | 'productOfBits'
  | 'rankOneBackward'
  | 'scale'
  | 'sum'
  | 'transpose';

/** The exports of assembly/index.ts. See that folder for the meaning of their arguments. */
export type Kernels = Record<Procedure, (...sizesAndAddresses: number[]) => void> &
  Record<'divergence' | 'rankOne' | 'softplus', (...sizesAndAddresses: number[]) => number>;

let compiled: WebAssembly.Module | undefined;

/** The SIMD kernels, working in place in `memory`. */
export function kernelsOn(memory: WebAssembly.Memory): Kernels {
  try {
    compiled ??= new WebAssembly.Module(
      Uint8Array.from(atob(KERNEL_BINARY), (character) => character.charCodeAt(0)),
    );
  } catch (cause) {
    throw new EsgError(
      'UNSUPPORTED',
      `The neural models cannot load their WebAssembly SIMD kernels (${String(cause)}). Use a current Node or browser, with WebAssembly allowed.`,
      { cause },
    );
  }
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports as Kernels;
}
