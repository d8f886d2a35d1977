import { expect, test } from 'vitest';
import { Ledger } from './ledger.js';

// Two holdings and the price level, over two steps.
const growth = Float64Array.of(1.2, 1, 1.1, 0.5, 1.1, 1.1);

function closesOf(ledger, act, path = growth) {
  const seen = [];
  ledger.run(path, 100, {
    act(account) {
      seen.push({ wealth: account.wealth, prices: [...account.prices], isLast: account.isLast });
      act(account);
    },
  });
  return seen;
}

test('payments keep the weights, and costs and fees come out of the wealth', () => {
  const ledger = new Ledger(2, { cost: 0.01, fee: 0.1 });
  const closes = closesOf(ledger, (account) => {
    if (account.step === 0) account.trade([0.5, 0.25], 1);
    if (account.step === 1) account.pay(-account.wealth / 2);
  });
  // The trade of 75 costs 0.75, which leaves 24.25 in cash.
  const wealth = [100, 0.9 * (60 + 25 + 24.25), (0.81 * (30 + 27.5 + 24.25)) / 2];
  expect(closes.map((close) => close.wealth)).toEqual(wealth.map((value) => expect.closeTo(value, 10)));
  expect(closes.map(({ isLast }) => isLast)).toEqual([false, false, true]);
  expect(closes[2].prices).toEqual([0.6, 1.1, 1.21].map((value) => expect.closeTo(value, 12)));
  expect([ledger.traded, ledger.costs]).toEqual([0.75, 0.0075]);
});

test('a payment that is not covered empties the account, whose unit value stays defined', () => {
  const ledger = new Ledger(2);
  const paid = [];
  closesOf(ledger, (account) => {
    account.trade([1, 0], account.unitValue);
    paid.push(account.pay([-101, 10, -5][account.step]));
  });
  expect(paid).toEqual([false, true, true]);
  expect([ledger.wealth, ledger.unitValue]).toEqual([expect.closeTo(0, 12), 0.6]);
});

test('what a policy sees does not depend on later steps, nor on the path before', () => {
  const ledger = new Ledger(2, { cost: 0.01 });
  const act = (account) => account.trade([0.5, 0.5], account.unitValue);
  const other = growth.map((value, at) => (at < 3 ? value : 2 * value));
  expect(closesOf(ledger, act, other).slice(0, 2)).toEqual(closesOf(ledger, act).slice(0, 2));
});

test('a path without its price level is refused', () => {
  expect(() => closesOf(new Ledger(2), () => {}, Float64Array.of(1.1, 1.2))).toThrow(/needs 3 numbers/);
});
