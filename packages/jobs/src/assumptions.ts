import type { Warning } from '@esg/core';

/** Whether a harmless warning states what a figure takes for granted. Adapters show those, as notes. */
export function isAssumption({ severity, code }: Warning): boolean {
  return severity === 'info' && code.endsWith('_ASSUMED');
}
