import { RandomStream } from '@esg/core';
import { roleOf, volatilityConditions } from '@esg/core/authoring';
import { expect, test } from 'vitest';
import { csv, read, refusal } from '../../test/reading.js';
import { walk } from '../../test/series.js';

const ROWS = 600;
const fund = walk(ROWS, 1);
const random = new RandomStream(2);
let deviation = 0;
/** A series that reverts to 20 with a half-life of two weeks, and moves by 6% a day. */
const index = fund.map(() => {
  deviation = 0.93 * deviation + 0.06 * random.normal();
  return 20 * Math.exp(deviation);
});
const futures = walk(ROWS, 3, 0.04).map((price, row) => price * Math.exp(-0.01 * row));
const guesses = ({ warningDetails }) => warningDetails.filter(({ code }) => code === 'ROLE_GUESSED');

test.each([
  ['VIX', index, 'volatility', 'info'],
  ['implied vol', index, 'volatility', 'warning'],
  ['VXEEM', index, 'volatility', 'warning'],
  ['VXUS', fund, 'price'],
  ['Volvo', fund, 'price'],
  ['Low Vol', fund, 'price'],
  ['VIXY', futures, 'price'],
  ['VIX total return', fund.map((price) => 100 * price), 'price'],
  ['EURUSD=X', fund, 'exchange-rate', 'info'],
  ['BTCUSD', fund, 'exchange-rate', 'warning'],
  ['NASDAQ', fund, 'price'],
  ['EUROPE', fund, 'price'],
])(
  'the role of %s follows its name and its values, and a guess is reported',
  async (name, values, role, severity) => {
    const found = await read(csv({ [name]: values }));
    expect(roleOf(found.data, 0)).toBe(role);
    const message = expect.stringContaining(`\`roles: {"${name}":"price"}\``);
    expect(guesses(found)).toEqual(severity ? [{ code: 'ROLE_GUESSED', severity, message }] : []);
  },
);

test('a declared role replaces the guess, and the options for rates and inflation', async () => {
  const text = csv({ VIX: index, Fear: index, FX: fund, OAS: index, CPI: fund });
  const roles = { vix: 'price', Fear: 'volatility', FX: 'EUR/USD', OAS: 'spread', CPI: 'price index' };
  const found = await read(text, { conditions: ['Fear'], roles, ratesIn: 'bp' });
  expect(Object.fromEntries(found.data.assets.map((name, at) => [name, found.data.factors[at]]))).toEqual({
    VIX: { kind: 'price', role: 'price' },
    FX: { kind: 'price', role: 'exchange-rate', pair: { unit: 'EUR', quote: 'USD' } },
    CPI: { kind: 'inflation' },
    OAS: { kind: 'rate', role: 'spread' },
  });
  expect(found.data.prices.at(-1)).toBeCloseTo(index.at(-1) / 1e4, 12);
  expect([volatilityConditions(found.data), guesses(found)]).toEqual([['Fear'], []]);
});

test('a condition that only sounds like a volatility index is not one, and the reader says so', async () => {
  const found = await read(csv({ A: futures, VXUS: fund }), { conditions: ['VXUS'] });
  expect(volatilityConditions(found.data)).toEqual([]);
  expect(guesses(found)[0].message).toContain('`roles: {"VXUS":"volatility"}`');
});

test.each([
  [{ roles: { A: 'spreed' } }, 'INVALID_OPTION', /"exchange-rate".*"spreed"/],
  [{ roles: { C: 'price' } }, 'UNKNOWN_COLUMN', /"C".*"A", "B"/],
  [{ roles: { B: 'price' }, rates: ['B'] }, 'INVALID_OPTION', /"B" has the role "price", but `rates`/],
  [{ roles: { A: 'price-index' }, inflation: 'B' }, 'INVALID_OPTION', /only one/],
  [{ roles: ['A'] }, 'INVALID_OPTION', /an object/],
])('refuses %j', (options, code, message) =>
  expect(read(csv({ A: fund, B: index }), options)).rejects.toMatchObject(refusal(code, message)),
);
