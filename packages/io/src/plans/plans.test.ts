import { expect, it } from 'vitest';
import { parseLatestCurve } from '../rates/latest-curve.js';
import { parseFlows } from './parse-flows.js';
import { parseLifeTables } from './parse-life-tables.js';

const file = (text) => ({ name: 'plan.csv', bytes: new TextEncoder().encode(text) });

it.each([
  'name,amount,from,to,indexed\npension,20000.5,5,,\nloan,-1200,0,8,no\n',
  '\uFEFFName;Amount;From;To;Indexed;Notes\r\npension;20.000,50;5;;Yes;state\r\nloan;-1.200;;8;FALSE;\r\n',
  'name,amount,from,to,indexed\npension,"$20,000.50",5,,true\n\nloan,"(1,200)",0,8,0\n',
])('reads flows as people write them', async (text) => {
  expect(await parseFlows(file(text))).toEqual([
    { name: 'pension', amount: 20_000.5, from: 5, indexed: true },
    { name: 'loan', amount: -1200, from: 0, to: 8, indexed: false },
  ]);
});

it('puts an amount by year into that year', async () => {
  expect(await parseFlows(file('year,amount\n3,10\n'))).toMatchObject([{ amount: 10, from: 2, to: 3 }]);
});

it.each([
  ['name,amount,start\na,1,2', /unknown or repeated column "start"/],
  ['name,amount,from\na,1,2035', /line 2.*years from now/],
  ['name,amount,from\na,4%,1', /plain number/],
  ['name,amount,from\na,20.000,1', /may separate thousands/],
  ['name,amount,indexed\na,1,perhaps', /yes or no/],
  ['name,amount,from\na,,1', /amount is empty/],
])('refuses the flows %j', async (text, message) => {
  await expect(parseFlows(file(text))).rejects.toThrow(message);
});

it('reads the chances of death of a life table, and nothing else', async () => {
  expect(await parseLifeTables(file('Age,lx,qx\n90,1000,0.2\n91+,800,1\n'))).toEqual([
    { name: 'qx', firstAge: 90, deathRates: [0.2, 1] },
  ]);
  await expect(parseLifeTables(file('age,p\n90,0.8\n91,0.7\n'))).rejects.toThrow(/chance of surviving/);
  await expect(parseLifeTables(file('age,qx\n90,0.2\n95,0.3\n'))).rejects.toThrow(/rise by one/);
});

it("gives a curve's last full day", async () => {
  const curves = [{ quote: 'par', file: file('date,3M,2Y,10Y\n2024-01-02,5,4.5,4\n2024-01-03,5.1,,\n') }];
  const { asOf, levels } = await parseLatestCurve({ curves });
  expect([asOf, ...levels]).toEqual(['2024-01-02', 0.05, 0.045, 0.04]);
});
