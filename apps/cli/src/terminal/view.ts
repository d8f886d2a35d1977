// Lays out a result for people. Tones are kept separate from the text, so that a user's text cannot set a
// colour.
import { modelTitle } from '@esg/core';
import { count, table } from './format.js';

export type Tone = 'lead' | 'quiet' | 'good' | 'warn' | 'bad';

export type Line = string | { readonly text: string; readonly tone: Tone };

export interface View {
  /** If true, everything is printed, and not only what fits a screen. */
  readonly isVerbose: boolean;
  /** Whether bars are drawn, which only a terminal gets. */
  readonly hasCharts: boolean;
}

const LINE_LENGTH = 100;
const BAR_LENGTH = 16;
const EIGHTHS = ' ▏▎▍▌▋▊▉';

export function toned(tone: Tone, ...texts: readonly string[]): Line[] {
  return texts.map((text) => ({ text, tone }));
}

/** A table after an empty line. `toneOf` may mark a row. */
export function section(
  header: readonly string[],
  rows: readonly (readonly string[])[],
  textColumns = 1,
  toneOf: (row: number) => Tone | null = () => null,
): Line[] {
  const [heading, ...body] = table(header, rows, textColumns);
  const marked = body.map((text, row): Line => {
    const tone = toneOf(row);
    return tone ? { text, tone } : text;
  });
  return ['', ...toned('quiet', heading), ...marked];
}

/** The first `most` items, or all of them where only one would be left out or the view is verbose. */
export function firstFew<Item>(view: View, items: readonly Item[], most: number): readonly Item[] {
  return view.isVerbose || items.length <= most + 1 ? items : items.slice(0, most);
}

export function moreLine(shown: readonly unknown[], all: readonly unknown[], what = 'more'): Line[] {
  const hidden = all.length - shown.length;
  return hidden > 0 ? toned('quiet', `and ${count(hidden)} ${what}, which --verbose lists`) : [];
}

/** The lines if the view is verbose, and else a pointer to them. */
export function details(view: View, what: string, lines: () => readonly Line[]): readonly Line[] {
  return view.isVerbose ? lines() : toned('quiet', `--verbose adds ${what}.`);
}

/**
 * The bar of each value, as a list of one cell to spread into its row. The list is empty if charts are off.
 */
export function bars(view: View, values: readonly number[]): string[][] {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return values.map((value) => {
    if (!view.hasCharts) return [];
    const eighths = Math.round((8 * BAR_LENGTH * Math.abs(value)) / largest) || 0;
    const bar =
      value < 0 ? '░'.repeat(Math.round(eighths / 8)) : '█'.repeat(eighths >> 3) + EIGHTHS[eighths & 7];
    return [bar.padEnd(BAR_LENGTH + 1)];
  });
}

/** Wraps each text between words. */
export function wrapped(...texts: readonly string[]): string[] {
  const line = new RegExp(`\\S.{0,${LINE_LENGTH - 1}}(?= |$)|\\S+`, 'gs');
  return texts.flatMap((text) => text.match(line) ?? []);
}

/** `GJR-GARCH, normal [garch:variance=gjr]`. */
export function named(label: string): string {
  const title = modelTitle(label);
  return title === label ? label : `${title} [${label}]`;
}
