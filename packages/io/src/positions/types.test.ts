import { INSTRUMENTS } from '@esg/core/internal';
import { expect, test } from 'vitest';
import { fieldNamedBy } from './headings.js';
import { parsePositions } from './parse-positions.js';

const wordsIn = (text = '') => text.split(/\s+/).filter(Boolean);

test.each(INSTRUMENTS)(
  'every spelling of $type is read as that type, or asks which is meant',
  async ({ type, spellings }) => {
    for (const word of [type, ...wordsIn(spellings)]) {
      const reading = parsePositions(new TextEncoder().encode(`type,factor,quantity,maturity\n${word},A,1,`));
      const owners = INSTRUMENTS.filter((other) => [other.type, ...wordsIn(other.spellings)].includes(word));
      if (owners.length > 1) await expect(reading).rejects.toThrow(/Say which/);
      else expect((await reading)[0].type, word).toBe(type);
    }
  },
);

test.each(INSTRUMENTS)('no heading of a field of $type means another field', ({ fields }) => {
  for (const [name, { headings }] of Object.entries(fields))
    for (const heading of [name, ...wordsIn(headings)])
      expect(fieldNamedBy(heading)?.field, heading).toBe(name);
});
