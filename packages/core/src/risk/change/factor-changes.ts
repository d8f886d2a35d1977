// Attributes a change of risk to factors. Each factor in turn is reset to the earlier day, in today's worst
// scenarios.
import { type FactorKind, kindOf, signedField } from '../../data/factors.js';
import { marketOf } from '../../data/market-state.js';
import type { Portfolio } from '../../data/portfolio.js';
import type { FittedModel, SimulateOptions } from '../../model/contract.js';
import { mean } from '../../numerics/moments.js';
import { sortedOrder } from '../../numerics/sort.js';
import { createValuer } from '../../pricing/create-valuer.js';
import { changesFor } from '../../pricing/valuer.js';
import { studyModel } from '../study.js';
import { pinned, withoutPrices } from './carry-book.js';

/** Enough scenarios in the tail to rank the factors, within 128 MB of paths. */
const TAIL_SCENARIOS = 200;
const MOST_CHANGES = 2 ** 24;

export interface FactorChange {
  readonly name: string;
  readonly kind: FactorKind;
  /** Set for a signed price, whose figures are in its own unit. */
  readonly isSignedPrice?: true;
  /** Null where only the changes are known. */
  readonly level: { readonly before: number; readonly after: number } | null;
  /** The model's forecast of the volatility, annualised. */
  readonly volatility: { readonly before: number; readonly after: number };
  /**
   * The approximate effect of the factor's level on the ES. `model` is the effect of its volatility. The
   * effects of all factors do not sum to the total change, which also includes correlations and shorter
   * maturities.
   */
  readonly market: number;
  readonly model: number;
}

interface TwoDays {
  /** The fits of the earlier day and of today. `books` holds today's book in each of the two markets. */
  readonly fits: readonly FittedModel[];
  readonly books: readonly Portfolio[];
  /** Whether the book keeps its quantities and strikes when a level is set back. */
  readonly isPinned: boolean;
  readonly request: SimulateOptions;
  readonly level: number;
}

export function factorChanges({ fits, books, isPinned, request, level }: TwoDays): FactorChange[] {
  const [then, now] = fits.map(marketOf);
  const { assets } = now;
  const width = assets.length;
  const [before, after] = fits.map((fitted, day) =>
    studyModel(fitted, { ...request, portfolio: books[day] }, { levels: [level], byPosition: false }),
  );
  const { valuer } = after;
  const paths = Math.ceil(Math.min(TAIL_SCENARIOS / (1 - level), MOST_CHANGES / (request.horizon * width)));
  const all = changesFor(valuer, fits[1].simulate({ ...request, paths }));
  const size = all.length / paths;
  const worst = sortedOrder(valuer.pnl(all)).slice(0, Math.ceil((1 - level) * paths));
  const tail = Float64Array.from(
    { length: worst.length * size },
    (_, at) => all[worst[Math.floor(at / size)] * size + (at % size)],
  );
  const loss = -mean(valuer.pnl(tail));
  const book = (isPinned ? pinned : withoutPrices)(books[1], now);

  function effectOfLevel(factor: number): number {
    const earlier = then.levels?.[factor];
    if (!(now.levels && earlier !== undefined && earlier !== now.levels[factor])) return 0;
    const setBack =
      isPinned && book.positions
        ? createValuer({ ...book, valuedAt: { [assets[factor]]: earlier } }, now, request.horizon)
        : createValuer(book, { ...now, levels: now.levels.with(factor, earlier) }, request.horizon);
    return loss + mean(setBack.pnl(tail));
  }

  const changes = after.assumptions.flatMap(({ name, volatility }): FactorChange[] => {
    const factor = assets.indexOf(name);
    const earlier = before.assumptions.find((one) => one.name === name)?.volatility;
    if (earlier === undefined) return [];
    const ratio = volatility > 0 ? earlier / volatility : 1;
    const rescaled = tail.map((change, at) => (at % width === factor ? ratio * change : change));
    return [
      {
        name,
        kind: kindOf(now, factor),
        ...signedField(now, factor),
        level: then.levels && now.levels && { before: then.levels[factor], after: now.levels[factor] },
        volatility: { before: earlier, after: volatility },
        market: effectOfLevel(factor),
        model: loss + mean(valuer.pnl(rescaled)),
      },
    ];
  });
  const effect = ({ market, model }: FactorChange): number => Math.abs(market) + Math.abs(model);
  return changes.sort((a, b) => effect(b) - effect(a));
}
