// This file reads the holdings of one table.
import { warning } from '@esg/core/authoring';
import { isNumber } from '../cells/numbers.js';
import { firstFew } from '../findings.js';
import { nameIn } from '../formats/grid.js';
import { range } from '../table/sample.js';
import { type Amounts, amountReader } from './amounts.js';
import { bookDatesOf } from './book-dates.js';
import { mentionsCash } from './descriptions.js';
import { type Holding, holdingOf, isWorthless } from './holding.js';
import { identify } from './identify.js';
import type { Line } from './lines.js';
import { readMaturities } from './maturities.js';
import type { Sheet } from './sheet.js';
import { rowNumber } from './surroundings.js';
import { filledCells } from './tables.js';
import { directionOf } from './trades.js';
import { instrumentNamed, typeReader } from './types.js';

const HEADS_ACCOUNT = /^(client ?)?(account|acct|depot|konto)[\s_]*(number|no\.?|id|#|name)?$/i;

export function holdingsOf(sheet: Sheet, all: readonly Line[], areTrades: boolean): Holding[] {
  const { grid, reading, table } = sheet;
  const isTrade = ({ row }: Line): boolean =>
    directionOf(sheet, row) !== 0 &&
    !/lot|total|summary/i.test(
      `${sheet.cells(row, 'detail')[0]?.text} ${table.isMarked ? grid.cell(row, 1) : ''}`,
    );
  const lines = all.filter((line) => line.kind === 'holding' && (!areTrades || isTrade(line)));
  const rows = lines.map(({ row }) => row);
  const [typeOf, amountsOf] = [typeReader(sheet, rows), amountReader(sheet, rows)];
  const worthless: number[] = [];
  const read = lines.flatMap((line) => {
    const balance = cashBalance(line);
    const amounts = balance ?? amountsOf(line.row, areTrades ? directionOf(sheet, line.row) : undefined);
    const stated = typeOf(line.row);
    if (areTrades || !isWorthless(line, amounts, stated.instrument?.type))
      return [
        {
          line,
          amounts,
          identity: balance ? { instrument: instrumentNamed('cash') } : identify(line, stated, amounts),
        },
      ];
    worthless.push(line.row);
    return [];
  });
  if (worthless.length > 0) {
    const message = `${reading.file}, ${firstFew(worthless.map(grid.place))}: ${worthless.length > 1 ? 'each' : 'this'} holding is stated to be worth nothing, so it is left out.`;
    reading.warnings.push(warning('WORTHLESS_ASSUMED', message, 'info'));
  }
  const maturities = readMaturities(
    sheet,
    read
      .filter(
        ({ identity }) =>
          identity.instrument?.fields.maturity && !(identity.terms?.strike && identity.terms.maturity),
      )
      .flatMap(({ line }) => sheet.cells(line.row, 'maturity').slice(0, 1)),
  );
  const dates = areTrades ? new Map<number, string>() : bookDatesOf(sheet, lines);
  return read.map(({ line, amounts, identity }) => {
    const { row } = line;
    const holding = holdingOf(line, identity, amounts, maturities.get(row));
    const [tags, date] = [tagsOf(line), dates.get(row)];
    const position = {
      ...holding.position,
      ...(tags && { tags }),
      ...(date && { date }),
      row: rowNumber(grid, row),
    };
    // The value of a trade is what was paid for it.
    return areTrades ? { position, identifiers: holding.identifiers } : { ...holding, position };
  });
}

/** Reads a line of cash that has a single figure, which a broker may put under any heading. */
function cashBalance({ sheet, row, labels }: Line): Amounts | undefined {
  const { grid, table } = sheet;
  const cells = filledCells(grid, row);
  const label = labels[0] ?? cells[0];
  const isSpelledOut = /^(cash|pending)\b.*\s\S|^pending/i.test(label) && mentionsCash(label);
  if (
    !isSpelledOut ||
    table.headings.length < 5 ||
    sheet.cells(row, 'value').length > 0 ||
    sheet.cells(row, 'type').length > 0
  )
    return undefined;
  const figures = range(0, grid.width(row))
    .map((column) => ({
      row,
      column,
      heading: table.headings[column] ?? '',
      text: nameIn(grid, row, column),
    }))
    .filter(
      ({ text, heading }) => isNumber(text) && /[.,]\d\d\)?$/.test(text) && !HEADS_ACCOUNT.test(heading),
    );
  return figures.length === 1 ? { value: { amount: sheet.number(figures[0]) } } : undefined;
}

function tagsOf({ sheet, row, under }: Line): Record<string, string> | undefined {
  const own = sheet.tags(row);
  const has = (name: string): boolean => Object.keys(own).some((heading) => heading.toLowerCase() === name);
  const account = Object.entries(own).find(([heading]) => HEADS_ACCOUNT.test(heading))?.[1] ?? under.account;
  const tags = {
    ...own,
    ...(account && !has('account') && { account }),
    ...(under.section && !has('section') && { section: under.section }),
  };
  return Object.keys(tags).length > 0 ? tags : undefined;
}
