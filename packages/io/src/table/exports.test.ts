import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bars, encoded, lines } from '../../test/bars.js';
import { csv, read, refusal, summary, weekdays } from '../../test/reading.js';
import { codesOf, walk } from '../../test/series.js';

const days = bars();
const closes = { dates: days.map(({ date }) => date), prices: days.map(({ close }) => close) };
const table = (header, row, separator = ',', rows = days) =>
  lines([...(header ? [header.split(',')] : []), ...rows.map(row)], separator);
const ohlc = ({ open, high, low, close }) => [open, high, low, close];
const compact = (date) => date.replaceAll('-', '');
const roc = (date) => date.replace('2024', '113').replaceAll('-', '/');
const thousands = (value) => `"${value.toLocaleString('en')}"`;

const EXPORTS = {
  'MetaTrader 4': table('', (d) => [d.date.replaceAll('-', '.'), '00:00', ...ohlc(d), d.volume]),
  'MetaTrader 5': table(
    '<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<TICKVOL>,<VOL>,<SPREAD>',
    (d) => [d.date.replaceAll('-', '.'), '00:00:00', ...ohlc(d), d.volume, 0, 3],
    '\t',
  ),
  Stooq: table('<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT>', (d) => [
    ...['A.US', 'D', compact(d.date), '000000', ...ohlc(d), d.volume, 0],
  ]),
  'Finam without a header': table(
    '',
    (d) => ['SBER', 'D', compact(d.date), '000000', ...ohlc(d), d.volume],
    ';',
  ),
  Binance: table('', (d) => [
    d.time,
    ...ohlc(d),
    d.volume,
    d.time + 86_399_999,
    d.volume * 500,
    812,
    400,
    9e6,
    0,
  ]),
  Coinbase: JSON.stringify(
    days.map((d) => [d.time / 1000, d.low, d.high, d.open, d.close, d.volume / 7]).reverse(),
  ),
  Polygon: JSON.stringify({
    results: days.map((d) => ({
      v: d.volume,
      vw: d.average,
      o: d.open,
      c: d.close,
      h: d.high,
      l: d.low,
      t: d.time,
    })),
  }),
  Eastmoney: JSON.stringify({
    data: { klines: days.map((d) => [d.date, d.open, d.close, d.high, d.low].join()) },
  }),
  Naver: `[['날짜', '시가', '고가', '저가', '종가'],${days.map((d) => JSON.stringify([compact(d.date), ...ohlc(d)]))}]`,
  'headings in Thai': table('วันที่,ปิด,เปิด,สูง,ต่ำ,ปริมาณ', (d) => [
    d.date,
    d.close,
    d.open,
    d.high,
    d.low,
    d.volume,
  ]),
  'high, low and close alone': table('', (d) => [d.date, d.high, d.low, d.close]),
  'decimal commas': table('', (d) => [d.date, ...ohlc(d).map((x) => String(x).replace('.', ','))], ';'),
  'Yahoo Japan': encoded(
    table('日付,始値,高値,安値,終値,出来高,調整後終値', (d) => [
      ...[d.date.replace(/-0?(\d+)-0?(\d+)/, '年$1月$2日'), ...ohlc(d).map((x) => 2 * x), d.volume, d.close],
    ]),
    'shift_jis',
  ),
  NetEase: encoded(
    table(
      '日期,股票代码,名称,收盘价,最高价,最低价,开盘价,涨跌幅,成交量,总市值',
      (d) => [d.date, "'600000", '浦发银行', d.close, d.high, d.low, d.open, 'None', d.volume, d.close * 1e9],
      ',',
      days.toReversed(),
    ),
    'gbk',
  ),
  TWSE: encoded(
    `"113年01月 2330 台積電 各日成交資訊"\n${table(
      '日期,成交股數,成交金額,開盤價,最高價,最低價,收盤價,漲跌價差,成交筆數,',
      (d) => [
        ...[
          roc(d.date),
          thousands(d.volume),
          thousands(d.volume * 500),
          ...ohlc(d),
          'X0.00',
          thousands(6192),
          '',
        ],
      ],
    )}"說明:"\n`,
    'big5',
  ),
  'TWSE as JSON': JSON.stringify({
    stat: 'OK',
    fields: ['日期', '開盤價', '最高價', '最低價', '收盤價'],
    data: days.map((d) => [roc(d.date), ...ohlc(d).map(String)]),
  }),
  KRX: encoded(
    table('일자,종가,대비,등락률,시가,고가,저가,거래량', (d) => [
      ...[d.date.replace(/-(\d+)-(\d+)/, '년 $1월 $2일'), d.close, -3, -0.5, d.open, d.high, d.low, d.volume],
    ]),
    'euc-kr',
  ),
  'a Russian site': encoded(
    table('Дата,Цена,Откр.,Макс.,Мин.,Объём', (d) => [d.date, d.close, d.open, d.high, d.low, d.volume], ';'),
    'windows-1251',
  ),
  'Stooq in Polish': encoded(
    table('Data,Otwarcie,Najwyższy,Najniższy,Zamknięcie', (d) => [d.date, ...ohlc(d)]),
    'windows-1250',
  ),
};

describe('open-high-low-close files', () => {
  test.each(Object.keys(EXPORTS))('%s gives the close, with its highs and lows', async (name) => {
    expect(await summary(EXPORTS[name])).toMatchObject(closes);
    const { data, warnings } = await read(EXPORTS[name]);
    const [before, { high, low }] = days;
    expect(data.ranges[0]).toBeCloseTo(
      Math.log(Math.max(high, before.close) / Math.min(low, before.close)),
      12,
    );
    expect(warnings).toEqual([]);
  });

  test('the close is found in any order of columns and rows, however large the overnight moves are', () =>
    fc.assert(
      fc.asyncProperty(
        fc.shuffledSubarray(['open', 'high', 'low', 'close', 'average', 'volume'], { minLength: 6 }),
        fc.nat(1000),
        fc.constantFrom(0, 0.3, 1),
        fc.boolean(),
        async (keys, seed, gap, isNewestFirst) => {
          const rows = bars(150, seed, gap);
          const text = table(
            '',
            (d) => [d.date, ...keys.map((key) => d[key])],
            ',',
            isNewestFirst ? rows.toReversed() : rows,
          );
          expect((await summary(text)).prices).toEqual(rows.map(({ close }) => close));
        },
      ),
      { seed: 1, numRuns: 25 },
    ));

  test('an adjusted close without a heading is preferred to the close', async () => {
    const adjusted = days.map(({ close }, i) => Number((close * (i < 60 ? 0.98 : 1)).toFixed(4)));
    const text = table('', (d, i) => [d.date, ...ohlc(d), adjusted[i], d.volume]);
    expect((await summary(text)).prices).toEqual(adjusted);
    expect((await summary(text, { field: 'column5' })).prices).toEqual(closes.prices);
  });

  test('two assets side by side, or one under the other, keep their own', async () => {
    const other = bars(120, 2);
    const wide = table('Date,Ao,Ah,Al,Ac,Bo,Bh,Bl,Bc', (d, i) => [d.date, ...ohlc(d), ...ohlc(other[i])]);
    const long = lines([
      ['t', 'T', 'o', 'h', 'l', 'c'],
      ...days.flatMap((d, i) => [
        [d.date, 'Ac', ...ohlc(d)],
        [d.date, 'Bc', ...ohlc(other[i])],
      ]),
    ]);
    const prices = days.flatMap(({ close }, i) => [close, other[i].close]);
    for (const text of [wide, long])
      expect(await summary(text)).toMatchObject({ assets: ['Ac', 'Bc'], prices });
  });

  test('an open is not taken for the close', () =>
    expect(read(table('', (d) => [d.date, d.open, d.high, d.low]))).rejects.toMatchObject(
      refusal('AMBIGUOUS_DATA', /`field`/),
    ));

  test('bill rates that are one tick apart stay three tenors', async () => {
    const middle = days.map((_, i) => [0.03, 0.05, 0.04, 0.05][i % 4]);
    const bytes = encoded(
      csv({ '1M': middle.map(() => 0.03), '2M': middle, '3M': middle.map(() => 0.05) }),
      'windows-1252',
    );
    const { data } = await read({}, { curves: [{ file: { name: 'bills', bytes }, quote: 'par' }] });
    expect(data.assets).toEqual(['1M', '2M', '3M']);
  });

  test('shares that start from one base are not read as a high and low, however few their rows', async () => {
    for (let seed = 0; seed < 60; seed++) {
      const shares = ['AA', 'BB', 'CC', 'DD', 'EE', 'FF'].map((name, i) => [
        name,
        walk(10 + seed, 6 * seed + i),
      ]);
      expect((await summary(csv(Object.fromEntries(shares)))).assets).toHaveLength(6);
    }
  });

  test('three funds on one index stay three assets', async () => {
    const noisy = (level, seed) =>
      walk(120, seed, 0.0001).map((drift, i) => (level * drift * days[i].close) / 100);
    expect(
      (await summary(csv({ A: noisy(1, 1), B: noisy(1.01, 2), C: noisy(1.02, 3) }))).assets,
    ).toHaveLength(3);
  });
});

test('a volume is held only if it is named, and a very volatile price is not a volume', async () => {
  const [A, V] = [closes.prices, days.map(({ volume }) => volume)];
  expect((await summary(csv({ A, Volume: V }))).assets).toEqual(['A']);
  const { data, ...guessed } = await read(csv({ A, V }));
  expect([data.assets, codesOf(guessed)]).toEqual([['A'], ['VOLUME_LEFT_OUT']]);
  expect(codesOf(await read(csv({ A, Volume: V }), { assets: ['Volume'] }))).toContain('VOLUME_HELD');
  expect((await summary(csv({ A, B: walk(120, 3, 0.2).map((x) => 1000 * x) }))).assets).toEqual(['A', 'B']);
});

test.each([
  ['Date,Time,Close', ['00:00', '04:00', '20:00']],
  ['Date,Uhrzeit,Close', ['9:30 AM', '11:00 AM', '4:00 PM']],
  ['<DATE>,<TIME>,<CLOSE>', [93000, 110000, 184500]],
  ['Date,Hour,Close', [1, 9, 23]],
  ['Date,Time,Close', [0.25, 0.5, 0.75]],
  ['', ['093000', '110000', '184500']],
])('a column of times is part of the timestamp: %s %s', async (header, times) => {
  const rows = days.flatMap(({ date, close }) => times.map((time, i) => [date, time, close + (2 - i)]));
  for (const ordered of [rows, rows.toReversed()])
    expect(await summary(table(header, (row) => row, ',', ordered))).toMatchObject(closes);
});

test('bars of hours without a header are dated too', async () => {
  const volumes = bars(360, 2).map(({ volume }) => volume);
  const rows = days.flatMap((d) =>
    [6, 12, 18].map((hour) => ({ ...d, hour, last: d.close + (18 - hour), volume: volumes.pop() })),
  );
  const start = (d) => d.time + d.hour * 3_600_000;
  for (const row of [
    (d) => [start(d), d.last, d.volume, start(d) + 3_599_999, d.volume * 500],
    (d) => ['SBER', compact(d.date), 10_000 * d.hour, d.last],
  ])
    expect(await summary(table('', row, ',', rows))).toMatchObject(closes);
});

test.each([
  ['shift_jis', 'トヨタ自動車', '任天堂'],
  ['gbk', '贵州茅台', '中国平安'],
  ['big5', '台積電', '鴻海'],
  ['euc-kr', '삼성전자', '현대차'],
  ['windows-1251', 'Сбербанк', 'ГАЗПРОМ'],
  ['windows-1252', 'Société Générale', 'Münchener Rück'],
])('names alone show the code page %s', async (label, first, second) => {
  const text = csv({ [first]: walk(5), [second]: walk(5, 2) });
  expect((await summary(encoded(text, label))).assets).toEqual([first, second]);
});

describe('CRSP', () => {
  // A payout of 3% on day 40, a split on day 80, and a day with only quotes.
  const worth = walk(120);
  const prices = worth.map((value, i) => value * (i < 40 ? 1.03 : 1) * (i < 80 ? 2 : 1) * (i === 9 ? -1 : 1));
  const text = table('PERMNO,date,TICKER,PRC,VOL,RET,SHROUT', (d, i) => [
    ...[
      10001,
      compact(d.date),
      i < 50 ? 'OLD' : 'NEW',
      prices[i],
      d.volume,
      i ? worth[i] / worth[i - 1] - 1 : 'C',
      900,
    ],
  ]);

  test('prices follow the total return, under the last ticker', async () =>
    expect(await summary(text)).toMatchObject({
      assets: ['NEW'],
      prices: worth.map((x) => expect.closeTo(x, 8)),
    }));

  test('either column can be asked for', async () => {
    expect((await summary(text, { field: 'PRC' })).prices.slice(1)).toEqual(prices.slice(1).map(Math.abs));
    const { data } = await read(text, { input: 'simple-returns' });
    expect([...data.returns]).toEqual(
      worth.slice(1).map((x, i) => expect.closeTo(Math.log(x / worth[i]), 12)),
    );
  });
});

test('an index of total returns is preferred to the price beside it, and other assets stay', async () => {
  const index = closes.prices.map((close, i) => 3 * close * 1.0001 ** (i - 119));
  const { assets, prices } = await summary(
    csv({ Price: closes.prices, 'Total Return': index, B: walk(120) }),
  );
  expect([assets, prices[0]]).toEqual([['Price', 'B'], expect.closeTo(index[0] / 3, 8)]);
});

test("the Moscow Exchange's cursor under the table is not a data row", async () => {
  const text = `${table('BOARDID,TRADEDATE,SECID,CLOSE', (d) => ['TQBR', d.date, 'SBER', d.close], ';')}\nhistory.cursor\n\nINDEX;TOTAL;PAGESIZE\n0;120;100\n`;
  expect(await summary(text)).toMatchObject(closes);
});

describe('files that are not a price history', () => {
  const growth = walk(120).map((value, _, [first]) => value / first);
  test.each([
    ['Cumulative Return', (x) => x - 1],
    ['cum_ret', (x) => 100 * (x - 1)],
    ['CumulativeReturn', (x) => `${(100 * (x - 1)).toFixed(10)}%`],
    ['Cumulative log return', Math.log],
    ['Cumulative Return', (x) => x],
  ])('%s is the value of 1 invested', async (heading, write) =>
    expect((await summary(csv({ [heading]: growth.map(write) }))).prices).toEqual(
      growth.map((x) => expect.closeTo(x, 9)),
    ),
  );

  test('a risk-free return from zero, and a fund beside its units, are histories', async () => {
    const factors = csv({
      Mkt: growth.map((x, i) => 100 * (x / (growth[i - 1] ?? 1) - 1)),
      RF: growth.map((_, i) => i / 10_000),
    });
    expect((await read(`Made from the CRSP database\n${factors}`)).data.assets).toEqual(['Mkt', 'RF']);
    expect((await summary(csv({ Fund: growth, Units: walk(120, 2) }), { assets: ['Fund'] })).assets).toEqual([
      'Fund',
    ]);
  });

  test('a cumulative return without a heading is refused as one', () =>
    expect(read(csv({ Fund: growth.map((x) => x - 1) }))).rejects.toMatchObject(
      refusal('AMBIGUOUS_DATA', /cumulative return/),
    ));

  test.each([
    ['Symbol,Quantity,Last Price', (name, i) => [name, 10 + i, 200 - i]],
    ['Date,Ticker,Shares,Market Value', (name, i) => ['2024-01-31', name, 10 + i, 200 - i]],
    ['Name,Purchase date,Qty,Price', (name, i) => [name, days[i].date, 10 + i, 200 - i]],
    ['Symbol,Last,Bid', (name, i) => [name, 10 + i, 9 + i]],
  ])('the list %s is refused', (header, row) =>
    expect(read(table(header, row, ',', ['AA', 'BB', 'CC', 'DD']))).rejects.toMatchObject(
      refusal('INVALID_DATA', /not a history.*`positions`/),
    ),
  );
});

test.each([
  ['days since 1970', (date) => Date.parse(date) / 86_400_000],
  ['days since 1960', (date) => Date.parse(date) / 86_400_000 + 3653],
  ['yymmdd', (date) => compact(date).slice(2)],
  ['ddmmyy', (date) => date.slice(2).split('-').reverse().join('')],
  ['the years of Taiwan', (date) => roc(date).replaceAll('/', '')],
  ['a Japanese era', (date) => date.replace('2024', 'R6').replaceAll('-', '.')],
  ['midnights in Tokyo', (date) => new Date(`${date}T00:00+09:00`).toISOString()],
  ['midnights in India', (date) => Date.parse(`${date}T00:00+05:30`)],
  ['midnights in London', (date) => new Date(`${date}T00:00+0${date < '2024-04' ? 0 : 1}:00`).toISOString()],
  ['closes in New York', (date) => `${date}T21:00:00Z`],
])('reads dates as %s', async (_, write) =>
  expect(await summary(table('Date,A', (d) => [write(d.date), d.close]))).toMatchObject(closes),
);

test('a market that trades from Sunday to Thursday keeps its dates', async () => {
  const dates = weekdays(30, '2023-12-31');
  const text = csv(
    { A: walk(30) },
    dates.map((date) => `${date} 15:00:00+03:00`),
  );
  expect((await summary(text)).dates).toEqual(dates);
});

test("Shiller's 1871.1 is October", async () => {
  const { dates } = await summary('Date,P\n1871.08,4.79\n1871.09,4.84\n1871.1,4.59\n1871.11,4.64\n');
  expect(dates).toEqual(['1871-08-31', '1871-09-30', '1871-10-31', '1871-11-30']);
});

test.each(['', 'Unnamed: 0', '__index_level_0__'])(
  'the shuffled index "%s" is not an asset',
  async (heading) =>
    expect(
      await summary(table(`${heading},Date,A`, (d, i) => [1 + ((37 * i) % 200), d.date, d.close])),
    ).toMatchObject(closes),
);
