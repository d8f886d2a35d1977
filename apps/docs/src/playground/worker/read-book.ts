// Reads the prices and the positions of a page, and says what is still missing.
import { EsgError } from '@esg/core';
import { holdableNames, stepName } from '@esg/core/internal';
import type { JobResult } from '@esg/jobs';
import { JOBS, percent, perform, preview } from '@esg/jobs/internal';
import { FILE_LABELS } from '../form/common-fields.js';
import type { Block, Reading } from '../messages.js';
import { lead, paragraph, spanText, withNotes } from './blocks.js';
import type { Context } from './serve.js';

type Inspected = JobResult<'inspect'>;
type Position = NonNullable<Inspected['positions']>[number];

export interface BookOffer {
  /** The columns that can be given a weight. */
  readonly assets: readonly string[];
  /** It is null without a file of positions. */
  readonly positions: readonly Pick<Position, 'name' | 'type' | 'tags'>[] | null;
  readonly hasDates: boolean;
  /** The name of a row's period, such as `day`. */
  readonly step: string;
  /** The models that the command would backtest on these data. */
  readonly usualModels: readonly string[];
}

async function orRefusal<Value>(work: Promise<Value>): Promise<Value | EsgError> {
  return work.catch((error: unknown) => (error instanceof EsgError ? error : Promise.reject(error)));
}

/** With `weighsCash`, the offer includes the constant prices, which a run takes out of its data and holds as cash. */
export async function readBook(context: Context, { weighsCash = false } = {}): Promise<Reading<BookOffer>> {
  const { data: source, book, host, task, inPageTerms, explain, notesOf } = context;
  const hasData = source.files.length + task.curves.length > 0;
  const { dateOrder, decimal, sheet, to } = source;
  const alone = book.positions
    ? await perform(JOBS.inspect, { ...book, dateOrder, decimal, sheet, to }, host)
    : null;
  const read = hasData ? await orRefusal(perform(preview, { ...source, ...book }, host)) : null;
  if (!read || read instanceof EsgError) {
    const next = read
      ? []
      : [lead(`Next, give the histories that the positions need with “${FILE_LABELS.prices}”.`)];
    return {
      blocks: alone ? [...withNotes(notesOf(alone), statementBlocks(alone.result)), ...next] : [],
      decisions: alone?.details.decisions.map(inPageTerms) ?? [],
      offer: null,
      refusal: read ? explain(read) : undefined,
    };
  }
  // Unlike a run, `inspect` also reads the columns that the book does not hold, and one of those may be refused.
  const whole = alone && (await orRefusal(perform(JOBS.inspect, { ...source, ...book }, host)));
  const statement = whole instanceof EsgError ? alone : whole;
  const { data, decisions, usualModels } = read.details;
  const hasCash = weighsCash && read.warningDetails.some(({ code }) => code === 'CONSTANT_IS_CASH');
  const columns = statement ?? (hasCash ? await perform(JOBS.inspect, source, host) : null);
  const span = spanText(data.rows, data.frequency, data.dates?.[0], data.dates?.at(-1));
  return {
    blocks: withNotes(notesOf(read), [
      paragraph(`The data have ${span}.`),
      ...(statement ? statementBlocks(statement.result, true) : []),
    ]),
    decisions: [...decisions, ...(alone?.details.decisions ?? [])].map(inPageTerms),
    offer: {
      assets: holdableNames(columns?.details.data ?? data),
      positions: statement?.result.positions ?? null,
      hasDates: Boolean(data.dates),
      step: stepName(data.frequency),
      usualModels,
    },
  };
}

/** Amounts are written in full, so that they can be compared with the statement. */
const exact = (amount: number | null, decimals = 2): string =>
  amount === null ? '–' : amount.toLocaleString('en-US', { maximumFractionDigits: decimals });

export function totalsText(stated: number | null | undefined, computed: number | undefined): string {
  if (stated === null || stated === undefined)
    return 'The file of positions states no total in one currency.';
  const decimals = Number.isInteger(stated) ? 0 : 2;
  const beside =
    computed === undefined ? '' : `, and esg values the same rows at ${exact(computed, decimals)}`;
  return `The file of positions states a total of ${exact(stated)}${beside}.`;
}

function termsOf({
  name,
  factor,
  coupon,
  strike,
  maturity,
  multiplier,
  currency,
  proxy,
  beta = 1,
}: Position): string {
  return [
    factor !== name && factor,
    coupon !== undefined && `coupon ${coupon}`,
    strike !== undefined && `strike ${strike}`,
    maturity,
    multiplier !== undefined && multiplier !== 1 && `multiplier ${multiplier}`,
    currency,
    proxy && `moves as ${beta === 1 ? '' : `${beta} times `}${proxy}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** Once the book is valued its tables are folded, so that the form is near. */
function statementBlocks(inspected: Inspected, isValued = false): Block[] {
  const { positions = [], needs = [], needShares = [], statedTotal, computedTotal } = inspected;
  const tables: Block[] = [
    {
      kind: 'table',
      caption: 'The positions as they were read',
      head: ['Position', 'Type and terms', 'Quantity', 'Stated value'],
      textColumns: 2,
      rows: positions.map((position) => [
        position.name,
        [position.type, termsOf(position)].filter(Boolean).join(', '),
        exact(position.quantity, 6),
        exact(position.statedValue),
      ]),
    },
    {
      kind: 'table',
      caption: 'The histories that they need',
      head: ['History', 'Share of the book'],
      rows: needs.map((name, at) => [name, percent(needShares[at], 1)]),
    },
  ];
  const total = (typeof statedTotal === 'number' ? lead : paragraph)(totalsText(statedTotal, computedTotal));
  return isValued
    ? [total, { kind: 'fold', title: 'The positions and their histories', blocks: tables }]
    : [total, ...tables];
}
