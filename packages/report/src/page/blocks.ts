import { modelTitle, type Severity, type Warned } from '@esg/core';
import { isAssumption, warned, warningsOf } from '@esg/core/internal';
import type { Chart } from '../charts/chart.js';
import { formatPValue, MISSING } from './format.js';
import { type Content, type Html, html } from './html.js';
import { withoutFolders } from './paths.js';

export type Tone = 'good' | 'warn' | 'bad' | 'neutral';

export type Fact = readonly [label: string, value: Content];

export interface Column<Row> {
  readonly heading: Content;
  readonly cell: (row: Row) => Content;
  /** True for a column of text, which is left-aligned and wrapped. */
  readonly text?: boolean;
}

/** Reports call a test failed below this p-value. */
export const SIGNIFICANCE = 0.05;

const MOST_WARNINGS = 6;
const WIDTHS = { wide: 960, half: 440, narrow: 360, third: 310 };

/** The first column names the row. */
export function table<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Html {
  const align = (column: Column<Row>): Content => column.text && html` class="text"`;
  const head = columns.map((column) => html`<th scope="col"${align(column)}>${column.heading}</th>`);
  const [first, ...rest] = columns;
  const body = rows.map((row) => {
    const cells = rest.map((column) => html`<td${align(column)}>${column.cell(row)}</td>`);
    return html`<tr><th scope="row">${first.cell(row)}</th>${cells}</tr>\n`;
  });
  return html`<div class="table"><div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div></div>`;
}

export function facts(entries: readonly Fact[]): Html {
  return html`<dl class="facts">${entries.map(([label, value]) => html`<dt>${label}</dt><dd>${value}</dd>`)}</dl>`;
}

/** A few headline figures, set large. */
export function tiles(entries: readonly Fact[]): Html {
  const items = entries.map(([label, value]) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`);
  return html`<dl class="tiles">${items}</dl>`;
}

export function verdict(tone: Tone, headline: Content, sentences: readonly Content[]): Html {
  const paragraphs = sentences.map((sentence) => sentence && html`<p>${unbroken(sentence)}</p>`);
  return html`<div class="callout ${tone}"><p class="headline">${headline}</p>${paragraphs}</div>`;
}

/**
 * Lists the warnings of results and of the run, with the severe ones first and marked. Of those with the
 * severity `info`, only assumptions are shown.
 */
export function warningList(
  ...sources: readonly ((Partial<Warned> & { reword?: (message: string) => string }) | undefined)[]
): Content {
  const reword = sources.find((source) => source?.reword)?.reword ?? String;
  const given = sources.flatMap((source) => warningsOf(source ?? {}));
  const all = warned(
    given.map((one) => ({ ...one, message: withoutFolders(reword(one.message)) })),
  ).warningDetails;
  const of = (wanted: Severity): string[] =>
    all.filter(({ severity }) => severity === wanted).map(({ message }) => message);
  const severe = of('severe').map((message) => html`<li>${badge('bad', 'severe')} ${unbroken(message)}</li>`);
  const items = [...severe, ...of('warning').map((message) => html`<li>${unbroken(message)}</li>`)];
  const notes = all.filter(isAssumption).map(({ message }) => note(message));
  if (items.length === 0) return notes.length > 0 ? notes : null;
  const open = Math.max(MOST_WARNINGS, severe.length);
  const rest = items.slice(open);
  const more = rest.length > 0 && folded(`${rest.length} more`, html`<ul>${rest}</ul>`);
  return html`<div class="callout ${severe.length > 0 ? 'bad' : 'warn'} small"><p><b>Warnings</b></p><ul>${items.slice(0, open)}</ul>${more}</div>${notes}`;
}

/** A sentence for a verdict, if any warning is severe. */
export function severeCaution(...sources: readonly (Partial<Warned> | undefined)[]): Content {
  const all = sources.flatMap((source) => warningsOf(source ?? {}));
  return (
    all.some(({ severity }) => severity === 'severe') &&
    html`<b>A severe warning below says that these figures are probably wrong.</b>`
  );
}

/** Keeps a line from breaking at the hyphens of a date or a flag. */
export function unbroken(text: Content): Content {
  if (typeof text !== 'string') return text;
  return text
    .split(/(\d{4}-\d\d-\d\d|--[a-z-]{2,24})/)
    .map((part, at) => (at % 2 ? html`<span class="whole">${part}</span>` : part));
}

export function note(text: Content): Html {
  return html`<p class="note">${unbroken(text)}</p>`;
}

export function badge(tone: Tone, text: Content): Html {
  return html`<span class="badge ${tone}">${text}</span>`;
}

/** A p-value, marked where the test rejects. */
export function pValueCell(p: number | null | undefined): Content {
  if (p === null || p === undefined) return MISSING;
  return p < SIGNIFICANCE ? badge('bad', formatPValue(p)) : formatPValue(p);
}

/** A model's readable name, with its label beside it. */
export function modelName(label: string): Html {
  const title = modelTitle(label);
  return title === label ? inParts(label) : html`${title} <code class="label">${inParts(label)}</code>`;
}

/** Like `modelName`, but as plain text. */
export function modelText(label: string): string {
  const title = modelTitle(label);
  return title === label ? label : `${title} [${label}]`;
}

/** A label that is free to wrap after each of its options. */
export function inParts(label: string): Html {
  return html`${label.split(/(?<=[:,])/).map((part) => html`<span class="part">${part}</span>`)}`;
}

export function folded(summary: Content, content: Content): Html {
  return html`<details><summary>${summary}</summary>${content}</details>`;
}

/** A chart across the page. It is drawn twice, since one drawing shrunk to a phone has unreadable text. */
export function wideFigure(title: Content, chart: Chart, remark?: Content): Html {
  const both = html`<div class="wide">${chart.draw(WIDTHS.wide)}</div><div class="narrow">${chart.draw(WIDTHS.narrow)}</div>`;
  return figure({ title, chart, remark }, both);
}

export interface Panel {
  readonly title: Content;
  readonly chart: Chart;
  readonly remark?: Content;
}

/** Small charts side by side, which stack on a phone. */
export function figureGrid(panels: readonly Panel[], across: 2 | 3 = 2): Html {
  const width = across === 2 ? WIDTHS.half : WIDTHS.third;
  const figures = panels.map((panel) => figure(panel, panel.chart.draw(width)));
  return html`<div class="grid${across === 2 && ' pairs'}">${figures}</div>`;
}

function figure({ title, chart, remark }: Panel, drawing: Html): Html {
  return html`<figure data-chart="${JSON.stringify(chart.data())}">${title && html`<figcaption>${title}</figcaption>`}<div><div class="drawing">${drawing}</div></div>${remark && note(remark)}</figure>\n`;
}
