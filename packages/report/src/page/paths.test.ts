import fc from 'fast-check';
import { expect, it } from 'vitest';
import { withoutFolder, withoutFolders } from './paths.js';

it.each([
  ['esg risk /home/ann/a.csv --report=/tmp/out/r.html', 'esg risk a.csv --report=r.html'],
  ['esg demo --out /srv/ann/out --seed 2', 'esg demo --out out --seed 2'],
  ["esg risk '/home/Ann Lee/a.csv' --par-curve USD=/c.csv", "esg risk 'a.csv' --par-curve USD=c.csv"],
  ['/data/a.csv, C:\\Users\\Ann Lee\\b.csv, d:/x/c.csv', 'a.csv, b.csv, c.csv'],
  ['See /data/a.csv and EUR/USD.', 'See a.csv and EUR/USD.'],
  ['\\\\server\\share\\a.csv or file:///C:/x/b.csv', 'a.csv or b.csv'],
])('removes the folders from %s', (text, expected) => {
  expect(withoutFolders(text)).toBe(expected);
});

it.each([
  'data/a.csv',
  '"/ES" and /NQ, 1 / 2',
  'EUR/USD on 1/2/2020',
  'https://example.org/a/b.csv',
  'garch:variance=gjr/distribution=t',
])('leaves %s alone', (text) => {
  expect(withoutFolders(text)).toBe(text);
});

it('keeps only the name of any absolute path, bare or quoted in a message', () => {
  const folder = fc.string({ unit: fc.constantFrom(...`aZ9 .,'"=-é`), minLength: 1 });
  const root = fc.constantFrom(
    ['/', '/'],
    ['C:\\', '\\'],
    ['c:/', '/'],
    ['\\\\', '\\'],
    ['\\\\?\\D:\\', '\\'],
  );
  const property = fc.property(root, fc.array(folder), ([start, separator], folders) => {
    const path = start + [...folders, 'my file.csv'].join(separator);
    expect(withoutFolder(path)).toBe('my file.csv');
    expect(withoutFolders(`In ${JSON.stringify(path)}, row 3.`)).toBe('In "my file.csv", row 3.');
  });
  fc.assert(property, { seed: 1 });
});
