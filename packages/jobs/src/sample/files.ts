import { economy } from '@esg/classical';
import { kindOf } from '@esg/core/authoring';
import { levelAfter } from '@esg/core/internal';
import { platform } from '#platform';
import { MADE_UP } from '../format.js';
import { dailyMarket, type Table } from './daily-market.js';

export const CREDIT = 'Daily S&P 500 prices from Yahoo Finance, by way of the npm package vega-datasets';
const YEARS = 50;
const LAST_YEAR = 2024;
const STATEMENT_UNITS = { TECH: 3000, BANK: 2000, OIL: 1500 };
const STATEMENT_CASH = 25_000;

const BOOK = `name,type,quantity,factor,multiplier,maturity,coupon,strike,volatility
Index fund,spot,200,SPX,,,,,
Treasury,bond,500000,,,10Y,par,,
Hedge,put,1,SPX,100,3M,,95%,VIX
`;

/** Two days' books of a fund, which bought shares and sold half of its hedge in between. */
function fund([earlier, later]: readonly string[]): string {
  const book = (date: string, units: number, puts: number): string =>
    `${date},Index fund,Equity,spot,${units},SPX,,,,,\n${date},Hedge,Equity,put,${puts},SPX,100,3M,,95%,VIX\n${date},Treasury,Rates,bond,5000000,,,10Y,par,,\n`;
  return `date,name,desk,type,quantity,factor,multiplier,maturity,coupon,strike,volatility\n${book(earlier, 2000, 10)}${book(later, 2400, 5)}`;
}

/** As a broker's site saves it: a title, amounts with their signs and separators, a row of cash and a total. */
function statement({ dates, columns }: Table): string {
  const dollars = (amount: number): string =>
    `"$${amount.toLocaleString('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 })}"`;
  const held = Object.entries(STATEMENT_UNITS).map(([symbol, units]) => {
    const price = Number(columns[symbol][dates.length - 1].toFixed(2));
    return { symbol, units, price, value: units * price };
  });
  const rows = [
    MADE_UP,
    `Positions as of ${dates.at(-1)}`,
    'Symbol,Quantity,Price,Market Value',
    ...held.map(({ symbol, units, price, value }) => [symbol, units, dollars(price), dollars(value)].join()),
    `Cash,--,--,${dollars(STATEMENT_CASH)}`,
    `Account Total,--,--,${dollars(held.reduce((sum, { value }) => sum + value, STATEMENT_CASH))}`,
  ];
  return `${rows.join('\n')}\n`;
}

const LIMITS = `measure,limit,by,group
var,20%,,
varRatio,2,,
overshootings,4,,
var,3%,desk,Rates
`;

export interface SampleFile {
  readonly name: string;
  readonly holds: string;
  readonly text: string;
}

export async function sampleFiles(): Promise<SampleFile[]> {
  const { index, shares, curve, currencies } = dailyMarket();
  return [
    {
      name: 'sp500.csv',
      holds: `real: ${CREDIT}`,
      text: `${CREDIT}\n${new TextDecoder().decode((await platform.shippedIndex()).bytes)}`,
    },
    { name: 'prices.csv', holds: 'made up: an index and its volatility index', text: csv(index, 2) },
    { name: 'stocks.csv', holds: 'made up: three shares', text: csv(shares, 3) },
    { name: 'curve.csv', holds: 'made up: par yields in percent', text: csv(curve, 3) },
    { name: 'fx.csv', holds: 'made up: exchange rates', text: csv(currencies, 5) },
    {
      name: 'monthly.csv',
      holds: `made up: ${YEARS} years of stocks, consumer prices and yields`,
      text: csv(months(), 3),
    },
    { name: 'book.csv', holds: 'made up: positions in prices.csv and curve.csv', text: BOOK },
    {
      name: 'fund.csv',
      holds: "made up: a fund's positions on two days, by desk",
      text: fund([-6, -1].map((row) => index.dates.at(row) ?? '')),
    },
    { name: 'limits.csv', holds: 'made up: limits of that fund', text: LIMITS },
    {
      name: 'statement.csv',
      holds: "made up: a broker's statement of the shares in stocks.csv",
      text: statement(shares),
    },
  ];
}

/** One path of the economy's preset. */
function months(): Table {
  const fitted = economy({ preset: 'us' }).withoutData?.();
  if (!fitted?.lastPrices) throw new Error('The preset has no starting levels.');
  const { assets, lastPrices } = fitted;
  const { returns } = fitted.simulate({ horizon: 12 * YEARS, paths: 1 });
  const column = (name: string): number[] => {
    const factor = assets.indexOf(name);
    const kind = kindOf(fitted, factor);
    const levels = [kind === 'rate' ? lastPrices[factor] : 100];
    for (let at = factor; at < returns.length; at += assets.length)
      levels.push(levelAfter(kind, levels[levels.length - 1], returns[at]));
    return kind === 'rate' ? levels.map((level) => 100 * level) : levels;
  };
  const monthEnd = (month: number): string =>
    new Date(Date.UTC(LAST_YEAR - YEARS, 12 + month, 0)).toISOString().slice(0, 10);
  return {
    dates: Array.from({ length: 12 * YEARS + 1 }, (_, month) => monthEnd(month)),
    columns: { stocks: column('equity'), CPI: column('cpi'), '3M': column('3M'), '10Y': column('10Y') },
  };
}

function csv({ dates, columns }: Table, decimals: number): string {
  const rows = dates.map((date, row) => [
    date,
    ...Object.values(columns).map((values) => values[row].toFixed(decimals)),
  ]);
  return `${[MADE_UP, ['date', ...Object.keys(columns)], ...rows].join('\n')}\n`;
}
