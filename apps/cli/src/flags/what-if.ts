import type { Given, Reweighted, View } from '@esg/core';
import { type Command, InvalidArgumentError } from 'commander';
import { count } from '../terminal/format.js';
import { decimal, fraction, list, namedNumbers, namedQuantities } from './values.js';

export interface WhatIfFlags {
  readonly given?: Given;
  readonly shock?: Readonly<Record<string, number>>;
  readonly drift?: Readonly<Record<string, number>>;
  readonly view?: readonly View[];
}

export function addWhatIfFlags(command: Command): Command {
  return command
    .optionsGroup('What if:')
    .option(
      '--given <VIX=40>',
      'hold a condition at a level, or lead it along a path: VIX=40,35,30',
      givenLevels,
    )
    .option(
      '--shock <A=-0.1>',
      'start after a day with these moves; other series follow as they have before',
      namedNumbers,
    )
    .option('--drift <A=0.06>', "expected returns a year, in place of the model's own", namedNumbers)
    .option(
      '--view <view>',
      'reweight paths to a belief about the return over the horizon: mean:A=-0.02, volatility:A=0.08 or tail:A@-0.1=0.05 (repeatable)',
      view,
    )
    .optionsGroup('Options:');
}

/** A number without a name continues the path before it. */
function givenLevels(text: string, earlier: Given = {}): Given {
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
  if (new Set(all.map(([name]) => name)).size < all.length)
    throw new InvalidArgumentError('A condition is named twice.');
  return Object.fromEntries(all);
}

function view(text: string, earlier: readonly View[] = []): View[] {
  const [, on, asset, value] = /^(mean|volatility):(.+)=([^=]+)$/.exec(text) ?? [];
  if (on === 'mean' || on === 'volatility') return [...earlier, { on, asset, value: fraction(value) }];
  const tail = /^tail:(.+)@([^@=]+)=([^=]+)$/.exec(text);
  if (tail)
    return [...earlier, { on: 'tail', asset: tail[1], below: fraction(tail[2]), value: fraction(tail[3]) }];
  throw new InvalidArgumentError(
    'Write mean:ASSET=RETURN, volatility:ASSET=SD or tail:ASSET@RETURN=PROBABILITY.',
  );
}

/** The factors that the flags name, which the model must hold even if the book does not. */
export function whatIfNames({ shock = {}, drift = {}, view: views = [] }: WhatIfFlags): string[] {
  return [...Object.keys(shock), ...Object.keys(drift), ...views.map(({ asset }) => asset)];
}

/** The flags as they would be typed, so that a what-if figure cannot pass for a plain one. */
export function whatIfText({ given, shock, drift, view: views = [] }: WhatIfFlags): string | null {
  const named = Object.entries({ given, shock, drift }).flatMap(([flag, values]) =>
    values
      ? [
          `--${flag} ${Object.entries(values)
            .map(([name, value]) => `${name}=${value}`)
            .join()}`,
        ]
      : [],
  );
  const viewed = views.map(
    (one) => `--view ${one.on}:${one.asset}${one.on === 'tail' ? `@${one.below}` : ''}=${one.value}`,
  );
  return [...named, ...viewed].join(' ') || null;
}

export function whatIfLines(flags: WhatIfFlags, effect?: ViewSummary | null): string[] {
  const text = whatIfText(flags);
  if (text === null) return [];
  if (!effect) return [`What if: ${text}`];
  return [
    `What if: ${text}`,
    `The views are met by bounded weights on the same paths, of at most ${effect.largestWeight.toFixed(1)} times, ` +
      `which leave ${count(Math.round(effect.effectiveScenarios))} effective scenarios.`,
  ];
}

type ViewSummary = Pick<Reweighted, 'effectiveScenarios' | 'largestWeight' | 'method'>;

/** The same for JSON. */
export function whatIfRecord(
  { given, shock, drift, view: views }: WhatIfFlags,
  effect?: ViewSummary | null,
): object {
  const isPlain = !(given || shock || drift || views);
  return {
    whatIf: isPlain ? null : { given, shock, drift, views },
    effectiveScenarios: effect?.effectiveScenarios,
    viewMethod: effect?.method,
    largestWeight: effect?.largestWeight,
  };
}
