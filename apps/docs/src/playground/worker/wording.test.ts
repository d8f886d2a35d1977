import { expect, it } from 'vitest';
import { FIELDS } from '../projection/page.js';
import { fractionsInPercent, sharesInPercent, wordingFor } from './wording.js';

const { inPageTerms } = wordingFor(FIELDS);

it.each([
  ['Add `fixedInflation: 0.025`.', 'Add “Long-run inflation” (2.5%).'],
  ['Give `withdraw: 40000`.', 'Give “Withdrawal a year” (40,000).'],
  ['Add `spending: "percent"`.', 'Add “Spending rule” (share of wealth).'],
  ['It is `realReturn: "A=0.04,B=-0.01"`.', 'It is “Real return” (A=4%,B=-1%).'],
  ['Use `decimal: "point"` or `decimal: "comma"`.', 'Use “Decimal mark” (point or comma).'],
  ['Set shortNow, not "shortNow".', 'Set “3-month yield now”, not "shortNow".'],
  ['It is old. Set the option inflationNow.', 'It is old. Set “Inflation now”.'],
  ['mend must be "all".', '“Suspect rows to mend” must be "all".'],
  ['The years are few. Raise years.', 'The years are few. Raise “Years in all”.'],
  ['Add `curves`.', 'Use “Add a curve” (par yields or zero rates).'],
  [
    'Keep one, or name their currencies, as in USD=FILE.',
    'Keep one, or name their currencies under “Currency”.',
  ],
  [
    '`frequency` is about a file, and economy:preset=us reads none. Name the file, or leave it out.',
    '“Frequency” is about a file of prices, and there is none. Add one, or leave it out.',
  ],
  ['Size it with esg stress --move.', 'Size it with the command esg stress.'],
])('puts %s in the terms of the page', (message, shown) => expect(inPageTerms(message)).toBe(shown));

it.each([
  ['It is luck. Set `realReturn` or `premium`.', 'It is luck. Set “Real return”.'],
  ['It is luck. Set `premium` or `realReturn`.', 'It is luck. Set “Real return”.'],
  ['It is large. Use a smaller file, or raise `maxFileMb` to 9.', 'It is large. Use a smaller file.'],
  ['It is short. Give an earlier `start`, or more data.', 'It is short. Give more data.'],
  ['It is thin. Raise `paths`. Or wait.', 'It is thin. Or wait.'],
  ['`paths` is too small.', 'a setting that only the esg command has is too small.'],
])('leaves out the advice of %s that the page cannot follow', (message, shown) =>
  expect(inPageTerms(message)).toBe(shown),
);

it('writes shares as percentages, but not the numbers in names', () => {
  expect(sharesInPercent('Weights that sum to 1 miss "S&P 500+2*B<=0.4", 0.25 for "7203" and 5%.')).toBe(
    'Weights that sum to 100% miss "S&P 500+2*B<=40%", 25% for "7203" and 5%.',
  );
  expect(fractionsInPercent('THIN_TAIL', 'At 0.99 there are 3 rows.')).toBe('At 99% there are 3 rows.');
  expect(fractionsInPercent('MEAN_MATTERS', 'It is 0.25, with a VaR of 0.9 at 0.95.')).toBe(
    'It is 0.25, with a VaR of 0.9 at 95%.',
  );
  expect(fractionsInPercent('OTHER', 'It is 0.99.')).toBe('It is 0.99.');
});
