import { type Contract, FACTOR, type Instrument } from '../instrument.js';

/** A share, a fund or a commodity: a unit is worth the level of its factor. */
export const spot: Instrument<Contract & { readonly underlying: number }> = {
  type: 'spot',
  spellings: `stock stocks stk share shares equity equities common_stock preferred_stock adr reit etf etfs etp etn etc
    etfs_closed_end_funds fund funds mutual_fund mutual_funds closed_end_fund index commodity
    commodities crypto real_estate aktie aktien fonds action actions acción acciones azione aandeel`,
  fields: { factor: FACTOR },
  required: ['factor'],
  overlooks: ['maturity', 'frequency', 'spread', 'volatility', 'dividend'],
  isLinear: true,
  needs: (wiring) => [wiring.column('factor')],
  settle(settlement) {
    const underlying = settlement.underlying({ maySwitchSign: true });
    // A holding that is given by its value needs no price, so it can be valued on returns alone.
    if (settlement.market.levels || settlement.position.quantity !== undefined)
      settlement.levelOf(underlying);
    return { underlying };
  },
  pricer(contracts) {
    const factors = Int32Array.from(contracts, ({ underlying }) => underlying);
    return ({ levels }, prices) => {
      for (let i = 0; i < factors.length; i++) prices[i] = levels[factors[i]];
    };
  },
};
