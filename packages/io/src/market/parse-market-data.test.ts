import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { csv, read, refusal, summary, weekdays } from '../../test/reading.js';

const close = (values) => values.map((value) => expect.closeTo(value, 12));
const days = weekdays(70);

describe('several files', () => {
  const bars = (closes, dates) => csv({ Open: closes, High: closes, Low: closes, Close: closes }, dates);
  const files = {
    'in/^GSPC.csv': bars([100, 110, 121, 133.1]),
    'VIX_History.csv': bars([20, 22, 23, 24], [days[0], days[2], days[3], days[4]]),
  };

  test('are joined by date, and returns are taken after the join', async () => {
    const { data, warnings } = await read(files, { conditions: ['VIX'], missing: 'drop' });
    expect(data).toMatchObject({ assets: ['^GSPC'], conditions: ['VIX'], dates: [days[2], days[3]] });
    expect([...data.returns]).toEqual(close([Math.log(1.21), Math.log(1.1)]));
    expect([...data.conditionValues]).toEqual([22, 23]);
    expect(warnings).toContainEqual(expect.stringMatching(/1 of 4 rows is dropped.*"VIX" in 1 row/));
  });

  test('a condition is filled from the past, and adds no dates', async () => {
    const { data } = await read(files, { conditions: ['VIX'], missing: 'fill' });
    expect(data.dates).toEqual(days.slice(1, 4));
    expect([...data.conditionValues]).toEqual([20, 22, 23]);
  });

  test.each([
    [
      { a: csv({ A: [1, 2] }), b: csv({ A: [1, 2] }) },
      {},
      'AMBIGUOUS_DATA',
      /"A" is shared by column 2 of "a" and column 2 of "b"/,
    ],
    [{ a: csv({ A: [1, 2] }), b: 'B\n1\n2' }, {}, 'INVALID_DATA', /"b" has no dates/],
    [
      { a: csv({ A: [1, 2] }), b: csv({ B: [1, 2] }, days.slice(5, 7)) },
      {},
      'INSUFFICIENT_DATA',
      /"A" ends on 2024-01-02, before "B" starts on 2024-01-08/,
    ],
    [files, { assets: ['Close'] }, 'AMBIGUOUS_DATA', /could mean any of "\^GSPC/],
    [files, { assets: ['SPX'] }, 'UNKNOWN_COLUMN', /"SPX".*"\^GSPC"/],
  ])('refusal %#', (content, options, code, message) =>
    expect(read(content, options)).rejects.toMatchObject(refusal(code, message)),
  );
});

describe('gaps', () => {
  const text = csv({ A: [10, 11, 12, 13, 14], B: [null, 5, null, 6, 7] });

  test('fill never reaches back before a series begins', async () => {
    expect(await summary(text, { missing: 'fill' })).toMatchObject({
      dates: days.slice(1, 5),
      prices: [11, 5, 12, 5, 13, 6, 14, 7],
    });
    const { data } = await read(text, { missing: 'fill', conditions: ['B'] });
    expect([data.previousDate, ...data.conditionValues]).toEqual([days[1], 5, 6, 7]);
  });

  test('a series that is not selected removes no rows', async () =>
    expect((await read(text, { assets: ['A'] })).data.rows).toBe(4));

  test('the series whose gaps remove most rows is named', async () => {
    const { warnings } = await read(csv({ A: [10, 11, 12, 13, 14], B: [null, null, null, 6, 7], C: [] }));
    expect(warnings).toEqual([
      expect.stringMatching(/without any value.*"C"/),
      expect.stringMatching(/3 of 5.*lost because of gaps in "B"/),
    ]);
    await expect(read(csv({ A: [10, 11, 12], B: [null, null, 7] }))).rejects.toMatchObject(
      refusal('INSUFFICIENT_DATA', /lost because of gaps in "B"/),
    );
  });

  test('a code for "missing" is not read as a return', async () => {
    const { data } = await read(csv({ A: [1, -99.99, -2] }), { input: 'log-returns', percent: true });
    expect([...data.returns]).toEqual([0.01, -0.02]);
  });
});

describe('a range of dates', () => {
  const text = csv({ WTI: [20, 21, 19, -37, 9, 13, 14], Brent: [30, 31, 29, 25, 20, 21, 22] });

  test('is on the dates of returns', async () => {
    expect(await summary(text, { assets: ['Brent'], from: days[2], to: days[3] })).toMatchObject({
      dates: days.slice(1, 4),
      prices: [31, 29, 25],
    });
  });

  test('a price below zero is refused, and the suggested remedies work', async () => {
    const ways = `"WTI" is -37 on ${days[3]}.*\`to: "${days[2]}"\`.*\`from: "${days[5]}"\`.*\`assets\`.*\`dropNonPositive\``;
    await expect(read(text)).rejects.toMatchObject(refusal('NON_POSITIVE_PRICE', ways));
    await expect(read(text, { from: days[4] })).rejects.toMatchObject({ code: 'NON_POSITIVE_PRICE' });
    expect((await read(text, { to: days[2] })).data.rows).toBe(2);
    expect((await read(text, { from: days[5] })).data.rows).toBe(2);
    expect((await read(text, { conditions: ['WTI'] })).data.rows).toBe(6);
    expect((await summary(text, { dropNonPositive: true, assets: ['WTI'] })).prices).toEqual([
      20, 21, 19, 9, 13, 14,
    ]);
  });

  test('a bad cell matters only where it is used', async () => {
    const dirty = csv({ A: [10, 'ten', 12, 13, 14, 'soon'] });
    expect((await read(dirty, { from: days[3], to: days[4] })).data.rows).toBe(2);
    await expect(read(dirty, { from: days[2], to: days[4] })).rejects.toMatchObject(
      refusal('INVALID_DATA', /"ten"/),
    );
  });

  test.each([
    [{ from: '2030-01-01' }, 'INSUFFICIENT_DATA', /2024-01-01 to 2024-01-09/],
    [{ from: '2024-1-1' }, 'INVALID_OPTION', /YYYY-MM-DD/],
    [{ from: days[3], to: days[1] }, 'INVALID_OPTION', /after/],
    [{ missing: 'zero' }, 'INVALID_OPTION', /"drop", "fill"/],
    [{ asset: ['WTI'] }, 'INVALID_OPTION', /no option "asset"/],
  ])('%j is refused', (options, code, message) =>
    expect(read(text, options)).rejects.toMatchObject(refusal(code, message)),
  );
});

describe('frequency', () => {
  const growing = days.map((_, i) => 100 * Math.exp(i / 100));

  test('weeks end on their last date, and conditions are those of that date', async () => {
    const { data } = await read(csv({ A: growing.slice(0, 15).with(9, null), V: days.map((_, i) => i) }), {
      frequency: 'weekly',
      conditions: ['V'],
    });
    expect(data).toMatchObject({
      frequency: 'weekly',
      previousDate: '2024-01-05',
      dates: ['2024-01-11', '2024-01-19'],
    });
    expect([...data.returns, ...data.conditionValues]).toEqual(close([0.04, 0.06, 8, 14]));
  });

  test('returns add up to the same months as their prices, and a partial month is flagged', async () => {
    for (const [values, input] of [
      [growing, 'prices'],
      [days.map(() => Math.expm1(0.01)), 'simple-returns'],
    ]) {
      const { data, warnings } = await read(csv({ A: values }), {
        frequency: 'monthly',
        input,
        from: '2024-03-01',
      });
      expect(data.dates).toEqual(['2024-03-29', '2024-04-05']);
      expect([...data.returns]).toEqual(close([0.21, 0.05]));
      expect(warnings).toContainEqual(expect.stringMatching(/last month ends early, on 2024-04-05/));
    }
  });

  test('a monthly file is labelled monthly, and cannot be made daily', async () => {
    const text = csv({ A: [10, 11, 12] }, ['2024-01', '2024-02', '2024-03']);
    expect((await read(text)).data).toMatchObject({
      frequency: 'monthly',
      dates: ['2024-02-29', '2024-03-31'],
    });
    await expect(read(text, { frequency: 'daily' })).rejects.toMatchObject(
      refusal('INVALID_OPTION', /days apart/),
    );
  });
});

describe('quarterly and annual rows', () => {
  const months = (count, step) =>
    Array.from({ length: count }, (_, i) => new Date(Date.UTC(2000, i * step, 1)).toISOString().slice(0, 10));
  const rising = (count) => Array.from({ length: count }, (_, i) => 100 * Math.exp(i / 100));

  test.each([
    [3, 'quarterly'],
    [12, 'annual'],
  ])('%i months apart are %s, even where monthly is asked for', async (step, frequency) => {
    const text = csv({ A: rising(9) }, months(9, step));
    expect(await read(text)).toMatchObject({ data: { frequency }, warnings: [] });
    expect(await read(text, { frequency: 'monthly' })).toMatchObject({
      data: { frequency },
      warningDetails: [{ code: 'FREQUENCY_CORRECTED' }],
    });
  });

  test('months are resampled to whole quarters and years', async () => {
    const text = csv({ A: rising(30) }, months(30, 1));
    const [quarters, years] = [
      await read(text, { frequency: 'quarterly' }),
      await read(text, { frequency: 'annual' }),
    ];
    expect([[...quarters.data.returns], quarters.warnings]).toEqual([close(Array(9).fill(0.03)), []]);
    expect([[...years.data.returns], years.warnings]).toEqual([
      close([0.12, 0.06]),
      [expect.stringMatching(/last year ends early/)],
    ]);
  });

  test('returns of 12% a row look like percent in days, and not in years', async () => {
    const returns = { A: [0.12, -0.1, 0.15, -0.11] };
    const heard = [];
    await read(csv(returns), { input: 'simple-returns', onWarningDetail: (warning) => heard.push(warning) });
    expect(heard).toMatchObject([{ code: 'RETURNS_IN_PERCENT', severity: 'severe' }]);
    expect((await read(csv(returns, months(4, 12)), { input: 'simple-returns' })).warnings).toEqual([]);
  });
});

describe('prices or returns', () => {
  const percents = [0.5, -1.2, 0.8, -0.3];
  const logs = percents.map((value) => value / 100);
  const simple = logs.map(Math.log1p);

  test.each([
    ['options', csv({ A: percents }), { input: 'log-returns', percent: true }, logs],
    ['percent signs', csv({ A: percents.map((value) => `${value}%`) }), {}, simple],
    [
      'percent signs and the option, divided once',
      csv({ A: percents.map((value) => `${value}%`) }),
      { input: 'log-returns', percent: true },
      logs,
    ],
    ['the heading', csv({ log_return: logs }), {}, logs],
    ['a note', `Simple returns\n${csv({ A: percents })}`, {}, simple],
  ])('is decided by %s', async (_, text, options, returns) => {
    const { data } = await read(text, options);
    expect([data.prices, ...data.returns]).toEqual([null, ...close(returns)]);
  });

  test.each([
    [
      'returns of unknown kind',
      { A: percents },
      /`input: "log-returns"` or `input: "simple-returns"`.*`percent`/,
    ],
    ['small positive numbers', { A: [0.01, 0.03, 0.002] }, /prices or returns.*`input:/],
    ['gross returns', { A: days.map((_, i) => 1 + logs[i % 4]) }, /prices or returns/],
    ['prices beside returns', { A: [100, 101, 99, 98], R: logs }, /prices \("A"\).*returns \("R"\)/],
  ])('%s are refused', (_, columns, message) =>
    expect(read(csv(columns))).rejects.toMatchObject(refusal('AMBIGUOUS_DATA', message)),
  );

  test('a forgotten `percent` is pointed out', async () => {
    expect((await read(csv({ A: percents }), { input: 'log-returns' })).warnings[0]).toMatch(/add `percent`/);
    await expect(read(csv({ A: percents }), { input: 'simple-returns' })).rejects.toMatchObject(
      refusal('NON_POSITIVE_PRICE', /`percent`/),
    );
  });
});

describe('warnings', () => {
  const calm = days.slice(0, 30).map((_, i) => 100 + (i % 3));

  test.each([
    [csv({ A: calm }, days.slice(0, 30).with(5, days[4])), /1 duplicate date: 2024-01-05.*differ/],
    [
      csv({ A: calm.map((price, i) => (i > 9 && i < 22 ? 103 : price)) }),
      /"A" for 11 rows ending on 2024-01-30/,
    ],
    [
      csv({ A: calm.map((price, i) => (i < 20 ? price : price / 4)) }),
      /splits.*"A" falls by a factor of 3.96 on 2024-01-29/,
    ],
    [
      csv({ A: calm, '^VIX': calm }),
      /"\^VIX" looks like a volatility index.*`conditions`/,
      { '^VIX': 'volatility' },
    ],
    [
      csv({ c: calm, h: calm.map((price) => price + 1), l: calm.map((price) => price - 1) }),
      /"h" and "l" look like the high and low/,
    ],
    [csv({ A: calm }, [...days.slice(0, 10), ...days.slice(50)]), /59 days up to 2024-03-11/],
    [csv({ A: calm }, days.slice(0, 30).with(5, days[6]).with(6, days[5])), /not in date order.*line 8/],
    [
      csv(
        { A: calm },
        days.slice(0, 30).map((day) => Date.parse(day) - 3_600_000),
      ),
      /local midnights stored in UTC/,
    ],
  ])('%#', async (text, message, roles = undefined) => {
    const heard = [];
    const { warnings } = await read(text, { roles, onWarning: (warning) => heard.push(warning) });
    expect([warnings, heard]).toEqual(Array(2).fill([expect.stringMatching(message)]));
  });

  test('the latest of several times in a day is used, whatever the order of the file', async () => {
    const text = csv({ A: [13, 12, 11, 10] }, [
      '2024-01-16 16:00',
      '2024-01-16 9:30',
      '2024-01-15 4:00 PM',
      '2024-01-15 9:30 AM',
    ]);
    expect((await summary(text)).prices).toEqual([11, 13]);
  });

  test('many conflicting dates are refused', () =>
    expect(
      read(
        csv(
          { A: calm },
          calm.map((_, i) => days[i >> 1]),
        ),
      ),
    ).rejects.toMatchObject(refusal('AMBIGUOUS_DATA', /duplicate dates/)));
});

test('the browser entry imports no module of Node', () => {
  const files = new Set([join(import.meta.dirname, '../browser.ts')]);
  for (const file of files) {
    const source = readFileSync(file, 'utf8');
    expect(source).not.toMatch(/'node:|\bBuffer\b|\bprocess\./);
    for (const [, path] of source.matchAll(/'(\.[./\w-]+)\.js'/g))
      files.add(join(dirname(file), `${path}.ts`));
  }
  expect(files).toContain(join(import.meta.dirname, '../formats/parquet.ts'));
});
