import { EsgError, type Flow } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { describeInvalidFlow } from '@esg/core/internal';
import { keyOf } from '../cells/words.js';
import { quoteCell } from '../findings.js';
import type { FileOptions, NamedBytes } from '../options.js';
import type { TableRecord } from '../table/parse-records.js';
import { openRecords, type Records, refusal } from './records.js';

const COLUMNS = ['name', 'amount', 'from', 'to', 'indexed', 'year'];
const REMARKS = /^(notes?|comments?|description)$/;
const LAYOUT = 'Give the columns name,amount,from,to,indexed, as in pension,20000,5,,yes.';
const [YES, NO] = [/^(y|yes|true|1|real|cpi|)$/i, /^(n|no|false|0|nominal)$/i];

/**
 * Reads flows or liabilities from the columns `name,amount,from,to,indexed`. In place of `from` and `to`, a column
 * `year` puts each amount in one year, of which the first is 1.
 */
export async function parseFlows(file: NamedBytes, options: FileOptions = {}): Promise<Flow[]> {
  const records = await openRecords(file, options, COLUMNS, LAYOUT);
  const keys = records.headings.map(keyOf);
  const refuse = (why: string): never => {
    throw new EsgError('INVALID_DATA', `${quote(file.name)} ${why}. ${LAYOUT}`);
  };
  // A misspelt heading is refused, because its column would otherwise silently take the default.
  const stray = keys.findIndex(
    (key, at) => !REMARKS.test(key) && (!COLUMNS.includes(key) || keys.indexOf(key) < at),
  );
  if (stray >= 0) refuse(`has the unknown or repeated column ${quoteCell(records.headings[stray])}`);
  if (keys.includes('year') && (keys.includes('from') || keys.includes('to')))
    refuse('says when amounts are paid both by "year" and by "from" or "to"');
  return records.rows.map((row, at) => flowIn(records, keys, row, at));
}

function flowIn({ headings, number }: Records, keys: readonly string[], row: TableRecord, at: number): Flow {
  const text = (key: string): string => row.cells.get(headings[keys.indexOf(key)]) ?? '';
  const [amount, from, to, year] = ['amount', 'from', 'to', 'year'].map((key) =>
    number(row, headings[keys.indexOf(key)]),
  );
  const indexed = text('indexed');
  if (amount === undefined) throw refusal(row, 'the amount is empty. Give one, or remove the row.');
  if (!YES.test(indexed) && !NO.test(indexed))
    throw refusal(row, `"indexed" is ${quoteCell(indexed)}. Write yes or no.`);
  if (keys.includes('year') && !(year !== undefined && year >= 1 && year < 1000))
    throw refusal(row, '"year" counts from now, and the first year is 1. It is not a date.');
  const flow = {
    name: text('name') || `flow ${at + 1}`,
    amount,
    ...(year === undefined
      ? { from: from ?? 0, ...(to !== undefined && { to }) }
      : { from: year - 1, to: year }),
    indexed: YES.test(indexed),
  };
  const fault = describeInvalidFlow(flow);
  if (fault) throw refusal(row, fault);
  return flow;
}
