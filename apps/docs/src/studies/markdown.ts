import type { MarketData } from '@esg/core';

const NAMES_SHOWN = 9;

/** Escapes text from a user's file, so that it is not read as Markdown, HTML or a template. */
export function plain(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ').replace(/[\\`*_{}[\]<>|&$~]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function table(head: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function fixed(value: number | null | undefined, digits: number): string {
  if (value === null || value === undefined) return 'n/a';
  const text = value.toFixed(digits);
  return Number(text) === 0 ? (0).toFixed(digits) : text;
}

export function percent(share: number | null, digits = 1): string {
  return share === null ? 'n/a' : `${fixed(100 * share, digits)}%`;
}

export function pValue(value: number | null): string {
  return value !== null && value < 0.001 ? '&lt;0.001' : fixed(value, 3);
}

export function count(value: number): string {
  return value.toLocaleString('en-US');
}

/** Our figure, then the paper's in brackets where it has one. */
export function beside(ours: string | number, papers: string | number | undefined): string {
  return papers === undefined ? `${ours}` : `${ours} _(${papers})_`;
}

/** A row of figures, each beside the paper's. */
export function besideEach(
  ours: readonly (number | null)[],
  papers: readonly number[] | undefined,
  digits: number,
): string[] {
  return ours.map((value, i) => beside(fixed(value, digits), papers?.[i]?.toFixed(digits)));
}

/** Lists each item with its figure, as in "DCC 0.12, bootstrap 0.08". */
export function listed<Item extends { readonly name: string }>(
  items: readonly Item[],
  figure: (item: Item) => string | number,
): string {
  return items.map((item) => `${item.name} ${figure(item)}`).join(', ');
}

/** As in "GARCH 20.4; DCC t 20.1": an item's score, and then the lowest score among the other items. */
export function againstBest<Item extends { readonly name: string }>(
  item: Item,
  items: readonly Item[],
  score: (item: Item) => number,
  text: (item: Item) => string,
): string {
  const rival = items.filter((other) => other !== item).reduce((a, b) => (score(b) < score(a) ? b : a));
  return `${item.name} ${text(item)}; ${rival.name} ${text(rival)}`;
}

/**
 * The range of the values, as in "0.15 to 0.20". It is a single figure if both ends round to the same one.
 */
export function spanOf(values: readonly number[], digits: number): string {
  return [...new Set([Math.min(...values), Math.max(...values)].map((value) => fixed(value, digits)))].join(
    ' to ',
  );
}

/** The years of the data, as in "2014 to 2020". */
export function describeYears({ rows, dates }: MarketData): string {
  return dates ? `${dates[0].slice(0, 4)} to ${dates.at(-1)?.slice(0, 4)}` : `${count(rows)} rows`;
}

export function describeAssets({ assets }: MarketData): string {
  const names = assets.slice(0, NAMES_SHOWN).map(plain).join(', ');
  return assets.length > NAMES_SHOWN ? `${assets.length} assets: ${names} and others` : names;
}

export function describeSpan({ rows, dates, frequency }: MarketData): string {
  return `${count(rows)} ${frequency} returns${dates ? `, ${dates[0]} to ${dates.at(-1)}` : ''}`;
}
