import { EsgError, type Position } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { INSTRUMENTS, type Instrument } from '@esg/core/internal';
import { type Reading, raise, withFindings } from '../findings.js';
import { openGrid } from '../formats/open.js';
import { checkOptions, type DatedFileOptions, FILE_KEYS, type NamedBytes } from '../options.js';
import { amountReader, plainNumber } from './amounts.js';
import { fieldNamedBy } from './headings.js';
import { readMaturities } from './maturities.js';
import { positionRows } from './other-rows.js';
import { openSheet, type Sheet } from './sheet.js';
import { termsOf } from './terms.js';
import { listTypes, typeReader, UNTYPED } from './types.js';

export type ReadPositionsOptions = Omit<DatedFileOptions, 'from' | 'to'>;

export const POSITIONS_KEYS = [...FILE_KEYS, 'dateOrder'];

/** Reads a book, a row a position, from the content of a CSV, xlsx or JSON file. No row is left out without a warning. */
export async function parsePositions(
  content: Uint8Array | NamedBytes,
  options: ReadPositionsOptions = {},
): Promise<Position[]> {
  checkOptions('Reading positions', options, POSITIONS_KEYS);
  const { name, bytes } =
    content instanceof Uint8Array ? { name: 'positions', bytes: content } : (content ?? {});
  if (!(bytes instanceof Uint8Array))
    throw new EsgError('INVALID_OPTION', 'Give a file: a Uint8Array, or { name, bytes }.');
  const isHeading = (cell: string): boolean => fieldNamedBy(cell) !== undefined;
  return withFindings((findings) =>
    positionsOf(bytes, { ...findings, file: quote(name), options, isHeading }),
  );
}

async function positionsOf(bytes: Uint8Array, reading: Reading<ReadPositionsOptions>): Promise<Position[]> {
  const sheet = openSheet(await openGrid(bytes, reading), reading);
  const rows = positionRows(sheet);
  if (rows.length === 0)
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `${reading.file} holds no position. Add a row for each under the header.`,
    );

  const types = rows.map(typeReader(sheet, rows));
  const amountOf = amountReader(sheet, rows);
  const maturing = rows.filter((_, i) => types[i]?.fields.maturity);
  const maturities = readMaturities(
    sheet,
    maturing.flatMap((row) => sheet.cells(row, 'maturity').slice(0, 1)),
  );
  const dates = readMaturities(
    sheet,
    rows.flatMap((row) => sheet.cells(row, 'date').slice(0, 1)),
  );
  const positions = rows.map((row, i) => {
    const instrument = types[i] ?? UNTYPED;
    requireFittingTerms(sheet, row, types[i]);
    const [multiplier] = sheet.cells(row, 'multiplier');
    const position = {
      ...namesOf(sheet, row, instrument),
      type: instrument.type,
      ...amountOf(row, instrument),
      multiplier: multiplier && plainNumber(sheet, multiplier),
      maturity: maturities.get(row),
      ...termsOf(sheet, row, instrument),
      tags: sheet.tags(row),
      date: dates.get(row),
      row: Number(sheet.grid.place(row).replace(/\D/g, '')),
    };
    return Object.fromEntries(Object.entries(position).filter(([, value]) => value !== undefined));
  });
  raise(reading, reading.options);
  return positions;
}

function namesOf(sheet: Sheet, row: number, { fields }: Instrument): Pick<Position, 'name' | 'factor'> {
  const [name, ticker] = [sheet.cells(row, 'name')[0]?.text, sheet.cells(row, 'factor')[0]?.text];
  if (!fields.factor) return { name: name ?? ticker };
  const factor = ticker ?? (sheet.has('factor') ? undefined : name);
  if (factor) return { name, factor };
  throw sheet.refusal(
    row,
    'the position names no price. Give its column of the market data under "factor" or "ticker", or give its type.',
  );
}

/** The fields that instruments own. A ticker or a price may stand in any row. */
const TERMS = [
  ...new Set(
    INSTRUMENTS.flatMap(({ fields }) =>
      Object.keys(fields).filter((name) => name !== 'factor' && !fields[name]?.isReported),
    ),
  ),
];

/** Refuses terms that would make a row another instrument. A fund may have a maturity, but a row without a type has none. */
function requireFittingTerms(sheet: Sheet, row: number, stated: Instrument | undefined): void {
  const { fields, overlooks = [] } = stated ?? UNTYPED;
  const isForeign = (name: string): boolean =>
    !fields[name] && (!overlooks.includes(name) || (!stated && name === 'maturity'));
  const cells = TERMS.filter(isForeign).flatMap((name) => sheet.cells(row, name));
  // A broker's "Term" may be that of the tax on a gain.
  const stray = cells.find(({ text }) => !/^(0([.,]0*)?%?|(long|short)(.term)?)$/i.test(text));
  if (!stray) return;
  throw sheet.refusal(
    row,
    stated
      ? `${quote(stray.heading)} does not apply to a position of type ${stated.type}. Correct the type, or empty the cell.`
      : `${quote(stray.heading)} is filled in, but the position has no type. Write ${listTypes()} under "type".`,
  );
}
