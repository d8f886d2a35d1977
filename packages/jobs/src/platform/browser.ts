import { EsgError } from '@esg/core';
import type { Platform } from './platform.js';

export const platform: Platform = {
  async shippedIndex() {
    throw new EsgError(
      'UNSUPPORTED',
      'The sample data are a file of the installed package. Run this job in Node.',
    );
  },
  async sha256(bytes) {
    // Browsers provide no `crypto.subtle` on a site that is served without TLS.
    const digest = await crypto.subtle?.digest('SHA-256', Uint8Array.from(bytes));
    return digest
      ? Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('')
      : null;
  },
  versions: () => ({}),
};
