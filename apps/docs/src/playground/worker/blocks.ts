// The pieces that the results of several pages share.
import type { MarketData } from '@esg/core';
import type { JobResult } from '@esg/jobs';
import { count, levelLabel, percent } from '@esg/jobs/internal';
import { READING_FIELDS } from '../form/common-fields.js';
import type { Field } from '../form/form.js';
import { asPercent } from '../form/kinds.js';
import type { Block, Note, Pair } from '../messages.js';
import type { Context } from './serve.js';

type Frequency = MarketData['frequency'];
type MaybePair = readonly [label: string, value: string | false | 0 | null | undefined];

export const heading = (text: string): Block => ({ kind: 'heading', text });
export const lead = (text: string): Block => ({ kind: 'lead', text });
export const paragraph = (text: string): Block => ({ kind: 'text', text });
export const hint = (text: string): Block => ({ kind: 'hint', text });

const filled = (pairs: readonly MaybePair[]): Pair[] =>
  pairs.flatMap(([label, value]) => (value ? [[label, value] as const] : []));

/** Figures without a value are left out. */
export const figures = (pairs: readonly MaybePair[]): Block => ({ kind: 'figures', pairs: filled(pairs) });

/** Severe warnings come before the answer, because they say that it may be wrong. The others come after it. */
export function withNotes(notes: readonly Note[], answer: readonly Block[]): Block[] {
  const of = (severity: Note['severity']): Note[] => notes.filter((note) => note.severity === severity);
  return [
    { kind: 'notes', notes: of('severe') },
    ...answer,
    { kind: 'notes', notes: [...of('warning'), ...of('info')] },
  ];
}

/** What a result was computed from: the page's own settings, the files, and the options that they were read with. */
export function inputs({ task: { files, options }, book }: Context, own: readonly MaybePair[]): Block {
  const set = Object.entries<Field>(READING_FIELDS).flatMap(([key, { label, kind }]) => {
    const value = options[key as keyof typeof options];
    if (value === undefined) return [];
    return value === true ? label : `${label}: ${kind.choices?.[String(value)] ?? value}`;
  });
  return {
    kind: 'inputs',
    pairs: filled([
      ...own,
      ['Proxies', book.proxy],
      ['Files', files.map(({ name }) => name).join(', ')],
      ['Reading options', set.join('; ')],
    ]),
  };
}

export function sharesText(shares: Readonly<Record<string, number>> | undefined): string | undefined {
  return (
    shares &&
    Object.entries(shares)
      .map(([name, share]) => `${name} ${asPercent(share)}`)
      .join(', ')
  );
}

export function money(amount: number): string {
  const digits = Math.abs(amount) < 1000 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 0 };
  // Adding 0 turns a negative zero into zero.
  return (amount + 0).toLocaleString('en-US', digits);
}

export function spanText(
  rows: number,
  frequency: Frequency,
  start?: string | null,
  end?: string | null,
): string {
  return `${count(rows)} ${frequency} returns${start ? `, ${start} to ${end}` : ''}`;
}

/** For example "the 10 days after 2024-12-31". */
export function periodText(horizon: number, step: string, asOf: string | null): string {
  return `the ${horizon === 1 ? step : `${horizon} ${step}s`} after ${asOf ?? 'the last row'}`;
}

export function lossWriter({ unit }: Pick<JobResult<'risk'>, 'unit'>): (loss: number) => string {
  return unit === 'money' ? money : (loss) => percent(loss, 2);
}

export function riskFigures(result: JobResult<'risk'>): Block {
  const loss = lossWriter(result);
  return figures(
    result.risk.flatMap((measure): Pair[] => [
      [`${levelLabel(measure.level)} VaR`, loss(measure.var)],
      [`${levelLabel(measure.level)} ES`, loss(measure.es)],
    ]),
  );
}
