import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { esg } from '../../test/esg.js';
import { commands } from '../commands.js';
import { inFlags } from './in-flags.js';

test.each([
  ['Raise `maxFileMb`.', 'Raise --max-file-mb.'],
  ['`input: "prices"` or `conditions: ["VIX"]`', '--input prices or --condition VIX'],
  ['`curves: [{ currency: "JPY" }]`', '--par-curve JPY=FILE or --zero-curve JPY=FILE'],
  ['`constraint: "Cash<=0.05"` or `proxy: "A $=B"`', `--constraint "Cash<=0.05" or --proxy 'A $=B'`],
  ["Check the scenarios' `input`.", 'Check --scenario-input.'],
  ['"a `to` \\" `to`" needs `to`', '"a `to` \\" `to`" needs --to'],
])('%s', (message, expected) => expect(inFlags(message)).toBe(expected));

test('every option that a package names has a flag', async () => {
  const help = await Promise.all(commands.map(async ({ name }) => (await esg(name, '--help')).stdout));
  const root = new URL('../../../../packages/', import.meta.url);
  const messages = readdirSync(root)
    .filter((name) => name !== 'dev')
    .flatMap((name) =>
      readdirSync(new URL(`${name}/src`, root), { recursive: true })
        .filter((file) => /(?<!\.test)\.ts$/.test(file))
        .flatMap((file) => readFileSync(new URL(`${name}/src/${file}`, root), 'utf8').split('\n')),
    )
    .filter((line) => !/^\s*(\/\/|\/?\*)/.test(line));
  const named = messages.flatMap(
    (line) => line.match(/(?<=[ ('`]\\?)`[a-z][a-zA-Z.]*(?=\\?`[ .,;)]|: ["[\d])/g) ?? [],
  );
  expect(named.length).toBeGreaterThan(100);
  const flags = [...new Set(named)].map((option) => inFlags(`${option}\``).split(' ')[0]);
  expect(flags.filter((flag) => !help.join().includes(`${flag} `))).toEqual([]);
});
