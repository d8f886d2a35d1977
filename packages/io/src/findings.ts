import { EsgError, type Warned, type Warning } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { warned } from '@esg/core/internal';
import type { FileOptions } from './options.js';

/** What a read decided, and what the user should check. */
export interface Findings {
  readonly decisions: string[];
  readonly warnings: Warning[];
  /** For each workbook of several sheets, a sentence that names those that were not read. */
  readonly unreadSheets?: string[];
}

/** Runs a read. If it is refused, the wrong sheet may be why, so the refusal names the others. */
export async function withFindings<Result>(read: (findings: Findings) => Promise<Result>): Promise<Result> {
  const unreadSheets: string[] = [];
  try {
    return await read({ decisions: [], warnings: [], unreadSheets });
  } catch (cause) {
    if (!(cause instanceof EsgError) || unreadSheets.length === 0) throw cause;
    throw new EsgError(cause.code, [cause.message, ...new Set(unreadSheets)].join(' '), { cause });
  }
}

/** One file being read. */
export interface Reading<Options> extends Findings {
  /** The file's name, quoted for messages. */
  readonly file: string;
  readonly options: Options;
  /** For a list of records that are mostly words, which is found by its headings and not by its numbers. */
  readonly isHeading?: (cell: string) => boolean;
  /** The name of the sheet to prefer in a workbook. */
  readonly usualSheet?: RegExp;
}

/** Passes each warning once to the caller's handlers. */
export function raise({ warnings }: Findings, { onWarning, onWarningDetail }: FileOptions): Warned {
  const result = warned(warnings);
  for (const detail of result.warningDetails) {
    onWarning?.(detail.message);
    onWarningDetail?.(detail);
  }
  return result;
}

/** `3 rows`, `1 row`. */
export function count(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? '' : 's'}`;
}

/** The first few of a list, so that a wide panel gives one readable message. */
export function firstFew(items: readonly string[], most = 5): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}

/** A cell inside a message, cut short. */
export function quoteCell(cell: string | number): string {
  const text = String(cell);
  return quote(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}
