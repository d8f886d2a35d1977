// Applies the user's outlook to a fit: stated returns, and the starting levels of inflation and rates.
import { EsgError, type FittedModel, type Outlook } from '@esg/core';
import { type ModelContext, quote, quoteList } from '@esg/core/authoring';
import { type Revision, requireKnownKeys } from '@esg/core/internal';
import { stationaryLaw } from '../markov/chain.js';
import { longRunOf, NONE_SET, type SetLevels } from './long-run.js';
import { onNewCurve } from './new-curve.js';
import type { EconomyOptions } from './options.js';
import { indexOfRole } from './series.js';
import { type Block, type EconomyState, pricesOf, type StatedReturn } from './state.js';

type Start = ModelContext<EconomyOptions> & Pick<FittedModel, 'lastPrices'>;

/**
 * No market has compounded at a higher rate for decades, so a larger figure was probably meant as a
 * percentage.
 */
const LARGEST_RETURN = 0.3;

export function underOutlook(fit: EconomyState, outlook: Outlook, context: Start): Revision<EconomyState> {
  requireKnownKeys('assuming', outlook, ['realReturn', 'fixedInflation', 'premium', 'start']);
  const { assets, factors, lastPrices } = context;
  const stated = statedIn(outlook, fit, context);
  const kept = fit.stated.filter(({ name }) => !stated.some((one) => one.name === name));
  const state = { ...fit, stated: [...kept, ...stated] };
  const { start } = outlook;
  if (typeof start === 'object') return onNewCurve(state, start, context);
  const same = { state, assets, factors, lastPrices, follows: [...assets.keys()] };
  if (start === undefined) return same;
  if (start === 'long-run') return { ...same, ...atLongRun(state, context) };
  throw new EsgError(
    'INVALID_OPTION',
    `start must be a market with a curve, or "long-run"; got ${quote(start)}.`,
  );
}

function statedIn(
  { realReturn = {}, premium = {}, fixedInflation }: Outlook,
  state: EconomyState,
  context: Start,
): StatedReturn[] {
  const refuse = (message: string): never => {
    throw new EsgError('INVALID_OPTION', message);
  };
  const names = pricesOf(context, state.exchangeRates).map((at) => context.assets[at]);
  const hasIndex = indexOfRole(state.series, 'inflation') >= 0;
  const stated = [
    ...Object.entries(realReturn).map(
      ([name, rate]): StatedReturn => ({
        name,
        over: 'inflation',
        rate,
        ...(!hasIndex && { fixedInflation }),
      }),
    ),
    ...Object.entries(premium).map(([name, rate]): StatedReturn => ({ name, over: 'cash', rate })),
  ];
  for (const { name, over, rate } of stated) {
    const key = over === 'cash' ? '`premium`' : '`realReturn`';
    if (!names.includes(name))
      throw new EsgError(
        'UNKNOWN_COLUMN',
        `${key} names ${quote(name)}, which is not among the priced assets. ${names.length > 0 ? `Choose from ${quoteList(names)}. ` : ''}Cash and bond funds earn their yields, whose levels are set as in economy:inflation=0.02,longRate=0.04.`,
      );
    if (!(typeof rate === 'number' && Math.abs(rate) <= LARGEST_RETURN))
      refuse(
        `${key} gives ${quote(name)} ${quote(rate)}. Write 5% a year as 0.05, between -${LARGEST_RETURN} and ${LARGEST_RETURN}.`,
      );
    if (over === 'cash' && Object.hasOwn(realReturn, name))
      refuse(`${quote(name)} has both \`realReturn\` and \`premium\`. Keep one.`);
    if (over === 'inflation' && !hasIndex && !(Math.abs(fixedInflation ?? Number.NaN) < 1))
      refuse(
        '`realReturn` is a return above inflation, and the model has no price index. Name one with `inflation`, or use `premium`. A plan may also give `fixedInflation`.',
      );
    if (over === 'cash' && indexOfRole(state.series, 'long') < 0)
      refuse(
        '`premium` is a return above cash, and the model has no yields. Add a curve or `rates`, or use `realReturn`.',
      );
  }
  return stated;
}

function atLongRun(
  state: EconomyState,
  context: Start,
): Pick<Revision<EconomyState>, 'state' | 'lastPrices'> {
  const lastPrices = context.lastPrices?.slice() ?? null;
  function settled<Own extends Block>(block: Own, set: SetLevels): Own {
    const { levels } = longRunOf(block.macro, block.series, set);
    for (const [i, { role, factor }] of block.series.entries())
      if (lastPrices && role !== 'inflation') lastPrices[factor] = levels[i];
    return { ...block, levels, previous: levels };
  }
  return {
    state: {
      ...settled(state, context.options),
      others: state.others.map((block) => settled(block, NONE_SET)),
      filtered: state.assets ? stationaryLaw(state.assets.regimes) : state.filtered,
    },
    lastPrices,
  };
}
