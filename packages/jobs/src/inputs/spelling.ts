// Names in a request ignore case, and the output keeps the data's spelling.
import { EsgError, type Portfolio } from '@esg/core';
import { quote } from '@esg/core/authoring';
import type { WhatIf } from './what-if.js';

/** The one of `names` that differs from `typed` in case, or as BRK-B does from BRK.B. Without exactly one, `typed` stays. */
export function spelledAs(names: readonly string[], typed: string): string {
  // The parser of lists keeps no record of the spaces after a comma.
  const fold = (name: string): string =>
    name
      .normalize()
      .toLowerCase()
      .replace(/,\s*/g, ',')
      .replace(/[-./ ](?=[a-z]$)/, '.');
  const alike = names.includes(typed) ? [] : names.filter((name) => fold(name) === fold(typed));
  return alike.length === 1 ? alike[0] : typed;
}

function respelled<Value>(
  names: readonly string[],
  values: Readonly<Record<string, Value>> | undefined,
): Record<string, Value> | undefined {
  if (!values) return undefined;
  const entries = Object.entries(values).map(([name, value]) => [spelledAs(names, name), value] as const);
  const twice = entries.find(([name], at) => entries.findIndex(([other]) => other === name) < at);
  if (twice)
    throw new EsgError('INVALID_OPTION', `${quote(twice[0])} is named twice, in two spellings. Keep one.`);
  return Object.fromEntries(entries);
}

export function respelledBook(names: readonly string[], book: Portfolio): Portfolio {
  return { ...book, weights: respelled(names, book.weights), holdings: respelled(names, book.holdings) };
}

export function respelledWhatIf(names: readonly string[], { given, shock, drift, view }: WhatIf): WhatIf {
  return {
    given: respelled(names, given),
    shock: respelled(names, shock),
    drift: respelled(names, drift),
    view: view?.map((one) => ({ ...one, asset: spelledAs(names, one.asset) })),
  };
}
