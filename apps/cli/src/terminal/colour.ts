import type { Output } from './streams.js';
import type { Tone } from './view.js';

const CODES: Readonly<Record<Tone, number>> = { lead: 1, quiet: 2, good: 32, warn: 33, bad: 31 };

/**
 * Node's `hasColors` respects NO_COLOR and TERM. Pipes and files do not have the method, and get plain text.
 */
export function painted(output: Output, tone: Tone | undefined, text: string): string {
  return tone && text && output.hasColors?.() ? `\u001b[${CODES[tone]}m${text}\u001b[0m` : text;
}
