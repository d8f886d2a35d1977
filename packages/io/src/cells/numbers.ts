import type { Cell, DecimalMark } from '../formats/grid.js';

const MISSING =
  /^([-.?*_–—:]*|#.*|<?na>?|n[./]? ?[acdev]\.?|nan|-nan|nat|null|\(null\)|nil|none|undefined|missing|no data|not available|(market )?closed|(bank )?holiday|k\. ?a\.?|s\/d|\\n|@na|\$\$er:.*|err:\d+)$/i;

const CURRENCY =
  /(?:US|AU?|CA?|HK|NZ|NT|S|R|MX)?\p{Sc}|(?<!\p{L})(?:USD|EUR|GB[PpX]|JPY|CHF|CAD|AUD|NZD|CNY|HKD|SGD|INR|KRW|SEK|NOK|DKK|PLN|CZK|HUF|RON|RUB|TRY|ZAR|BRL|MXN|kr\.?|zł|Kč|Ft|Fr\.|Rs\.?|lei|TL|p)(?!\p{L})/u;

/** The power of ten of each suffix that trading volumes use, as in 1.5M. */
const MULTIPLES: Readonly<Record<string, number>> = { K: 3, k: 3, M: 6, B: 9 };

/**
 * Captures the whole part, the decimals and the exponent. Digits are grouped in threes, or as in India
 * (12,34,567).
 */
const GRAMMAR: Readonly<Record<DecimalMark, RegExp>> = {
  '.': /^(\d*|[1-9]\d{0,2}(?:[,' ]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(?:e([-+]?\d{1,3}))?$/i,
  ',': /^(\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,(\d*))?(?:e([-+]?\d{1,3}))?$/i,
};

/** Whether the cell is one of the usual spellings of "no value", spreadsheet errors included. */
export function isMissing(cell: Cell): boolean {
  return typeof cell === 'string' && MISSING.test(cell);
}

/** The cell's number, or NaN. Currency is dropped, and so is a percent sign: 1.5% gives 1.5. */
export function parseNumber(cell: Cell, mark: DecimalMark): number {
  if (typeof cell === 'number') return cell;
  if (cell.length > 60 || !/[\d０-９]/.test(cell)) return Number.NaN;
  // Nearly every cell is this plain, and a wide file has thousands sampled.
  if (mark === '.' && /^-?\d+(\.\d+)?$/.test(cell)) return Number(cell);
  const bare = cell
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/^="(.*)"$|^'|\p{Cf}/gu, '$1')
    .replace(/[−–]/g, '-')
    .replace(/\s/g, ' ')
    .replaceAll('’', "'")
    .replace(CURRENCY, '')
    .trim()
    .replace(/^%|%(?=\)?$)/, '');
  const signed = /^(?:\((.*)\)|-(.*)|(.*\d) ?-|\+?(.*))$/.exec(bare);
  if (!signed) return Number.NaN;
  const negative = signed[1] ?? signed[2] ?? signed[3];
  const size = (negative ?? signed[4]).trim();
  const multiple = MULTIPLES[size.slice(-1)];
  const parts = GRAMMAR[mark].exec(multiple ? size.slice(0, -1).trim() : size);
  if (!parts || !(parts[1] || parts[2])) return Number.NaN;
  const exponent = Number(parts[3] ?? 0) + (multiple ?? 0);
  const value = Number(`${parts[1].replace(/\D/g, '')}.${parts[2] ?? ''}e${exponent}`);
  if (!Number.isFinite(value)) return Number.NaN;
  return negative === undefined ? value : -value;
}

/** The currency sign or code in a cell, as written. */
export function currencyIn(text: string): string | undefined {
  return CURRENCY.exec(text)?.[0];
}

export function isNumber(cell: Cell): boolean {
  return !Number.isNaN(parseNumber(cell, '.')) || !Number.isNaN(parseNumber(cell, ','));
}

/**
 * The only decimal mark under which the cell is a number. It is `either` if the two marks give different
 * numbers, as for 1,234, and null if the mark makes no difference.
 */
export function markShownBy(cell: Cell): DecimalMark | 'either' | null {
  if (typeof cell === 'number' || !/[.,]/.test(cell)) return null;
  // This is a fast path. Cells are tested until one shows the mark, so a column with three decimals is tested
  // in full.
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(cell)) return 'either';
  const [point, comma] = [parseNumber(cell, '.'), parseNumber(cell, ',')];
  if (Object.is(point, comma)) return null;
  if (Number.isNaN(comma)) return '.';
  return Number.isNaN(point) ? ',' : 'either';
}
