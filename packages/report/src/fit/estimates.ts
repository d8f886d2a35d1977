import type { FittedModel } from '@esg/core';
import { percentile } from '../charts/thin.js';
import { type Column, facts, folded, note, table } from '../page/blocks.js';
import { countOf, formatFixed, formatNumber } from '../page/format.js';
import { type Content, html } from '../page/html.js';

/** A longer list is laid out with one row for each asset, or folded away. */
const MOST_OPEN_ROWS = 24;
const MOST_ROWS = 500;
const MOST_COLUMNS = 14;

interface Split {
  /** The keys that belong to no one asset, or all if the list is short. */
  readonly shared: string[];
  readonly assets: readonly string[];
  /** What follows the asset's name in the other keys: `alpha1` of `SPX.alpha1`. */
  readonly names: string[];
}

function splitByAsset(keys: string[], assets: readonly string[]): Split {
  const known = new Set(assets);
  const names = new Set<string>();
  const shared = keys.filter((key) => {
    // Both an asset's name and what follows it may hold dots, as in `BP.L.state1.mu`.
    let dot = key.lastIndexOf('.');
    while (dot > 0 && !known.has(key.slice(0, dot))) dot = key.lastIndexOf('.', dot - 1);
    if (dot <= 0) return true;
    names.add(key.slice(dot + 1));
    return false;
  });
  const fits = keys.length > MOST_OPEN_ROWS && names.size <= MOST_COLUMNS;
  return fits ? { shared, assets, names: [...names] } : { shared: keys, assets, names: [] };
}

function longList(
  keys: readonly string[],
  noun: string,
  show: (keys: readonly string[]) => Content,
): Content {
  if (keys.length <= MOST_OPEN_ROWS) return keys.length > 0 && show(keys);
  const cut =
    keys.length > MOST_ROWS && note(`The first ${MOST_ROWS} are shown. esg fit --json prints them all.`);
  return folded(`All ${countOf(keys.length, noun)}`, [show(keys.slice(0, MOST_ROWS)), cut]);
}

/**
 * A table with one row for each asset. For many assets a summary comes first, and the rows are folded away.
 */
function assetTable(
  { assets, names }: Split,
  values: Readonly<Record<string, unknown>>,
  cell: (key: string) => Content,
): Content {
  if (names.length === 0) return null;
  const rows = longList(assets, 'asset', (shown) =>
    table(shown, [
      { heading: 'Asset', cell: (asset) => asset },
      ...names.map((name) => ({ heading: name, cell: (asset: string) => cell(`${asset}.${name}`) })),
    ]),
  );
  if (assets.length <= MOST_OPEN_ROWS) return rows;
  const ranges = names.flatMap((name) => {
    const numbers = assets
      .map((asset) => values[`${asset}.${name}`])
      .filter((value) => typeof value === 'number');
    return numbers.length > 0 ? [{ name, sorted: Float64Array.from(numbers).sort() }] : [];
  });
  const summary = table(ranges, [
    { heading: `Over ${countOf(assets.length, 'asset')}`, cell: ({ name }) => name },
    ...Object.entries({ Lowest: 0, Median: 0.5, Highest: 1 }).map(([heading, share]) => ({
      heading,
      cell: ({ sorted }: { sorted: Float64Array }) => formatNumber(percentile(sorted, share)),
    })),
  ]);
  return [summary, rows];
}

export function estimateTables({
  assets,
  parameters,
  standardErrors,
  robustStandardErrors,
}: FittedModel): Content {
  const keys = Object.keys(parameters);

  const columns: Column<string>[] = [
    { heading: 'Parameter', cell: (key) => key },
    { heading: 'Estimate', cell: (key) => formatNumber(parameters[key], 5) },
  ];
  const errors = robustStandardErrors ?? standardErrors;
  if (standardErrors)
    columns.push({ heading: 'Standard error', cell: (key) => formatNumber(standardErrors[key]) });
  if (robustStandardErrors)
    columns.push({ heading: 'Robust error', cell: (key) => formatNumber(robustStandardErrors[key]) });
  if (errors) {
    columns.push({
      heading: robustStandardErrors ? 'Robust t ratio' : 't ratio',
      cell: (key) => formatFixed(errors[key] ? parameters[key] / errors[key] : null, 2),
    });
  }
  const split = splitByAsset(keys, assets);
  const withError = (key: string): Content => [
    formatNumber(parameters[key]),
    errors && html`<small>(${formatNumber(errors[key], 2)})</small>`,
  ];
  return [
    longList(split.shared, 'estimate', (shown) => table(shown, columns)),
    assetTable(split, parameters, withError),
    note([
      'Estimates are in the units of decimal log returns.',
      errors &&
        split.names.length > 0 &&
        ` Each asset's ${robustStandardErrors ? 'robust' : 'standard'} errors are in brackets.`,
      robustStandardErrors &&
        ' Robust errors hold even if the assumed distribution of the innovations is wrong.',
    ]),
  ];
}

export function detailTables({ assets, diagnostics: { details } }: FittedModel): Content {
  const split = splitByAsset(Object.keys(details), assets);
  const cell = (key: string): string => {
    const value = details[key];
    if (typeof value === 'boolean') return value ? 'yes' : 'no';
    return typeof value === 'string' ? value : formatNumber(value);
  };
  return [
    longList(split.shared, 'figure', (shown) => facts(shown.map((key) => [key, cell(key)]))),
    assetTable(split, details, cell),
  ];
}
