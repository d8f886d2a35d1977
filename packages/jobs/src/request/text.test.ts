import fc from 'fast-check';
import { expect, test } from 'vitest';
import { list, namedNumbers } from './text.js';

test('any names come back from a list of quoted names', () => {
  const name = fc.string({ unit: fc.constantFrom('a', ',', '"', '=', ' ', 'é'), minLength: 1 });
  fc.assert(
    fc.property(fc.array(name, { minLength: 1 }), (names) => {
      expect(list(names.map((text) => `"${text.replaceAll('"', '""')}"`).join(','))).toEqual(names);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('names may hold an equals sign or be a word of JavaScript', () => {
  expect(Object.entries(namedNumbers('CL=F=-1, __proto__=2,"a,b"=.5'))).toEqual([
    ['CL=F', -1],
    ['__proto__', 2],
    ['a,b', 0.5],
  ]);
  for (const text of ['A', 'A=', 'A=1,', 'A=1,A=2', 'A=0x10'])
    expect(() => namedNumbers(text), text).toThrow();
});
