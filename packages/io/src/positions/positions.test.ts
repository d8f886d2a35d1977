import { RandomStream } from '@esg/core';
import { describe, expect, test } from 'vitest';
import { xlsx } from '../../test/archives.js';
import { bytesOf, refusal } from '../../test/reading.js';
import { parsePositions } from '../browser.js';

async function read(content, options = {}) {
  const codes = [];
  const positions = await parsePositions(bytesOf(content), {
    ...options,
    onWarningDetail: ({ code }) => codes.push(code),
  });
  return {
    positions: positions.map(({ row: _, ...position }) => position),
    rows: positions.map(({ row }) => row),
    codes,
  };
}

const spot = (factor, quantity) => ({ type: 'spot', factor, quantity });

const book = [
  { name: 'Shares', type: 'spot', quantity: 1200, factor: 'SPX' },
  { type: 'cash', quantity: -2500.5, currency: 'EUR' },
  {
    name: 'Note',
    type: 'bond',
    quantity: 1e6,
    maturity: '2054-02-15',
    coupon: 4.25,
    frequency: 1,
    spread: 1.5,
  },
  { type: 'bond', value: 5000, maturity: '8.5Y', coupon: 'par', spread: 'BAA10Y' },
  {
    type: 'put',
    quantity: -3,
    factor: 'SPX',
    multiplier: 100,
    maturity: '30D',
    strike: '95%',
    volatility: 'VIX',
  },
  { type: 'call', quantity: 2, factor: 'SPX', maturity: '6M', strike: 4100.5, volatility: 18, dividend: 1.5 },
];

describe('a whole book', () => {
  const keys = [...new Set(book.flatMap(Object.keys))];
  const plain = [keys, ...book.map((position) => keys.map((key) => position[key] ?? ''))].join('\n');
  const typed = `Mein Depot, Stand 31.01.2024

Bezeichnung;Typ;Stück;Kurswert;Ticker;Währung;Multiplier;Fälligkeit;Kupon (%);Freq;Spread (bp);Strike Price;Implied Vol;Dividend yield;Side
Shares;Aktie;1.200;;SPX;;;;;;;;;;Long
;CASH;(2.500,50 €);;;eur;;;;;;;;;
;;;;;;;;;;;;;;
Note;Anleihe;1.000.000;;;;;15.02.54;4,25 %;annual;150;;;;
;Bond;;5 000;;;;8,5 years;Par;;BAA10Y;;;;
;P;3;;SPX;;100;30 days;;;;95 %;VIX;;Short
;Call option;2;;SPX;;;6m;-;;;4.100,5;18%;1,5;`;

  test.each([
    ['CSV', plain, [2, 3, 4, 5, 6, 7]],
    ['a typed sheet', typed, [4, 5, 7, 8, 9, 10]],
    ['JSON', JSON.stringify(book), [1, 2, 3, 4, 5, 6]],
    ['JSON in an envelope', JSON.stringify({ name: 'Fund', positions: book }), [1, 2, 3, 4, 5, 6]],
  ])('is read from %s', async (_, text, rows) =>
    expect(await read(text)).toEqual({ positions: book, rows, codes: [] }),
  );

  test("a workbook's percents are read as they are shown, from the sheet that holds positions", async () => {
    const prices = [
      ['date', 'SPX'],
      ...Array.from({ length: 30 }, (_, i) => [new Date(Date.UTC(2024, 0, i + 1)), 100 + i]),
    ];
    const sheet = [
      ['type', 'factor', 'quantity', 'expiry', 'strike', 'vol'],
      ['put', 'SPX', -3, new Date('2025-03-07'), { percent: 0.95 }, { percent: 0.18125 }],
    ];
    expect((await read(xlsx({ Prices: prices, Mine: sheet }, 3))).positions).toEqual([
      { type: 'put', factor: 'SPX', quantity: -3, maturity: '2025-03-07', strike: '95%', volatility: 18.125 },
    ]);
  });
});

describe("a broker's list", () => {
  const held = [spot('AAA', 1000), spot('NA', -5)];

  test.each([
    ['Symbol,Quantity,Last Price,Current Value\nAAA,"1,000",$2.50,"$2,500"\nNA,(5),$10,($50)', []],
    ['ticker\tshares\nAAA\t1000\nNA\t-5\nTotal\t995', ['TOTALS_ROW']],
    [
      'Symbol,Qty (Quantity),Mkt Val (Market Value)\nAAA,1000,2500\nNA,-5,-50\nAccount Total,--,2451',
      ['TOTALS_ROW'],
    ],
    ['Symbol,Quantity,Value\nAAA,1000,2500\nNA,-5,-50\n,,2450', ['TOTALS_ROW']],
    [
      'Symbol,Quantity,Current Value,Type\nAAA,1000,2500,Cash\nNA,-5,-50,Margin\n\n"For information only, and no advice"',
      ['NOTE_ROW'],
    ],
    ['Symbol,Position,Asset Class\nAAA,1000,Fixed Income\nNA,-5,Equity', []],
    ['ticker,quantity,leverage\nAAA,1000,2\nNA,-5,1', ['POSITION_COLUMNS_IGNORED']],
    ['Pos,Symbol,Shares,Term\n1,AAA,1000,Long\n2,NA,-5,Short', []],
    [',shares\nAAA,1000\nNA,-5', []],
    ['{"AAA": {"shares": 1000}, "NA": {"shares": -5}}', []],
  ])('%j', async (text, codes) => expect(await read(text)).toMatchObject({ positions: held, codes }));

  test('a ticker that reads like a total is a position, and so is cash without a quantity', async () => {
    const { positions } = await read('Symbol,Quantity,Value\nAAA,10,500\nSUM,7,90\nSPAXX**,,12');
    expect(positions).toEqual([
      spot('AAA', 10),
      spot('SUM', 7),
      { name: 'SPAXX**', type: 'cash', value: 12 },
    ]);
  });

  test('different currency signs are kept, and pence are not pounds', async () => {
    const currencies = async (text) => (await read(text)).positions.map(({ currency }) => currency);
    expect(await currencies('ticker,value\nA,€10\nB,£20')).toEqual(['EUR', 'GBP']);
    expect(await currencies('ticker,value,ccy\nA,10,GBp\nB,20,gbp')).toEqual(['GBX', 'GBP']);
  });

  test('one record of JSON is a book', async () =>
    expect((await read('[{"ticker": "A", "shares": 2}]')).positions).toEqual([spot('A', 2)]));
});

test('a random book in a random dialect reads back, and a corrupted amount is refused by its line', async () => {
  const random = new RandomStream(1);
  const pick = (...choices) => choices[random.below(choices.length)];
  for (let trial = 0; trial < 100; trial++) {
    const [separator, locale] = pick([',', 'en-US'], [';', 'de-DE'], ['\t', 'fr-FR'], ['|', 'de-CH']);
    const format = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 });
    const positions = Array.from({ length: 1 + random.below(6) }, (_, i) =>
      spot(`S${i}`, Math.round(1e7 * random.normal()) / 100),
    );
    const order = pick([0, 1], [1, 0]);
    const line = (...cells) =>
      order.map((at) => (cells[at].includes(separator) ? `"${cells[at]}"` : cells[at])).join(separator);
    const top = [
      ...pick([], ['Holdings at the close', '']),
      line(pick('Ticker', 'SYMBOL', 'factor'), pick('Shares', 'qty', 'Anzahl')),
    ];
    const rows = positions.map(({ factor, quantity }) => line(factor, format.format(quantity)));
    const end = pick('\n', '\r\n');
    expect((await read([...top, ...rows].join(end))).positions).toEqual(positions);
    const at = random.below(rows.length);
    await expect(
      read([...top, ...rows.with(at, line('S', pick('', 'many', '#N/A', '1O')))].join(end)),
    ).rejects.toThrow(`line ${top.length + at + 1}:`);
  }
});

test('a volatility typed as a decimal is pointed out', async () =>
  expect((await read('type,factor,quantity,volatility\ncall,A,1,0.2')).codes).toEqual(['POSITION_UNITS']));

test.each([
  ['ticker,quantity\nA,1\nB,ten', /line 3: "ten" in "quantity"/],
  ['ticker,quantity\nA,1\nB\nC,2', /line 3.*no quantity/],
  ['ticker,quantity\nA,1\n,2', /line 3.*does not say which price/],
  ['ticker,quantity\nA,1,000', /line 2.*more cells/],
  ['ticker,quantity\nA,5%', /line 2.*plain number/],
  ['ticker,amount\nA,100', /line 2.*units or money/],
  ['ticker,quantity,multiplier\nA,1,#REF!', /line 2.*#REF!/],
  ['ticker,quantity,strike\nA,1,100', /line 2.*no type/],
  ['ticker,quantity,side\nA,-1,long', /line 2.*long, but/],
  ['ticker,shares,quantity\nA,1,2', /line 2.*different quantities/],
  ['type,quantity\nswaption,1', /line 2: "swaption"/],
  ['type,factor,quantity\noption,A,1', /line 2.*call or put/],
  ['type,quantity,maturity\nbond,1,10', /line 2.*not a maturity/],
  ['type,quantity,maturity\nbond,1,Jun 30', /line 2.*not a maturity/],
  ['type,quantity,maturity\nbond,1,01/02/2030', /line 2.*`dateOrder:/],
  ['ticker;quantity\nA;1.000', /line 2.*`decimal:/],
  ['type,factor,quantity,strke\nput,A,1,90', /"strke".*"strike"/],
  ['ticker,quantity,mutliplier\nA,1,50', /"multiplier"/],
  ['ticker,weight\nA,0.5', /`weights`/],
  ['date,A\n2024-01-02,5', /not a list of positions/],
  ['ticker,quantity\n', /no position/],
])('%j is refused', (text, message) =>
  expect(read(text)).rejects.toMatchObject(refusal(expect.any(String), message)),
);

test('one date decides the order of the others, as the option does', async () => {
  const first = async (text, options) =>
    (await read(`type,face,maturity\nbond,1,01/02/2030${text}`, options)).positions[0].maturity;
  expect([await first('\nbond,1,02/15/2031'), await first('', { dateOrder: 'dmy' })]).toEqual([
    '2030-01-02',
    '2030-02-01',
  ]);
});
