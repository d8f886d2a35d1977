// A holding with no history of its own, which moves with another column.
import { kindOf } from '../data/factors.js';
import { quote } from '../errors.js';
import { type Contract, type Instrument, PRICE } from './instrument.js';

interface Proxied extends Contract {
  readonly underlying: number;
  readonly beta: number;
  /** The proxy's level on the day when the terms were set. `price` is the price of one unit on that day. */
  readonly start: number;
  readonly price: number;
}

const BY_INSTRUMENT = new Map<Instrument, Instrument>();

/**
 * The instrument that replaces `instrument` for a position with a proxy. The position's own terms are then
 * ignored.
 */
export function proxied(instrument: Instrument): Instrument {
  if (!BY_INSTRUMENT.has(instrument)) BY_INSTRUMENT.set(instrument, onProxy(instrument) as Instrument);
  return BY_INSTRUMENT.get(instrument) as Instrument;
}

function onProxy({ type, fields, counts }: Instrument): Instrument<Proxied> {
  const isFuture = type === 'future';
  const isHeld = ['spot', 'bond', 'linker', 'floater'].includes(type);
  return {
    type,
    fields: { ...fields, price: PRICE },
    required: [],
    fault({ value, price }) {
      if (!isHeld && !isFuture)
        return `is of type ${type}, which cannot move with a proxy. Remove the proxy${fields.factor ? ', and give a column of the data as its factor' : ''}.`;
      return (value ?? price) === undefined
        ? 'has a proxy, which does not say what a unit is worth. Give its value, or its price.'
        : undefined;
    },
    needs: (wiring) => [wiring.column('proxy')],
    settle(settlement) {
      const { market, position } = settlement;
      const { quantity, value, multiplier = 1, beta = 1 } = position;
      const underlying = settlement.column('proxy', 'price');
      if (kindOf(market, underlying) !== 'price')
        throw settlement.fault(
          `has the proxy ${quote(position.proxy)}, which is not a price. Name a column of prices.`,
        );
      settlement.warn(
        'PROXY_ASSUMED',
        `moves as ${beta === 1 ? '' : `${beta} times `}${quote(market.assets[underlying])}. Its own risk beyond that is left out.`,
        'info',
      );
      const per = counts === 'face' ? 100 : 1;
      const isImplied = quantity && value !== undefined && !position.valueCurrency;
      const price = isImplied ? Math.abs(value / (quantity * multiplier)) : (position.price ?? per) / per;
      const start = market.levels ? settlement.levelOf(underlying) : 1;
      return {
        underlying,
        beta,
        start,
        price,
        frozen: { price: price * per },
        ...(isFuture && { notional: price }),
      };
    },
    pricer:
      (contracts) =>
      ({ levels }, prices) => {
        for (let i = 0; i < contracts.length; i++) {
          const { underlying, beta, start, price } = contracts[i];
          const gain = beta * (levels[underlying] / start - 1);
          // A holding cannot lose more than it is worth.
          prices[i] = price * (isFuture ? gain : Math.max(0, 1 + gain));
        }
      },
  };
}
