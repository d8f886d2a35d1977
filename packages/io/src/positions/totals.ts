// This file finds the rows that repeat others, which are totals and the lots of a holding. The remaining rows
// must add up to the file's own totals.
import { warning } from '@esg/core/authoring';
import { readDate } from '../cells/dates.js';
import { namesTotal, oneOf, wordsOf } from '../cells/words.js';
import { firstFew } from '../findings.js';
import { mentionsCash } from './descriptions.js';
import { isTickerLike, type Line, namesAssetClass } from './lines.js';
import { filledCells } from './tables.js';

/**
 * Rows that differ from their total by more than this fraction are refused. A smaller difference may be
 * accruals that no row shows.
 */
const MAX_TOTAL_GAP = 0.2;

const isTotalWord = (word: string): boolean =>
  namesTotal(word.replace(/^(sub|zwischen|gesamt(?=summe))/, '')) ||
  /^(gesamtwert|depotwert|totalt)$/.test(word);
const isQualifier = oneOf(
  'sub grand overall account accounts portfolio all of for in net market value assets holdings positions investments',
);

/**
 * The words of a label other than "total": none for `Account Total`, and `cash` for `Total cash`. Undefined
 * if the label has no word for a total.
 */
function subjectOfTotal(label: string): string[] | undefined {
  const words = wordsOf(label);
  if (/^(net assets|net liquidation value|net account value)$/.test(words.join(' '))) return [];
  const rest = words.filter((word) => !isQualifier(word));
  if (![rest[0], rest.at(-1)].some((word) => word && isTotalWord(word))) return undefined;
  return rest.filter((word) => !isTotalWord(word));
}

const isHolding = ({ kind }: Line): boolean => kind === 'holding';
const tickerOf = ({ sheet, row }: Line): string | undefined => sheet.cells(row, 'factor')[0]?.text;
const hasPrice = ({ sheet, row }: Line): boolean => sheet.cells(row, 'price').length > 0;

/** Half a unit of the last digit that a value shows. */
function roundingOf({ sheet, row }: Line): number {
  const [cell] = sheet.cells(row, 'value');
  return cell
    ? (sheet.unit(cell).scale * 0.5) / 10 ** (/[.,](\d\d?|\d{4,})\D*$/.exec(cell.text)?.[1].length ?? 0)
    : 0;
}

/**
 * The shortest run of lines directly before or after `at` whose amounts add up to the amount of that line.
 */
function runOf(
  lines: readonly Line[],
  at: number,
  step: 1 | -1,
  field: 'quantity' | 'value',
  least = 1,
): Line[] | undefined {
  const wanted = lines[at][field];
  if (Number.isNaN(wanted)) return undefined;
  const run: Line[] = [];
  let [sum, slack] = [0, field === 'value' ? roundingOf(lines[at]) : 0];
  for (let i = at + step; i >= 0 && i < lines.length; i += step) {
    if (
      !isHolding(lines[i]) ||
      (step > 0 && lines[i].labels.some((label) => subjectOfTotal(label) && Number.isNaN(lines[i].quantity)))
    )
      continue;
    run.push(lines[i]);
    sum += lines[i][field] || 0;
    if (field === 'value') slack += roundingOf(lines[i]);
    const allowed = Math.min(slack, 0.01 * Math.abs(wanted)) + 1e-6 * Math.abs(wanted);
    if (run.length >= least && Math.abs(sum - wanted) <= allowed) return run;
  }
  return undefined;
}

/** TOTAL and SUM are tickers too, and many funds have "Total" in their names, so the word alone is not enough. */
function isTotal(lines: readonly Line[], at: number): boolean {
  const line = lines[at];
  const { sheet, row, labels, quantity, value } = line;
  const cells = filledCells(sheet.grid, row);
  if (sheet.table.isMarked) return /^(sub)?total$/i.test(String(sheet.grid.cell(row, 1)));
  const said = labels.length > 0 ? [...labels, cells[0]] : cells;
  const label = said.find(subjectOfTotal);
  const above = (least: number): Line[] | undefined =>
    runOf(lines, at, -1, 'value', least) ??
    (Number.isNaN(value) ? runOf(lines, at, -1, 'quantity', least) : undefined);
  const lacksUnits =
    Number.isNaN(quantity) && !hasPrice(line) && lines.some((other) => !Number.isNaN(other.quantity));
  if (label === undefined) {
    if (sheet.cells(row, 'maturity').length > 0 || cells.some(mentionsCash)) return false;
    const hasType = sheet.cells(row, 'type').length > 0;
    if (labels.length === 0)
      return (
        !hasPrice(line) &&
        !hasType &&
        above(lacksUnits ? 1 : 2) !== undefined &&
        (lacksUnits || !line.parent) &&
        !readsAsLot(lines, at)
      );
    // A section may show its subtotal beside its name, above its rows or under them.
    const isSection =
      labels.every(namesAssetClass) ||
      (lacksUnits && !hasType && labels.length === 1 && !isTickerLike(labels[0]));
    return isSection && Number.isNaN(quantity) && (runOf(lines, at, 1, 'value') ?? above(1)) !== undefined;
  }
  const subject = subjectOfTotal(label) ?? [];
  const ticker = tickerOf(line);
  const previous = lines.slice(0, at).findLast(isHolding);
  if (/^(sub|zwischen)/i.test(label) || (Number.isNaN(quantity) && Number.isNaN(value)))
    return (
      ticker === undefined ||
      ticker === label ||
      subject.length === 0 ||
      ticker === (previous && tickerOf(previous))
    );
  const context =
    previous &&
    wordsOf(
      [
        ...filledCells(previous.sheet.grid, previous.row),
        ...Object.values(previous.under),
        previous.parent,
      ].join(' '),
    );
  const sumsPrevious = !previous?.labels.includes(label) && subject.every((word) => context?.includes(word));
  if (ticker !== undefined && !subjectOfTotal(ticker))
    return previous !== undefined && tickerOf(previous) === ticker && sumsPrevious;
  if (sheet.cells(row, 'maturity').length > 0) return false;
  if (subject.length === 0) {
    const mayBeTicker = /^[A-Z]{1,5}$/.test(label) && !Number.isNaN(quantity);
    return !mayBeTicker || (!hasPrice(line) && above(1) !== undefined);
  }
  return (
    lacksUnits ||
    (!hasPrice(line) && (sumsPrevious || above(namesAssetClass(subject.join(' ')) ? 1 : 2) !== undefined))
  );
}

/** Whether a row without a label continues the lots of the holding above it. */
function readsAsLot(lines: readonly Line[], at: number): boolean {
  return (
    !Number.isNaN(lines[at].quantity) &&
    lines[at + 1]?.labels.length === 0 &&
    !Number.isNaN(lines[at + 1].quantity)
  );
}

const isLotLabel = (label: string): boolean => readDate(label) !== null || /^(tax )?lots?\b/i.test(label);
const hasNoName = ({ labels }: Line): boolean => labels.every(isLotLabel);
const datesIn = ({ sheet, row }: Line): number => filledCells(sheet.grid, row).filter(readDate).length;

/** The rows right under a holding that have no other name, and whose quantities add up to its own. */
function lotsUnder(lines: readonly Line[], at: number): Line[] {
  const holding = lines[at];
  const field = Number.isNaN(holding.quantity) ? 'value' : 'quantity';
  const isAlike = (line: Line): boolean =>
    isHolding(line) &&
    line.sheet === holding.sheet &&
    (hasNoName(line) || line.labels[0] === holding.labels[0]);
  let sum = 0;
  for (let end = at + 1; end < lines.length && isAlike(lines[end]); end++) {
    sum += lines[end][field];
    if (Math.abs(sum - holding[field]) <= 1e-4 * Math.abs(holding[field]))
      return lines.slice(at + 1, end + 1);
  }
  return [];
}

/** Whether two rows of one ticker agree in every field that would make them different positions. */
function isSameHolding(a: Line, b: Line): boolean {
  const termsOf = ({ sheet, row }: Line): string =>
    JSON.stringify([
      ['type', 'maturity', 'strike', 'coupon', 'date', 'side', 'currency'].map((field) =>
        sheet.cells(row, field).map(({ text }) => text),
      ),
      Object.entries(sheet.tags(row)).filter(
        ([heading]) => /account|desk|book|portfolio|strategy|trader/i.test(heading) && !heading.includes('%'),
      ),
    ]);
  return termsOf(a) === termsOf(b);
}

/** Marks the lines that are totals or lots. */
export function markRepeats(lines: readonly Line[]): void {
  const detailOf = ({ sheet, row }: Line): string => sheet.cells(row, 'detail')[0]?.text.toLowerCase() ?? '';
  const hasSummaries = lines.some((line) => detailOf(line) === 'summary');
  const doubtful: Line[][] = [];
  lines.forEach((line, at) => {
    if (!isHolding(line)) return;
    if (hasSummaries && detailOf(line) === 'lot') line.kind = 'lot';
    if (hasSummaries || hasNoName(line) || (line.labels.some(subjectOfTotal) && Number.isNaN(line.quantity)))
      return;
    const lots = lotsUnder(lines, at);
    // A lot that repeats the ticker is recognised by its date of purchase.
    const isSure = (lot: Line): boolean =>
      hasNoName(lot)
        ? lot.labels.length > 0 ||
          (!lot.sheet.cells(lot.row, 'type').length &&
            !filledCells(lot.sheet.grid, lot.row).some((cell) => subjectOfTotal(cell)))
        : isSameHolding(lot, line) &&
          (datesIn(lot) > datesIn(line) || (lot.labels.some(isLotLabel) && !line.labels.some(isLotLabel)));
    if (lots.every(isSure)) for (const lot of lots) lot.kind = 'lot';
    else if (lots.every((lot) => isSameHolding(lot, line) && !lot.labels.some(subjectOfTotal)))
      doubtful.push(lots);
  });
  lines.forEach((line, at) => {
    if (isHolding(line) && isTotal(lines, at)) line.kind = 'total';
  });
  if (doubtful.length > 0) resolveLots(lines, doubtful);
}

/**
 * Rows that repeat a ticker and add up to the row above may be its lots, or further holdings. Only a total
 * can decide that.
 */
function resolveLots(lines: readonly Line[], doubtful: readonly Line[][]): void {
  const misses = (): number =>
    lines.filter((line, at) => line.kind === 'total' && gapOf(lines, at) !== 0).length;
  const [before, all] = [misses(), doubtful.flat().filter(isHolding)];
  for (const lot of all) lot.kind = 'lot';
  const after = misses();
  if (after < before) return;
  for (const lot of all) lot.kind = 'holding';
  const several = doubtful.filter((lots) => lots.length > 1 && lots.every(isHolding));
  if (after > before || several.length === 0) return;
  const { grid, reading } = lines[0].sheet;
  reading.warnings.push(
    warning(
      'LOTS_MAY_REPEAT',
      `${reading.file}, ${firstFew(several.flat().map(({ row }) => grid.place(row)))}: these rows add up to the row of the same ticker above them. ` +
        'All are counted. If they are its lots, the holding is counted twice, so remove them.',
    ),
  );
}

/**
 * The amount by which a total exceeds the sum of its rows. It is 0 if the rows are in several currencies and
 * cannot be added.
 */
function gapOf(lines: readonly Line[], at: number): number {
  const total = lines[at];
  // A plain total covers all rows since a heading or another total, while a subtotal may cover only the last
  // few rows.
  const isPlain = total.labels.some(
    (label) => subjectOfTotal(label)?.length === 0 && !/^(sub|zwischen)/i.test(label),
  );
  const addsUp = ([1, -1] as const).some((step) => {
    const end = runOf(lines, at, step, 'value')?.at(-1);
    const beyond = end && lines[lines.indexOf(end) + step];
    return end && (!isPlain || beyond?.kind !== 'holding' || beyond.sheet !== end.sheet);
  });
  if (Number.isNaN(total.value) || total.value === 0 || addsUp) return 0;
  if (total.labels.some((label) => /average|mean|mittel|moyenne|gain|loss|cost|return/i.test(label)))
    return 0;
  const sinceTotal = lines.slice(lines.findLastIndex((line, i) => i < at && line.kind === 'total') + 1, at);
  const scopes = [sinceTotal, lines.filter(({ sheet }) => sheet === total.sheet), lines]
    .map((scope) => scope.filter(isHolding))
    .filter(({ length }) => length > 0);
  const currencies = new Set([total, ...(scopes[0] ?? [])].flatMap(currencyOfValue));
  const [column] = total.sheet.cells(total.row, 'value');
  const amountOf = ({ sheet, row, value }: Line): number => {
    const cell =
      sheet === total.sheet
        ? sheet.cells(row, 'value').find((one) => one.column === column.column)
        : undefined;
    return (cell ? sheet.number(cell) * sheet.unit(cell).scale : value) || 0;
  };
  if (scopes.length === 0 || (currencies.size > 1 && !total.sheet.unit(column).currency)) return 0;
  const gaps = scopes.map((scope) => total.value - scope.reduce((sum, line) => sum + amountOf(line), 0));
  const gap = gaps.reduce((least, one) => (Math.abs(one) < Math.abs(least) ? one : least));
  return Math.abs(gap) <= 1e-3 * Math.abs(total.value) ? 0 : gap;
}

function currencyOfValue({ sheet, row }: Line): string[] {
  return sheet
    .cells(row, 'currency')
    .slice(0, 1)
    .map(({ text }) => text);
}

/** Checks the rows against every total, and returns the amount by which the totals exceed them. */
export function checkTotals(lines: readonly Line[]): number {
  let [pending, closed, table] = [0, 0, lines[0]?.sheet];
  lines.forEach((line, at) => {
    const gap = line.kind === 'total' ? gapOf(lines, at) : 0;
    if (gap === 0) return;
    const { sheet, row, value } = line;
    const finding = `the total is ${shown(value)}, but its rows add up to ${shown(value - gap)}. A row may be missing, or counted twice.`;
    if (Math.abs(gap) > MAX_TOTAL_GAP * Math.abs(value))
      throw sheet.refusal(
        row,
        `${finding} Download the file again, or remove this row if the others are correct.`,
      );
    const severity = Math.abs(gap) > 0.02 * Math.abs(value) ? 'severe' : 'warning';
    sheet.reading.warnings.push(
      warning('TOTAL_DIFFERS', `${sheet.reading.file}, ${sheet.grid.place(row)}: ${finding}`, severity),
    );
    // A later total of the same table includes the earlier ones.
    if (sheet !== table) [closed, table] = [closed + pending, sheet];
    pending = gap;
  });
  return closed + pending;
}

/** Formats an amount of money for a message. */
export function shown(amount: number): string {
  return amount.toLocaleString('en-US', { maximumFractionDigits: 2 });
}
