import { EsgError, type Warned, type Warning } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { warned } from '@esg/core/internal';
import type { FileOptions } from './options.js';

/** What the reader decided about the files, and what the user should check. */
export interface Findings {
  readonly decisions: string[];
  readonly warnings: Warning[];
  /** For each workbook of several sheets, a sentence that names those that were not read. */
  readonly unreadSheets?: string[];
}

/**
 * Runs a read. An error may come from reading the wrong sheet, so the unread sheets are added to its message.
 */
export async function withFindings<Result>(read: (findings: Findings) => Promise<Result>): Promise<Result> {
  const unreadSheets: string[] = [];
  try {
    return await read({ decisions: [], warnings: [], unreadSheets });
  } catch (cause) {
    if (!(cause instanceof EsgError) || unreadSheets.length === 0) throw cause;
    throw new EsgError(cause.code, [cause.message, ...new Set(unreadSheets)].join(' '), { cause });
  }
}

/** The state of reading one file. */
export interface Reading<Options> extends Findings {
  /** The file's name, quoted for messages. */
  readonly file: string;
  readonly options: Options;
  /**
   * Recognises a heading. It is set for tables that are mostly text, which cannot be found by their numbers.
   */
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

/** A number with its noun, such as `3 rows` or `1 row`. */
export function count(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? '' : 's'}`;
}

/** Lists the first few items, so that a message about a wide panel stays readable. */
export function firstFew(items: readonly string[], most = 5): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}

/** Quotes a cell for a message, and shortens it if it is long. */
export function quoteCell(cell: string | number): string {
  const text = String(cell);
  return quote(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}
