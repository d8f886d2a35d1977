import { describe, expect, test } from 'vitest';
import { read, refusal, summary } from '../../test/reading.js';

const dates = ['2024-01-15', '2024-01-16', '2024-01-17'];
const [a, b] = [
  [10.5, 11, 12.25],
  [200, 201.5, 199],
];
/** Three rows, with D, X and Y standing for the date and the two series. */
const rows = (pattern) =>
  dates
    .map(
      (date, i) => `${pattern.replace(/\b[DXYI]\b/g, (key) => ({ D: date, X: a[i], Y: b[i], I: i })[key])}\n`,
    )
    .join('');
const two = (assets = ['A', 'B']) => ({ assets, dates, prices: dates.flatMap((_, i) => [a[i], b[i]]) });
const one = (name) => ({ assets: [name], dates, prices: a });

describe('finds the table', () => {
  test.each([
    ['export details', `Exported,2024-02-01\nRows,3\nDate:,2024-02-01\n\ndate,A,B\n${rows('D,X,Y')}`],
    ['a dated title', `2024-02-01,Report 7\n\ndate,A,B\n${rows('D,X,Y')}`],
    ['a stray quote in the title', `"Prices\ndate,A,B\n${rows('D,X,Y')}the end"\n`],
    ['a separator line', `sep=;\ndate;A;B\n${rows('D;X;Y')}`],
    ['units under the names', `date,A,B\n,USD,EUR\n${rows('D,X,Y')}`],
    ['units under the names of a table without a date heading', `,A,B\n,(points),(%)\n${rows('D,X,Y')}`],
    ['a row of units with the date format', `date,A,B\nyyyy-mm-dd,Index,Punkte\n${rows('D,X,Y')}`],
    ['details under the names', `,A,B\nUnit,One,Thousand\nSource,Us,Them\n${rows('D,X,Y')}`],
    ['each line in quotes', `"date,A,B"\n${rows('"D,X,Y"')}`],
    ['timestamps under an unknown heading', `A,B,t\n${rows('X,Y,D').replace(/2024-.*/g, Date.parse)}`],
    ['groups over the names', `,Equities,\ndate,A,B\n${rows('D,X,Y')}`],
    ['the date heading on a row of its own', `Ticker,A,B\nDate,,\n${rows('D,X,Y')}`],
    ['a total and a note below', `date,A,B\n${rows('D,X,Y')}Total,33.75,600.5\n\nSource: us\n`],
    ['a repeated header', `date,A,B\n${rows('D,X,Y').replace('\n', '\ndate,A,B\n')}`],
    ['empty rows and columns', `,,,,\n,date,A,,B,\n${rows(',D,X,,Y,')},,,,\n`],
    ['row numbers and a column of text', `,date,A,B,note\n${rows('I,D,X,Y,checked')}`],
    ["R's row names", `"A" "B"\n${rows('"D" X Y')}`],
    ['aligned columns', `date         A     B\n${rows('D   X   Y')}`],
    ['a Markdown table', `| date | A | B |\n|---|---:|---:|\n${rows('| D | X | Y |')}`],
    ['parts of the date beside it', `date,year,month,A,B\n${rows('D,2024,1,X,Y')}`],
    ['a ticker in two spellings', `date,ticker,value\n${rows('D,A,X\nD,B,Y').replace('16,A', '16,a')}`],
    ['a column of expiry dates', `Expiry,Trade Date,A,B\n${rows('2024-03-15,D,X,Y')}`],
    ['dates that run across', `name,${dates}\nA,${a}\nB,${b}\n`],
    ['dates in three columns', `Year,Month,Day,A,B\n${rows('D,X,Y').replaceAll('-', ',')}`],
    [
      'fields over tickers',
      `Price,Close,Close,Volume,Volume\nTicker,A,B,A,B\nDate,,,,\n${rows('D,X,Y,5,6')}`,
    ],
    ['merged tickers over fields', `,A,,B,\nDate,Open,Close,Open,Close\n${rows('D,1,X,2,Y')}`],
    [
      'tickers over a terminal field',
      `Start Date,1/15/2024\nEnd Date,\n\n,A,B\n,Last Price,Last Price\nDates,PX_LAST,PX_LAST\n${rows('D,X,Y')}`,
    ],
    [
      'tickers in the headings',
      `Index,A.Open,A.Close,A.Adjusted,B.Open,B.Close,B.Adjusted\n${rows('D,1,2,X,3,4,Y')}`,
    ],
    ['fields before tickers', `date,Close_A,Volume_A,Close_B,Volume_B\n${rows('D,X,5,Y,6')}`],
    ['a long table', `date,ticker,value\n${rows('D,A,X\nD,B,Y')}`],
    [
      'a long table with other headings',
      `Sektor;Papier;Datum;Betrag\n${rows('Öl;A;D;X')}${rows('Öl;B;D;Y')}`,
    ],
    [
      'a long table of bars',
      `symbol,date,open,high,low,close,volume\n${rows('A,D,1,2,1,X,9\nB,D,1,2,1,Y,9')}`,
    ],
  ])('%s', async (_, text) => {
    expect(await summary(text)).toEqual(two());
    expect((await read(text)).warnings).toEqual([]);
  });

  test('without a header', async () =>
    expect(await summary(rows('D,X,Y'))).toEqual(two(['column2', 'column3'])));
  test('with numbers for names', async () =>
    expect(await summary(`,7203,6758\n${rows('D,X,Y')}`)).toEqual(two(['7203', '6758'])));
  test('with numbers for tickers', async () =>
    expect(await summary(`date,permno,prc\n${rows('D,14593,X\nD,10107,Y')}`)).toEqual(
      two(['14593', '10107']),
    ));
  test('with tickers that spell fields', async () =>
    expect(await summary(`date,LOW,OPEN\n${rows('D,X,Y')}`)).toEqual(two(['LOW', 'OPEN'])));

  test('with several such tickers in a panel', async () => {
    const names = ['A', 'NAV', 'B', 'LOW', 'C', 'OPEN', 'E', 'F'];
    expect((await summary(`date,${names}\n${rows(`D${',X'.repeat(8)}`)}`)).assets).toEqual(names);
  });
  test('with prices that look like date serials under "Data"', async () =>
    expect((await summary(`date,Data\n${rows('D,38000')}`)).assets).toEqual(['Data']));

  test('side by side, each series keeps its own dates', async () => {
    const text =
      'A,,,B,\nDate,PX_LAST,,Date,PX_LAST\n2024-01-12,9,,2024-01-15,200\n2024-01-15,10.5,,2024-01-16,201.5\n2024-01-16,11,,2024-01-17,199\n2024-01-17,12.25,,,\n';
    expect(await summary(text)).toEqual(two());
  });

  test('a second table is not read as more rows', async () => {
    const text = `,A,B\n${rows('D,X,Y')}\nEqual weighted\n,A,B\n${rows('D,Y,X')}`;
    expect(await summary(text)).toEqual(two());
    expect((await read(text)).warnings).toEqual([expect.stringMatching(/second table from line 7/)]);
  });

  test('a row that was cut short is left out', async () => {
    const text = `date,A,B\n${rows('D,X,Y')}2024-01-18,1`;
    expect(await summary(text, { assets: ['A'] })).toEqual(one('A'));
    expect((await read(text)).warnings).toEqual([expect.stringMatching(/too few cells.*line 5/)]);
  });
});

describe('the price of an open-high-low-close file', () => {
  test.each([
    ['Date,Open,High,Low,Close,Adj Close,Volume', 'D,1,2,1,Y,X,9', 'Adj Close'],
    ['Date,Open,High,Low,Close,Adj Close', 'D,1,2,1,X,', 'Close'],
    ['Datum,Erster,Hoch,Tief,Schlusskurs,Stuecke,Volumen', 'D,1,2,1,X,8,9', 'Schlusskurs'],
    ['Date,Dernier,Ouv., Plus Haut,Plus Bas,Vol.,Variation %', 'D,X,1,2,1,9K,1%', 'Dernier'],
    ['Data,Otwarcie,Najwyzszy,Najnizszy,Zamkniecie,Wolumen', 'D,1,2,1,X,9', 'Zamkniecie'],
    [
      'Date,Prev Close,Open Price,High Price,Low Price,Last Price,Close Price,Trades',
      'D,1,1,2,1,Y,X,9',
      'Close Price',
    ],
    ['timestamp,1. open,2. high,3. low,4. close,5. adjusted close', 'D,1,2,1,Y,X', '5. adjusted close'],
    ['Date,Open (USD),High (USD),Low (USD),Close (USD),Volume', 'D,1,2,1,X,9', 'Close (USD)'],
    [
      '<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>',
      'AA.US,day,D,000000,1,2,1,X,9',
      'AA.US',
    ],
  ])('%s', async (header, pattern, name) =>
    expect(await summary(`${header}\n${rows(pattern)}`)).toEqual(one(name)),
  );

  test('can be another column', async () => {
    const text = `Date,Open,High,Low,Close,Adj Close\n${rows('D,1,2,1,X,Y')}`;
    expect(await summary(text, { field: 'close' })).toEqual(one('Close'));
    expect(await summary(text, { assets: ['Close'] })).toEqual(one('Close'));
  });

  test.each([
    ['the close has an unknown heading', `Date,Open,High,Low,Finish\n${rows('D,1,2,1,X')}`, one('Finish')],
    ['a long table has two unknown values', `date,ticker,Start,Finish\n${rows('D,A,1,X\nD,B,2,Y')}`, two()],
  ])('is asked for when %s', async (_, text, expected) => {
    await expect(read(text)).rejects.toMatchObject(refusal('AMBIGUOUS_DATA', /`field`/));
    expect(await summary(text, { field: 'Finish' })).toEqual(expected);
  });
});

describe('formats are decided from the whole file', () => {
  test('a late date decides the order', async () => {
    expect((await summary('date,A\n11/01/2024,1\n12/01/2024,2\n13/01/2024,3')).dates[0]).toBe('2024-01-11');
    expect((await summary('date,A\n01/11/2024,1\n01/12/2024,2\n01/13/2024,3')).dates[0]).toBe('2024-01-11');
  });

  test('otherwise the order is asked for', async () => {
    const text = 'date,A\n01/02/2024,1\n02/02/2024,2\n';
    await expect(read(text)).rejects.toMatchObject(
      refusal('AMBIGUOUS_DATA', /line 2.*2024-02-01 or 2024-01-02.*`dateOrder:/),
    );
    expect((await summary(text, { dateOrder: 'mdy' })).dates).toEqual(['2024-01-02', '2024-02-02']);
    expect((await summary(text, { dateOrder: 'dmy' })).dates).toEqual(['2024-02-01', '2024-02-02']);
  });

  test('a two-digit year may come first', async () => {
    expect((await summary('date,A\n24-01-15,1\n24-01-16,2\n24-01-17,3')).dates).toEqual(dates);
  });

  test('another cell or column decides the decimal mark', async () => {
    expect((await summary('date;A\n2024-01-15;1.234\n2024-01-16;1.235,5')).prices).toEqual([1234, 1235.5]);
    expect((await summary('date;A;B\n2024-01-15;1.234;7,5\n2024-01-16;1.235;8')).prices).toEqual([
      1234, 7.5, 1235, 8,
    ]);
    expect((await summary('date;A;B\n2024-01-15;1.25;7,5\n2024-01-16;1.235;8,125')).prices).toEqual([
      1.25, 7.5, 1.235, 8.125,
    ]);
  });

  test.each([
    ['date,A\n2024-01-15,"1,234"\n2024-01-16,"1,235"', 'point', [1234, 1235]],
    ['date;A\n2024-01-15;1.234\n2024-01-16;1.235', 'point', [1.234, 1.235]],
    ['date,A\n2024-01-15,998\n2024-01-16,1.002', 'comma', [998, 1002]],
  ])('otherwise the mark is asked for: %j', async (text, decimal, prices) => {
    await expect(read(text)).rejects.toMatchObject(
      refusal('AMBIGUOUS_DATA', /`decimal: "point"` or `decimal: "comma"`/),
    );
    expect((await summary(text, { decimal })).prices).toEqual(prices);
  });
});

test.each([
  [
    'a word in a number',
    `date,A\n${rows('D,X').replace(',11', ',about 11')}`,
    /line 3: "about 11" in "A" is not a number/,
  ],
  [
    'a word in the first number',
    `date,A\n${rows('D,X').replace(',10', ',about 10')}`,
    /line 2: "about 10.5"/,
  ],
  ['a mistyped first date', `date,A\n${rows('D,X').replace('01-15', '01-1S')}`, /line 2.*not a date/],
  [
    'a second decimal mark',
    `date;A\n${rows('D;X').replace(';11', ';11,5')}`,
    /line 3: "11,5".*decimal point/,
  ],
  [
    'an impossible date',
    `date,A\n${rows('D,X').replace('01-16', '02-30')}`,
    /line 3: "2024-02-30" is not a date/,
  ],
  ['an impossible last date', `date,A\n${rows('D,X').replace('01-17', '01-32')}`, /line 4/],
  ['a missing date', `date,A\n${rows('D,X').replace('2024-01-16', '')}`, /line 3: the date is missing/],
  ['mixed date orders', 'date,A\n13/01/2024,1\n01/14/2024,2', /mixes date formats/],
  ['dates without a year', 'date,A\n15 Jan,1\n16 Jan,2', /"15 Jan".*not a date/],
  [
    'unquoted thousands',
    'date,A,B\n2024-01-15,999.5,7\n2024-01-16,1,002.5,8\n2024-01-17,998,9',
    /line 3: there are 4 cells for 3 columns/,
  ],
  ['unquoted decimal commas', 'date,A\n2024-01-15,10,5\n2024-01-16,11,25', /line 2: there are 3 cells/],
])('refuses %s', (_, text, message) =>
  expect(read(text)).rejects.toMatchObject(refusal('INVALID_DATA', message)),
);

describe('undated files are read in row order', () => {
  test.each([
    ['one column', 'A\n10.5\n11\n12.25\n'],
    ['one column with decimal commas', 'A\n10,5\n11\n12,25\n'],
    ['row numbers', `"","A"\n${rows('"I",X')}`],
    ['a title and a total', `Our prices\n\nday,A\n${rows('I,X')}Total,33.75\n`],
  ])('%s', async (_, text) => expect(await summary(text)).toEqual({ ...one('A'), dates: null }));

  test('prices of the size of date serials stay prices', async () => {
    expect(await summary('A,B\n45300,1\n45310,2\n45290,3\n')).toMatchObject({
      assets: ['A', 'B'],
      dates: null,
    });
  });
});
