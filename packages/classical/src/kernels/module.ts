import { KERNEL_BINARY } from '#kernel-binary';

/** Arrays are passed by their `byteOffset`. The arguments are described beside each function, in `assembly`. */
type Kernel = (...values: number[]) => number;

export interface Kernels
  extends Record<
    | 'addPanelProducts'
    | 'addWeightedGram'
    | 'choleskyInPlace'
    | 'columnVariances'
    | 'correlationPass'
    | 'drawElliptical'
    | 'drawInnovations'
    | 'driveFirstOrder'
    | 'egarchGradient'
    | 'filterRegimes'
    | 'firstFreeAddress'
    | 'garchGradient'
    | 'garchPass'
    | 'lowerProduct'
    | 'mixOwnShocks'
    | 'multiscaleProducts'
    | 'multiscaleVolatilities'
    | 'runEwma'
    | 'runMultiscale'
    | 'scaleDensities'
    | 'smoothRegimes'
    | 'squaredLengths'
    | 'startStreams'
    | 'steeredGrowth'
    | 'weightedGrowth',
    Kernel
  > {
  readonly memory: WebAssembly.Memory;
}

let loaded: Kernels | null | undefined;

/**
 * Returns null if WebAssembly or its SIMD instructions are missing or forbidden, for example by a page's
 * content security policy.
 */
export function loadKernels(): Kernels | null {
  if (loaded !== undefined) return loaded;
  try {
    const binary = Uint8Array.from(atob(KERNEL_BINARY), (character) => character.charCodeAt(0));
    loaded = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports as unknown as Kernels;
  } catch {
    loaded = null;
  }
  return loaded;
}
