/** The compiled kernels, encoded in base64. `build.js` writes this module. */
export const KERNEL_BINARY: string;
