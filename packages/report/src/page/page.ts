import type { DataSummary } from '@esg/backtest';
import type { FactorKind, MarketData, Portfolio, Warning } from '@esg/core';
import { kindOf } from '@esg/core/authoring';
import { isSignedPrice } from '@esg/core/internal';
import { SCRIPT, SCRIPT_HASH } from '#page-script';
import { badge, type Fact, facts, unbroken } from './blocks.js';
import { countOf, formatExact, listNames, periodName } from './format.js';
import { type Content, Html, html } from './html.js';
import { withoutFolder, withoutFolders } from './paths.js';
import { STYLE } from './style.js';

/** How a run was made, for the last section of its report. Absolute paths are shown without their folders. */
export interface RunInfo {
  /** Where the data came from, such as a file's name or a credit. */
  readonly source?: string;
  /** Set it if any of the data are made up. The page then says so under its title. */
  readonly isMadeUp?: boolean;
  /** The files that were read, each with the SHA-256 of its bytes in hexadecimal; null if that is not known. */
  readonly inputs?: readonly { readonly name: string; readonly sha256: string | null }[];
  /** The command line that repeats the run. */
  readonly command?: string;
  readonly options?: Readonly<Record<string, string | number | boolean | null | undefined>>;
  readonly seed?: number;
  /** Versions by name, such as `{ esg: '0.1.0', node: '20.20.2' }`. */
  readonly versions?: Readonly<Record<string, string>>;
  /** Warnings from outside the result, such as those from reading the data. */
  readonly warnings?: readonly string[];
  /** Those warnings with their severities. Of those with the severity `info`, only assumptions are shown. */
  readonly warningDetails?: readonly Warning[];
  /**
   * Rewrites each warning in the terms of the program that made the run, for example with flags for option
   * names.
   */
  readonly reword?: (message: string) => string;
}

export interface Section {
  readonly title: string;
  readonly content: Content;
}

interface Page {
  readonly kind: string;
  readonly title: string;
  readonly subtitle: string;
  /** What the reader should see first. */
  readonly opening: Content;
  readonly sections: readonly (Section | null | undefined | false)[];
  /** What the result itself says about the run. */
  readonly settings: readonly Fact[];
  readonly run: RunInfo | undefined;
}

/** With this policy the browser runs only the page's own script, and fetches nothing. */
const POLICY = `default-src 'none'; script-src 'sha256-${SCRIPT_HASH}'; style-src 'unsafe-inline'; img-src data:`;

export function renderPage({ kind, title, subtitle, opening, sections, settings, run = {} }: Page): string {
  const shown = [
    ...sections.filter((section) => !!section),
    { title: 'How this run was made', content: facts(runFacts(settings, run)) },
  ];
  const links = shown.map((section, i) => html`<a href="#part-${i + 1}">${section.title}</a>`);
  const body = shown.map(
    (section, i) =>
      html`<section id="part-${i + 1}"><h2>${section.title}</h2>\n${section.content}</section>\n`,
  );
  const page = html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${kind}: ${title}</title>
<style>${new Html(STYLE)}</style></head>
<body><header><div class="kind">esg · ${kind}</div><h1>${title}</h1><p>${unbroken(subtitle)}${run.isMadeUp && [' ', badge('warn', 'made-up data')]}</p></header>
<main>${opening}
<nav aria-label="Contents">${links}</nav>
${body}</main>`;
  // The script goes in byte for byte, or its hash would not match.
  return `${page.markup}<script>${SCRIPT}</script></body></html>\n`;
}

function runFacts(
  settings: readonly Fact[],
  { source, inputs = [], command, options = {}, seed, versions }: RunInfo,
): Fact[] {
  const all: Fact[] = [
    ['Source', source && withoutFolders(source)],
    ...inputs.map(
      ({ name, sha256 }): Fact => [
        `SHA-256 of ${withoutFolder(name)}`,
        sha256 ? html`<code>${sha256}</code>` : 'not known',
      ],
    ),
    ...settings,
    ...Object.entries(options).map(([name, value]): Fact => [name, withoutFolders(String(value ?? ''))]),
    ['Seed', seed?.toString()],
    [
      'Versions',
      versions &&
        Object.entries(versions)
          .map((entry) => entry.join(' '))
          .join(', '),
    ],
    ['Command', command && html`<code>${withoutFolders(command)}</code>`],
  ];
  return all.filter(([, value]) => value);
}

/** "4,028 days, 2005-01-03 to 2020-12-31". */
export function describeSpan(
  count: number,
  noun: string,
  dates: readonly string[] | null | undefined,
): string {
  return countOf(count, noun) + (dates?.length ? `, ${dates[0]} to ${dates.at(-1)}` : '');
}

/** The assets by name where they are few, else their number. */
export function describeAssets(assets: readonly string[], hasRates = false): string {
  return assets.length <= 4 ? listNames(assets) : countOf(assets.length, hasRates ? 'factor' : 'asset');
}

export function dataFacts(data: MarketData | DataSummary): Fact[] {
  const ends = 'dates' in data ? data.dates : data.start && data.end ? [data.start, data.end] : null;
  const ofKind = (kind: FactorKind): string[] =>
    data.assets.filter((_, i) => kindOf(data, i) === kind && !isSignedPrice(data, i));
  const signed = data.assets.filter((_, i) => isSignedPrice(data, i));
  const [prices, rates] = [ofKind('price'), ofKind('rate')];
  const what =
    rates.length === 0
      ? 'Log returns'
      : prices.length === 0
        ? 'Changes of rates'
        : 'Log returns and changes of rates';
  return [
    [
      'Data',
      `${signed.length > 0 ? 'Changes' : what} over ${describeSpan(data.rows, periodName(data.frequency), ends)}`,
    ],
    ['Assets', listNames([...prices, ...signed], 30)],
    ['Rates', listNames(rates, 30)],
    ['Price index', listNames(ofKind('inflation'))],
    ['Conditions', listNames(data.conditions)],
  ];
}

export function portfolioFact({
  weights,
  holdings,
  positions,
  base,
  revaluation = 'full',
}: Portfolio = {}): Fact {
  if (positions) {
    const names = positions.map(({ name, factor, type }) => name ?? factor ?? type ?? '');
    return [
      'Portfolio',
      `${countOf(positions.length, 'position')}${base ? ` in ${base}` : ''}: ${listNames(names, 30)}; full revaluation`,
    ];
  }
  const amounts = Object.entries(weights ?? holdings ?? {}).map(
    ([name, size]) => `${name} ${formatExact(size)}`,
  );
  const held =
    amounts.length === 0 ? 'Equal weights' : `${holdings ? 'Holdings' : 'Weights'} ${listNames(amounts, 30)}`;
  return ['Portfolio', `${held}; ${revaluation} revaluation`];
}
