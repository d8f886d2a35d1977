// The browser version of node.ts. See that file for the purpose of each function.
import type * as Node from './node.js';

/** The bytes are converted in chunks, because the number of arguments of a call is limited. */
const CHUNK = 8192;

export const toBase64: typeof Node.toBase64 = (bytes) => {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK)
    text += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return btoa(text);
};

export const fromBase64: typeof Node.fromBase64 = (text) => {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    // The schema of the weights will then report that there are too few.
    return new Uint8Array();
  }
};

export const restoreRemovedHelpers: typeof Node.restoreRemovedHelpers = () => {};

/**
 * TensorFlow.js fetches its own binary. Vite and webpack copy that file into the site when they see this `new
 * URL` expression.
 */
export const whileStarting: typeof Node.whileStarting = async (backend, start) => {
  if (backend === 'wasm') {
    const { env } = await import('@tensorflow/tfjs-core');
    const { setWasmPaths } = await import('@tensorflow/tfjs-backend-wasm');
    const { href } = new URL(
      '@tensorflow/tfjs-backend-wasm/dist/tfjs-backend-wasm-simd.wasm',
      import.meta.url,
    );
    // The threaded binary has a shared memory, in which the kernels cannot run.
    env().set('WASM_HAS_MULTITHREAD_SUPPORT', false);
    setWasmPaths({
      'tfjs-backend-wasm.wasm': href,
      'tfjs-backend-wasm-simd.wasm': href,
      'tfjs-backend-wasm-threaded-simd.wasm': href,
    });
  }
  return start();
};

export const startHelperThread: typeof Node.startHelperThread = () => null;
