// All kernels of a thread share one memory, because an engine can hold only a limited number of memories and
// frees them late. The memory starts at 64 MB (`initialMemory`), which costs nothing until it is used. It
// starts so large because V8 slows every typed array once a memory has grown.
import { type Kernels, loadKernels } from './module.js';

const PAGE = 65_536;
const CACHE_LINE = 64;
/** The memory never shrinks, so larger jobs run in plain TypeScript instead. */
const MAX_BYTES = 2 ** 28;

export interface Workspace<Name extends string> {
  readonly kernels: Kernels;
  /**
   * Returns the arrays, which are valid until another workspace is entered. If one has been entered since the
   * last call, they are zeroed and filled again.
   */
  enter(): Record<Name, Float64Array>;
}

let occupant: symbol | undefined;

/**
 * Allocates arrays of these sizes in the kernels' memory. Returns null if the caller must use plain
 * TypeScript instead.
 */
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
  if (end > MAX_BYTES) return null;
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
