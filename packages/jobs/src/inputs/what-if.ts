import type { Given, Reweighted, View } from '@esg/core';
import * as v from 'valibot';
import type { OptionNamer } from '../option-names.js';
import { field, grouped, type Kind, type Settings } from '../request/field.js';
import { listed, type OneOrMany, oneOrMany, shares, textsOf } from '../request/kinds.js';
import { badValue, decimal, fraction, list, namedQuantities } from '../request/text.js';

const levelsOrPaths: Kind<Given | OneOrMany<string>, Given> = {
  schema: v.union([oneOrMany(v.string()), v.record(v.string(), oneOrMany(v.number()))]),
  expected: 'a level or a path for each condition, such as {"VIX": [40, 35]} or "VIX=40,35"',
  repeat: 'list',
  read: (value) => textsOf(value).reduce<Given>((earlier, text) => givenLevels(text, earlier), {}),
};

const onAsset = { asset: v.string(), value: v.number() };
const views: Kind<OneOrMany<string | View>, View[]> = {
  schema: oneOrMany<string | View>(
    v.union([
      v.string(),
      v.strictObject({ on: v.literal('mean'), ...onAsset }),
      v.strictObject({ on: v.literal('volatility'), ...onAsset }),
      v.strictObject({ on: v.literal('tail'), below: v.number(), ...onAsset }),
    ]),
  ),
  expected: 'mean:ASSET=RETURN, volatility:ASSET=SD or tail:ASSET@RETURN=PROBABILITY',
  repeat: 'list',
  read: (value) => listed(value).map((one) => (typeof one === 'string' ? viewOf(one) : one)),
};

export const WHAT_IF_FIELDS = grouped('What if:', {
  given: field(
    levelsOrPaths,
    '<VIX=40>',
    'hold a condition at a level, or give it a path such as VIX=40,35,30',
  ),
  shock: field(
    shares,
    '<A=-0.1>',
    'start after a day with these moves; other series move by their historical relation to these',
  ),
  drift: field(shares, '<A=0.06>', "annual expected returns, in place of the model's own"),
  view: field(
    views,
    '<view>',
    'reweight the paths to match a belief about the return over the horizon: mean:A=-0.02, volatility:A=0.08 or tail:A@-0.1=0.05 (repeatable)',
  ),
});

export type WhatIf = Partial<Settings<typeof WHAT_IF_FIELDS>>;

/** A number without a name continues the path before it. */
function givenLevels(text: string, earlier: Given): Given {
  const paths: [string, number[]][] = [];
  for (const item of list(text)) {
    const last = paths.at(-1);
    if (last && !item.includes('=')) last[1].push(decimal(item));
    else
      paths.push(
        ...Object.entries(namedQuantities(item)).map(([name, level]): [string, number[]] => [name, [level]]),
      );
  }
  const all = [...Object.entries(earlier), ...paths];
  if (new Set(all.map(([name]) => name)).size < all.length) throw badValue('A condition is named twice.');
  return Object.fromEntries(all);
}

function viewOf(text: string): View {
  const [, on, asset, value] = /^(mean|volatility):(.+)=([^=]+)$/.exec(text) ?? [];
  if (on === 'mean' || on === 'volatility') return { on, asset, value: fraction(value) };
  const tail = /^tail:(.+)@([^@=]+)=([^=]+)$/.exec(text);
  if (tail) return { on: 'tail', asset: tail[1], below: fraction(tail[2]), value: fraction(tail[3]) };
  throw badValue(`Write ${views.expected}.`);
}

/** The factors that the settings name, which the model must hold even if the book does not. */
export function whatIfNames({ shock = {}, drift = {}, view = [] }: WhatIf): string[] {
  return [...Object.keys(shock), ...Object.keys(drift), ...view.map(({ asset }) => asset)];
}

/**
 * The what-if settings as they would be typed. They are shown so that a what-if figure is not mistaken for a
 * plain one.
 */
export function whatIfText({ given, shock, drift, view = [] }: WhatIf, name: OptionNamer): string | null {
  const pairs = (values: object): string =>
    Object.entries(values)
      .map((pair) => pair.join('='))
      .join();
  const named = Object.entries({ given, shock, drift }).flatMap(([key, values]) =>
    values ? [name(key, `"${pairs(values)}"`)] : [],
  );
  const viewed = view.map((one) =>
    name('view', `"${one.on}:${one.asset}${one.on === 'tail' ? `@${one.below}` : ''}=${one.value}"`),
  );
  return [...named, ...viewed].join(' ') || null;
}

export type ViewSummary = Pick<Reweighted, 'effectiveScenarios' | 'largestWeight' | 'method'>;

interface WhatIfRecord extends Partial<Omit<ViewSummary, 'method'>> {
  readonly whatIf: (Omit<WhatIf, 'view'> & { readonly views?: readonly View[] }) | null;
  readonly viewMethod?: ViewSummary['method'];
}

/** The what-if settings as keys of a result. */
export function whatIfRecord(
  { given, shock, drift, view }: WhatIf,
  effect?: ViewSummary | null,
): WhatIfRecord {
  return {
    whatIf: given || shock || drift || view ? { given, shock, drift, views: view } : null,
    effectiveScenarios: effect?.effectiveScenarios,
    viewMethod: effect?.method,
    largestWeight: effect?.largestWeight,
  };
}
