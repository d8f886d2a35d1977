// All kernels of a thread share one memory, since an engine can hold only so many and frees them late. It starts
// at 64 MB (`initialMemory`), which cost nothing until used: once a memory has grown, V8 slows every typed array.
import { type Kernels, loadKernels } from './module.js';

const PAGE = 65_536;
const CACHE_LINE = 64;
/** That memory never shrinks, so larger jobs go to the plain twins. */
const MOST_BYTES = 2 ** 28;

export interface Workspace<Name extends string> {
  readonly kernels: Kernels;
  /** The arrays as they were left, or zeroed and filled again. They hold until another workspace is entered. */
  enter(): Record<Name, Float64Array>;
}

let occupant: symbol | undefined;

/** Arrays of these sizes in the kernels' memory, or null if the plain twin must run. */
export function createWorkspace<Name extends string>(
  sizes: Record<Name, number>,
  fill?: (arrays: Record<Name, Float64Array>) => void,
): Workspace<Name> | null {
  const kernels = loadKernels();
  if (!kernels) return null;
  const start = roundUp(kernels.firstFreeAddress(), CACHE_LINE);
  let end = start;
  const places = Object.entries<number>(sizes).map(([name, length]) => {
    const offset = end;
    end += roundUp(8 * length, CACHE_LINE);
    return { name, offset, length };
  });
  if (end > MOST_BYTES) return null;
  const { memory } = kernels;
  try {
    if (end > memory.buffer.byteLength) {
      occupant = undefined;
      memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE));
    }
  } catch {
    return null;
  }

  const self = Symbol();
  let arrays: Record<Name, Float64Array>;
  return {
    kernels,
    enter() {
      if (occupant === self) return arrays;
      new Uint8Array(memory.buffer).fill(0, start, end);
      arrays = Object.fromEntries(
        places.map(({ name, offset, length }) => [name, new Float64Array(memory.buffer, offset, length)]),
      ) as Record<Name, Float64Array>;
      fill?.(arrays);
      occupant = self;
      return arrays;
    },
  };
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
