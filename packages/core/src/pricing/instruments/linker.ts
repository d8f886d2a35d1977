import { quote } from '../../errors.js';
import { warning } from '../../warnings.js';
import { type CashFlows, priceCashFlows } from '../cash-flows.js';
import { COUPON, couponFault, couponLabel, FREQUENCY, fixedLeg, periodsOf } from '../coupons.js';
import {
  type Field,
  type Horizon,
  type Instrument,
  isPositive,
  MATURITY,
  type Pricer,
} from '../instrument.js';
import { INSTANT } from '../schedule.js';
import type { Settlement } from '../settlement.js';
import { SPREAD_FIELDS, withSpread } from '../spreads.js';

/** The oldest linkers that still trade have ratios under 5, so a larger one is a percentage or the level of an index. */
const LARGEST_RATIO = 20;

const INDEX_RATIO: Field = {
  isValid: (value) => isPositive(value) && Number(value) < LARGEST_RATIO,
  wanted: "the price index now over its level at the bond's issue, such as 1.25",
  headings: 'index_factor inflation_factor inflation_ratio',
};

interface Linker extends CashFlows {
  /** The index of the consumer price factor, or -1. `indexToday` is its current level. */
  readonly priceIndex: number;
  readonly indexToday: number;
}

/** An inflation-linked bond: real payments, discounted on the real curve. A unit is a face amount of 1 at its issue. */
export const linker: Instrument<Linker> = {
  type: 'linker',
  spellings: 'linkers tips ilb inflation_linked inflation_linked_bond index_linked index_linked_gilt',
  fields: {
    maturity: MATURITY,
    coupon: COUPON,
    frequency: FREQUENCY,
    indexRatio: INDEX_RATIO,
    ...SPREAD_FIELDS,
  },
  required: ['maturity', 'coupon'],
  overlooks: ['volatility', 'dividend'],
  counts: 'face',
  isAssetClass: true,
  fault: couponFault,
  label: couponLabel,
  needs: (wiring) => [wiring.column('spread'), wiring.priceIndex(), ...(wiring.realCurve()?.factors ?? [])],
  settle,
  pricer,
};

function settle(settlement: Settlement): Linker {
  const { wiring, position, warnings } = settlement;
  const curve = settlement.checked(wiring.realCurve(), settlement.yearsLeft());
  if (!curve) {
    const { currency } = wiring;
    throw settlement.fault(
      `is a linker, and the data have no real yields${currency === null ? '' : ` for ${quote(currency)}`}. Give them with \`realCurve: "${currency === null ? '' : `${currency}=`}FILE"\`.`,
    );
  }
  const priceIndex = wiring.priceIndex();
  const message =
    priceIndex < 0
      ? 'Linkers move with real yields alone. The inflation over the horizon is left out, and so is the floor at the face amount.'
      : 'Linkers follow the price index without a lag, and have no floor at the face amount.';
  warnings.push(warning('LINKER_INDEX_ASSUMED', message, 'info'));
  const periods = periodsOf(settlement, curve);
  const indexToday = priceIndex < 0 ? 1 : settlement.levelOf(priceIndex);
  const real = withSpread(settlement, (spread) => ({
    curve,
    priceIndex,
    indexToday,
    ...fixedLeg(settlement, periods, spread),
  }));
  return { ...real, size: position.indexRatio ?? 1 };
}

/** A payment is indexed to inflation up to its own step, or up to the horizon if it is due later. */
function pricer(linkers: readonly Linker[], horizon: Horizon): Pricer {
  const priceReal = priceCashFlows(linkers, horizon);
  const paid = linkers.map(({ times, payments, priceIndex }) =>
    times
      .filter((time) => priceIndex >= 0 && time - horizon.years <= INSTANT)
      .map((time, i) => ({
        amount: payments[i],
        step: Math.max(1, Math.round(time * (horizon.market.stepsAYear ?? 1))),
      })),
  );
  horizon.needsPath ||= paid.flat().some(({ step }) => step < horizon.steps);
  return (scenario, prices) => {
    priceReal(scenario, prices);
    for (let i = 0; i < linkers.length; i++) {
      const { priceIndex, indexToday } = linkers[i];
      if (priceIndex < 0) continue;
      const level = scenario.levels[priceIndex];
      let price = prices[i] * level;
      for (const { amount, step } of paid[i]) price += amount * (scenario.levelAt(priceIndex, step) - level);
      prices[i] = price / indexToday;
    }
  };
}
