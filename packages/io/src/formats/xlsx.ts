import readWorkbook from 'read-excel-file/universal';
import type { Reading } from '../findings.js';
import { requireSize } from '../limits.js';
import type { FileOptions, NamedBytes } from '../options.js';
import type { Sheet } from './workbook.js';
import { cellName, percentCells } from './xlsx-percents.js';

/**
 * The sheets of a workbook, or null where the light library would misread them. `parts` are the files of its zip
 * archive.
 */
export async function xlsxSheets(
  bytes: Uint8Array,
  parts: readonly NamedBytes[],
  { file, options }: Reading<FileOptions>,
): Promise<Sheet[] | null> {
  let isMisread = false;
  for (const part of parts.filter(({ name }) => /(workbook|worksheets\/[^/]+)\.xml$/.test(name))) {
    const xml = new TextDecoder().decode(part.bytes);
    requireSize(`A sheet of ${file}, up to its last cell,`, 8 * spannedCells(xml), options);
    // It knows only date1904="1", and takes ISO dates in the machine's time zone.
    isMisread ||= /\s(date1904=["']true|t=["']d["'])/.test(xml);
  }
  const sheets = isMisread ? null : await readWorkbook(new Uint8Array(bytes).buffer).catch(() => null);
  if (!sheets) return null;
  return sheets.map(({ sheet, data }, at) => {
    let percents: Set<string> | undefined;
    return {
      name: sheet,
      rows: data,
      isPercent(row, column) {
        percents ??= percentCells(parts, at);
        return percents.has(cellName(row, column));
      },
    };
  });
}

/** A sheet is loaded as a full rectangle, so one stray cell far away could exhaust the memory. */
function spannedCells(xml: string): number {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of xml.matchAll(/\sr="([A-Z]*)(\d+)"(?![^<>]{0,80}\/>)/g)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows * Math.max(columns, 8);
}
