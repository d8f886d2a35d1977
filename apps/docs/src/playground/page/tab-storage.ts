// Keeps a page's work while the tab shows another site or reloads. Session storage is used because it ends with the tab.
import type { Texts } from '../form/form.js';
import type { Block, InputFile } from '../messages.js';

export interface Work {
  readonly typed: Texts;
  /** The texts that the page filled in by itself. */
  readonly suggested: Texts;
  /** The label of the sample that the files are from. */
  readonly sample: string | null;
  /** It is null if the files were too large to keep. */
  readonly files: readonly InputFile[] | null;
  readonly result: readonly Block[] | null;
}

/** Browsers allow about five million characters, and a byte of a file takes one. */
const MOST_BYTES = 5e6;

const storageKey = (page: string): string => `esg-playground-${page}`;

export function keepWork(page: string, work: Work): void {
  const size = (work.files ?? []).reduce((sum, { bytes }) => sum + bytes.length, 0);
  const attempts = size > MOST_BYTES ? [] : [work, { ...work, result: null }];
  for (const kept of [...attempts, { ...work, result: null, files: null }]) {
    try {
      sessionStorage.removeItem(storageKey(page));
      sessionStorage.setItem(storageKey(page), JSON.stringify(kept, bytesAsText));
      return;
    } catch {
      // The storage is full or switched off, so less is tried.
    }
  }
}

export function keptWork(page: string): Work | null {
  try {
    return JSON.parse(sessionStorage.getItem(storageKey(page)) ?? 'null', textAsBytes);
  } catch {
    return null;
  }
}

function bytesAsText(_: string, value: unknown): unknown {
  return value instanceof Uint8Array
    ? Array.from(value, (byte) => String.fromCharCode(byte)).join('')
    : value;
}

function textAsBytes(key: string, value: unknown): unknown {
  return key === 'bytes' ? Uint8Array.from(String(value), (character) => character.charCodeAt(0)) : value;
}
