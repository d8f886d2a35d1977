import { expect, test } from 'vitest';
import { apiBreaks } from './api-breaks.js';

const RELEASED = `
export type Code = 'A' | 'B';
export interface Options { level: number; seed?: number }
export interface Result { code: Code; value: number }
export interface Position { readonly type?: 'spot' | 'cash'; }
export const KEY: unique symbol;
export function run(options: Options): Result;`;

const breaks = (from, to) =>
  apiBreaks(
    ...[RELEASED, RELEASED.replace(from, to)].map(
      (code) => new Map([['@esg/a', `\`\`\`ts\n${code}\n\`\`\``]]),
    ),
  );

test('additions pass', () => {
  const grown = RELEASED.replace("'B'", "'B' | 'C'")
    .replace("'cash'", "'cash' | 'swap'")
    .replace('seed?', 'paths?: number; seed?')
    .replace('value:', 'error: number; value:')
    .replace('Options)', 'Options, more?: string)');
  expect(breaks(RELEASED, `${grown}\nexport function other(): void;`)).toEqual([]);
});

test.each([
  ['a function that is gone', 'function run', 'function go', 'run'],
  ['an option that is gone', '; seed?: number', '', 'Options'],
  ['an option that became required', 'seed?', 'seed', 'run'],
  ['a result of another type', 'value: number', 'value: string', 'Result'],
  ['a type of position that is gone', "'cash'", "'swap'", 'Position'],
  ['a code that is gone', "'A' | 'B'", "'A' | 'C'", 'Code'],
])('%s is a breaking change', (_, from, to, name) => {
  expect(breaks(from, to)).toContainEqual(expect.stringContaining(`@esg/a ${name}:`));
});
