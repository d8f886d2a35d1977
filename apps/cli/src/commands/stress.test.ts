import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { esg, esgJson, refusal, scratchFolder } from '../../test/esg.js';

const path = scratchFolder();
const closes = Array.from({ length: 60 }, (_, day) => [
  100 + 3 * Math.sin(day * day),
  50 + Math.cos(day * day),
]);
const dateOf = (day) => new Date(Date.UTC(2020, 0, 1 + day)).toISOString().slice(0, 10);
const prices = path(
  'prices.csv',
  `date,A,CL=F\n${closes.map((row, day) => [dateOf(day), ...row]).join('\n')}\n`,
);
const book = ['--positions', path('book.csv', 'ticker,shares\nA,10\nCL=F,-4\n')];

it('keeps the order of periods and moves, and reads their units', async () => {
  const flags = ['--move', 'A=-20%,CL=F=+100bp', '--period', '2020-01-05,2020-01-09', '--move', 'A=0.1'];
  const { scenarios } = await esgJson('stress', prices, ...book, ...flags);
  const [a, oil] = [10 * closes[59][0], -4 * closes[59][1]];
  expect(scenarios.map(({ name }) => name)).toEqual([
    'A=-20%,CL=F=+100bp',
    '2020-01-05 to 2020-01-09',
    'A=0.1',
  ]);
  expect(scenarios[0].positions).toEqual([
    { name: 'A', pnl: expect.closeTo(-0.2 * a, 9) },
    { name: 'CL=F', pnl: expect.closeTo(0.01 * oil, 9) },
  ]);
  expect(scenarios[1].pnl).toBeCloseTo(
    a * (closes[8][0] / closes[3][0] - 1) + oil * (closes[8][1] / closes[3][1] - 1),
    9,
  );
});

it('finds the worst periods for a book of weights, and writes reports', async () => {
  const { stdout, stderr } = await esg(
    'stress',
    prices,
    '--weights',
    'A=1',
    '--horizon',
    '1w',
    '--worst',
    '2',
    '--report',
    path('s.html'),
  );
  expect(stdout).toMatch(/Worst 7 days, no\. 2.*worst run of 59 days/s);
  expect(stderr).toMatch(/no known crisis/);
  expect(readFileSync(path('s.html'), 'utf8')).toContain('no known crisis');
  await esg('risk', prices, ...book, '--model', 'historical', '--report', path('r.html'));
  expect(readFileSync(path('r.html'), 'utf8')).toContain('The chance of losing more than');
});

it.each([
  [['--move', 'A'], /SPX=-20%/],
  [['--move', 'A=1,A=2'], /twice/],
  [['--move', 'A=-20'], /-20%/],
  [['--move', 'A=0.1', '--worst', '3'], /cannot be used with/],
  [['--period', '2008-09-15,2008-11-20'], /no return from 2008-09-15/],
])('refuses %j', async (flags, message) => {
  expect(await refusal('stress', prices, ...flags)).toMatch(message);
});
