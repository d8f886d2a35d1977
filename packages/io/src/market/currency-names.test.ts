import { expect, test } from 'vitest';
import { csv, read } from '../../test/reading.js';
import { codesOf, scaled, walk } from '../../test/series.js';

const [euro, yen] = [walk(40, 1).map((value) => value / 90), walk(40, 2)];
const cross = euro.map((value, row) => value * yen[row]);

test.each([
  ['JPY=X', 'USDJPY'],
  ['EUR=X', 'USDEUR'],
  ['EUR=', 'EURUSD'],
  ['CHF Curncy', 'USDCHF'],
  ['DEXUSEU', 'EURUSD'],
  ['DEXJPUS', 'USDJPY'],
  ['DEXCHUS', 'USDCNY'],
  ['DEXSZUS', 'USDCHF'],
  ['EXUSUK', 'GBPUSD'],
  ['EXR.D.USD.EUR.SP00.A', 'EURUSD'],
  ['EURCNH', 'EURCNH'],
  ['XAUUSD', 'XAUUSD'],
  ['DEXQQUS', undefined],
  ['ABC=X', undefined],
  ['EUR', undefined],
])('%s is the pair %s', async (name, expected) => {
  const pair = (await read(csv({ [name]: yen }))).data.factors?.[0].pair;
  expect(pair && pair.unit + pair.quote).toBe(expected);
});

test('a role without a pair takes that of the name, and the role of a price has none', async () => {
  const pairAs = async (role) =>
    (await read(csv({ DEXJPUS: yen }), { roles: { DEXJPUS: role } })).data.factors[0].pair;
  expect([await pairAs('exchange-rate'), await pairAs('price')]).toEqual([
    { unit: 'USD', quote: 'JPY' },
    undefined,
  ]);
});

test.each([
  ['agree', cross, false],
  ['are fixed at another hour', cross.map((value, row) => value * (row % 2 ? 1.005 : 0.995)), false],
  ['are inverted', cross.map((value) => 1 / value), true],
  ['part on the last day', scaled(cross, 1.03, 39), true],
  ['are always a little apart', scaled(cross, 1.015, 0), true],
])('cross rates that %s', async (_, EURJPY, isWarned) => {
  const file = csv({ DEXUSEU: euro, 'JPY=X': yen, EURJPY });
  // A column that contradicts a needed column causes the warning, even if it is not kept itself.
  for (const needed of [undefined, () => ({ factors: ['EURJPY'] })]) {
    const found = await read(file, { needed });
    expect(codesOf(found).includes('CROSS_RATES_DIFFER')).toBe(isWarned);
    const message = found.warnings.find((one) => one.includes('contradict')) ?? '';
    expect(['DEXUSEU', 'JPY=X', 'EURJPY'].every((name) => message.includes(name))).toBe(isWarned);
  }
});
