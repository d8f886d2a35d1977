import { RandomStream } from '@esg/core';
import { describe, expect, test } from 'vitest';
import { bytesOf } from '../../test/reading.js';
import { parseStatement } from '../browser.js';

async function read(text) {
  const codes = [];
  const statement = await parseStatement(bytesOf(text), { onWarningDetail: ({ code }) => codes.push(code) });
  return { ...statement, positions: statement.holdings.map(({ position }) => position), codes };
}

const HEADER = 'Symbol,Description,Quantity,Price,Market Value';
const only = async (row, header = HEADER) => (await read(`${header}\n${row}`)).positions[0];
const held = async (text) =>
  (await read(text)).positions.map(
    ({ factor, type, quantity, value }) => `${factor ?? type} ${quantity ?? value}`,
  );

describe('the structure of a statement', () => {
  test('accounts and sections become tags, and their totals are not positions', async () => {
    const { positions, total, date } = await read(
      `Positions as of 03/14/2025\n\nJoint 0001\n${HEADER}\nStocks\nKO,Cola,10,60,600\nSubtotal of Stocks,,,,600\n` +
        `Account Total,,,,600\n\nPension 0002\n${HEADER}\nKO,Cola,5,60,300\nCash & Sweep,,,,50\nAccount Total,,,,350`,
    );
    expect(positions.map(({ tags }) => tags)).toEqual([
      { account: 'Joint 0001', section: 'Stocks' },
      { account: 'Pension 0002' },
      { account: 'Pension 0002' },
    ]);
    expect([total, date]).toEqual([950, '2025-03-14']);
  });

  test.each([
    ['dated lots', `${HEADER}\nKO,,10,60,600\n01/02/2020,,4,60,240\n--,,6,60,360`, ['KO 10']],
    [
      'lots that only the total reveals',
      `${HEADER}\nKO,,10,60,600\nKO,,4,60,240\nKO,,6,60,360\nTotal,,,,600`,
      ['KO 10'],
    ],
    [
      'rows that the total counts',
      `${HEADER}\nKO,,10,60,600\nKO,,4,60,240\nKO,,6,60,360\nTotal,,,,1200`,
      ['KO 10', 'KO 4', 'KO 6'],
    ],
    [
      'a subtotal that repeats the ticker',
      'name,quantity,factor\nOld,7,KO\nNew,3,KO\nKO Total,10,KO',
      ['KO 7', 'KO 3'],
    ],
    ['a total of cash', 'name,type,value\nA,cash,5\nB,cash,7\nTotal cash,cash,12', ['cash 5', 'cash 7']],
    [
      'a fund that is called total',
      'name,quantity,factor\nCola,9,KO\nTotal Stock Market,9,VTI',
      ['KO 9', 'VTI 9'],
    ],
    [
      'a subtotal above its rows',
      `${HEADER}\nEquities,,,,900\nKO,,10,60,600\nPG,,2,150,300`,
      ['KO 10', 'PG 2'],
    ],
    ['a strategy that is called total', 'name,value,factor\nCore,9,KO\nTotal Return,5,KO', ['KO 9', 'KO 5']],
    ['a worthless row', `${HEADER}\nKO,,10,60,600\nGONE,,3,0,0`, ['KO 10']],
    [
      'a second table of trades',
      `${HEADER}\nKO,,10,60,600\n\nTrade Date,Action,Symbol,Shares,Fee,Net Amount\n2025-01-02,Buy,KO,10,1,500`,
      ['KO 10'],
    ],
    [
      'a ticker above its rows',
      'Instrument,Qty,Days,Mark,Delta\nKO,,,,9\nCOLA CO COM,+10,,60,10\nCash & Sweep Vehicle,$50.00',
      ['KO 10', 'cash 50'],
    ],
    [
      'cash in a summary',
      'Total cash:,50\nTotal value:,650\nCode,Stock,Units held,Value\nKO,Cola Co,10,600',
      ['KO 10', 'cash 50'],
    ],
    [
      "the fund's own ticker",
      'fund,company,ticker,shares,market value\nETF,Cola,KO,10,600\nETF,Treasury fund,,50,50',
      ['KO 10', 'cash 50'],
    ],
    [
      'marked sections',
      'Open Positions,Header,DataDiscriminator,Currency,Symbol,Quantity,Value\nOpen Positions,Data,Summary,USD,KO,10,600\n' +
        'Open Positions,Data,Lot,USD,KO,10,600\nOpen Positions,Total,,USD,,,600\nCash Report,Header,Currency Summary,Currency,Total\n' +
        'Cash Report,Data,Ending Cash,Base Currency Summary,50\nCash Report,Data,Ending Cash,USD,50',
      ['KO 10', 'cash 50'],
    ],
    [
      'a Flex query',
      'BOF,U1\nBOS,TRNT,Trades\nSymbol,Quantity\nPG,3\nEOS,TRNT\nBOS,POST,Position\nSymbol,Quantity,PositionValue\nKO,10,600\nEOS,POST,1,600\nEOF,U1',
      ['KO 10'],
    ],
    [
      'XML',
      '<Q>\n<Trade symbol="PG" quantity="3"/>\n<OpenPosition symbol="KO" position="1.250" positionValue="75"/>\n</Q>',
      ['KO 1.25'],
    ],
    [
      'a list of trades',
      'Date,Code,Quantity,Action\n2025-01-02,KO,10,buy\n2025-02-03,KO,10,dividend\n2025-03-04,KO,4,Market sell\n2025-03-04,PG,1,buy\n2025-03-05,PG,1,sell',
      ['KO 6'],
    ],
  ])('%s', async (_, text, expected) => expect(await held(text)).toEqual(expected));

  test.each([
    [
      `${HEADER}\nKO,,10,60,600\nTotal,,,,2000`,
      /line 3: the total is 2,000.*add up to 600/,
      `${HEADER}\nKO,,10,60,600`,
    ],
    [
      'Date,Code,Quantity,Action\n2025-01-02,KO,5,buy\n2025-02-03,KO,5,split',
      /list of trades.*"split"/,
      'Date,Code,Quantity,Action\n2025-01-02,KO,5,buy\n2025-02-03,KO,5,buy',
    ],
    [
      'All figures in thousands\nticker,quantity\nKO,0.01',
      /line 1: this line states a scale/,
      'ticker,quantity (000s)\nKO,0.01',
    ],
    ['ticker,quantity (lots of 100)\nKO,0.1', /line 1: .*a scale/, 'ticker,quantity (100s)\nKO,0.1'],
  ])('%j is refused, and following the advice fixes it', async (text, message, mended) => {
    await expect(read(text)).rejects.toThrow(message);
    expect(await held(mended)).toEqual(['KO 10']);
  });

  test('dates are read as dates of books only if a holding appears on several of them', async () => {
    const dates = async (text) => (await read(text)).positions.map(({ date }) => date);
    expect(await dates('date,ticker,quantity\n2025-01-02,KO,1\n2025-01-03,KO,2')).toEqual([
      '2025-01-02',
      '2025-01-03',
    ]);
    expect(
      await dates('date,ticker,quantity,price,value\n2025-01-02,KO,1,60,60\n2025-01-03,PG,2,9,18'),
    ).toEqual([undefined, undefined]);
  });
});

describe('the type of a position is read from its row', () => {
  test.each([
    'KO    250919P00062500',
    '-KO250919P62.5',
    'KO_091925P62.5',
    'KO 09/19/2025 62.50 P',
    'KO 19SEP25 62.5 P',
    'KO SEP 19 2025 $62.5 PUT',
    "KO Sep 19 '25 $62.50 Put",
    'PUT KO 62.50 EXP 09-19-25',
    'PUT (KO) COLA CO SEP 19 25 $62.5 (100 SHS)',
    'KO US 09/19/25 P62.5 Equity',
    'KO SEP 25 62.5 PUT',
  ])('%s', async (symbol) =>
    expect(await only(`${symbol},,-2,1.5,-300`)).toMatchObject({
      ...{ type: 'put', factor: 'KO', maturity: '2025-09-19', strike: 62.5 },
      ...{ quantity: -2, multiplier: 100, price: 1.5, style: 'american' },
    }),
  );

  test.each([
    ['SPXW250919C05000000,,1,20,2000', { type: 'call', factor: 'SPX', strike: 5000 }],
    [
      '912797AA1,US TREASURY BILL DUE 09/25/25,10000,99,9900',
      { type: 'bond', coupon: 0, maturity: '2025-09-25', price: 99 },
    ],
    [
      '91282CAA1,US TREAS NTS 4.25000% 06/30/2029,10,101,10100',
      { type: 'bond', coupon: 4.25, multiplier: 1000 },
    ],
    ['X1,T 4 1/8 11/15/32,5000,100,5000', { type: 'bond', coupon: 4.125, maturity: '2032-11-15' }],
    ['X2,US TREAS INFL IX 0.5% 01/15/2028,1000,100,1250', { type: 'linker', indexRatio: 1.25 }],
    ['/ESU5,,2,5000,500000', { type: 'future', multiplier: 50 }],
    ['VMFXX,Federal Money Market,70,1,70', { type: 'cash', quantity: 70 }],
    ['CASH,Pathward Financial,10,70,700', { type: 'spot', factor: 'CASH' }],
    ['BUF,BUFFER ETF 15% 06/30/2026,10,30,300', { type: 'spot', factor: 'BUF' }],
    ['SPY,S P D R S&P 500 ETF TR EXPIRES 01/22/2118,1,200,200', { type: 'spot', factor: 'SPY' }],
    ['SHEL,,10,2400,240', { type: 'spot', multiplier: 0.01 }],
  ])('%s', async (row, expected) => expect(await only(row)).toMatchObject(expected));
});

test.each([
  ['ticker,quantity (000s)', 'A,1.5', { quantity: 1500 }],
  ['type,Face (mm),maturity,coupon', 'bond,2,5Y,4', { quantity: 2e6 }],
  ['ticker,value ($m)', 'A,1.5', { value: 1.5e6 }],
  ['ticker,Value (EUR)', 'A,9', { value: 9, currency: 'EUR' }],
  ['ticker,Market Value (Base),currency', 'A,9,EUR', { value: 9, currency: 'EUR', valueCurrency: 'base' }],
  ['ticker,quantity,L/S', 'A,9,Short', { quantity: -9 }],
  ['ticker,quantity,Listed in', 'A,9,CHF', { currency: 'CHF' }],
  ['ticker,quantity,Desk,Beta', 'A,9,Rates,1.2', { tags: { Desk: 'Rates', Beta: '1.2' } }],
  [
    'Product,ISIN,Aantal,Lokale waarde,,Waarde in EUR',
    'A,XX0000000011,2,USD,10,8',
    { factor: 'XX0000000011', currency: 'USD' },
  ],
])('the headings %s carry meaning', async (header, row, expected) =>
  expect(await only(row, header)).toMatchObject(expected),
);

/** A statement of a known book. Amounts are often round and equal, so that rows add up to each other by chance. */
function randomStatement(random) {
  const pick = (...choices) => choices[random.below(choices.length)];
  const [separator, mark] = pick([',', '.'], [';', ','], ['\t', '.']);
  const [unitScale, unitWord] = pick([1, ''], [1, ''], [1e3, ' (000s)']);
  const [valueScale, valueWord] = pick([1, ''], [1e3, " ('000)"], [1e6, ' ($m)']);
  const headings = {
    ticker: pick('Symbol', 'Ticker'),
    name: 'Description',
    units: pick('Quantity', 'Shares') + unitWord,
    price: 'Last Price',
    value: pick('Value', 'Mkt Val') + valueWord,
  };
  const columns = pick(
    ['ticker', 'name', 'units', 'price', 'value'],
    ['name', 'ticker', 'value', 'units'],
    ['ticker', 'units', 'value'],
  );
  const number = (amount) => (amount === undefined ? '' : amount.toFixed(8).replace('.', mark));
  const line = ({ units, price, value, ...labels }) => {
    const cells = {
      ...labels,
      units: number(units && units / unitScale),
      price: number(price),
      value: number(value === undefined ? undefined : value / valueScale),
    };
    return columns.map((column) => cells[column] ?? '').join(separator);
  };
  const sum = (label, value) => line({ [columns[0]]: label, value });
  const header = columns.map((column) => headings[column]).join(separator);
  const [lots, subtotals, hasTotal] = [
    pick('none', 'dated', 'blank', 'apart'),
    pick('none', 'under', 'above', 'bare'),
    pick(true, false),
  ];
  const lines = pick([], ['Holdings as of 2025-06-30', '']);
  let [total, count] = [0, 0];
  const accounts = 1 + random.below(2);
  for (let account = 0; account < accounts; account++) {
    lines.push(...(accounts > 1 ? ['', `Account 100${account}`] : []), header);
    let own = 0;
    for (const section of pick(['Stocks'], ['Stocks', 'Mutual Funds'])) {
      const rows = [];
      let subtotal = 0;
      for (let i = 1 + random.below(3); i > 0; i--) {
        const holding = {
          ticker: `T${count++}`,
          name: pick('Alpha Inc', 'Total Bond Fund', 'Cash Cow ETF'),
          price: pick(10, 20, 37.5),
        };
        const parts = [pick(100, 200, -100), pick(300, 400, 1250)];
        const row = (units, labels = {}) =>
          line({ ...holding, ...labels, units, value: units * holding.price });
        if (lots !== 'apart') rows.push(row(parts[0] + parts[1]));
        const labels = {
          dated: { ticker: '03/15/2021', name: '' },
          blank: { ticker: '', name: '' },
          apart: {},
        }[lots];
        if (labels) rows.push(...parts.map((units) => row(units, labels)));
        subtotal += (parts[0] + parts[1]) * holding.price;
      }
      lines.push(subtotals === 'above' ? sum(section, subtotal) : section, ...rows);
      if (subtotals === 'under') lines.push(sum(pick(`Total ${section}`, 'Subtotal'), subtotal));
      if (subtotals === 'bare') lines.push(sum('', subtotal));
      own += subtotal;
    }
    if (hasTotal) lines.push(sum('Account Total', own));
    total += own;
  }
  if (hasTotal && accounts > 1) lines.push(sum('Grand Total', total));
  return { text: [...lines, ...pick([], ['Prices are delayed and are not an offer.'])].join('\n'), total };
}

test('a book in a random layout is read to its true total or refused, and never misread', async () => {
  const random = new RandomStream(28);
  let refused = 0;
  for (let trial = 0; trial < 200; trial++) {
    const { text, total } = randomStatement(random);
    const statement = await read(text).catch((error) => expect(error.name, text).toBe('EsgError') && null);
    if (!statement) {
      refused++;
      continue;
    }
    const values = statement.holdings.map(({ value }) => value.amount);
    expect(
      values.reduce((sum, value) => sum + value, 0),
      text,
    ).toBeCloseTo(total, 1);
    expect(statement.total, text).toBeCloseTo(total, 1);
    // Every price is one of three, so this checks the quantity with its scale.
    for (const [i, { quantity, multiplier = 1 }] of statement.positions.entries())
      expect([10, 20, 37.5], text).toContain(Number((values[i] / (quantity * multiplier)).toFixed(4)));
  }
  expect(refused).toBeLessThan(10);
});
