import type { Instrument } from '../instrument.js';

/** Money in a currency, which earns no interest. */
export const cash: Instrument = {
  type: 'cash',
  spellings: `deposit money_market cash_and_money_market cash_equivalent cash_equivalents cash_and_cash_equivalents
    cash_cash_equivalents bargeld verrechnungskonto liquidität liquidités espèces efectivo`,
  fields: {},
  required: [],
  overlooks: ['frequency', 'spread', 'volatility', 'dividend'],
  counts: 'money',
  isLinear: true,
  needs: () => [],
  settle: () => ({}),
  pricer: () => (_, prices) => prices.fill(1),
};
