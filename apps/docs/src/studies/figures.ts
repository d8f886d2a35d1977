// Helpers that turn the packages' results into the figures of a claim.
import { EsgError, type MarketData } from '@esg/core';

/** The studies use a significance level of 5% for every test. */
export function rejects({ pValue }: { readonly pValue: number | null }): boolean {
  return pValue !== null && pValue < 0.05;
}

/** Whether `item` scores lower than every other one of `items`. A tie is not a win. */
export function isLowest<Item>(item: Item, items: readonly Item[], score: (item: Item) => number): boolean {
  return items.every((other) => other === item || score(item) < score(other));
}

export function range(length: number, first = 0): number[] {
  return Array.from({ length }, (_, i) => first + i);
}

export function requireShape(
  data: MarketData,
  needs: { readonly rows: number; readonly assets: readonly [least: number, most: number] },
): void {
  const [least, most] = needs.assets;
  const { length } = data.assets;
  if (length < least || length > most) {
    throw new EsgError(
      'UNSUPPORTED',
      `This study takes ${least === most ? 'exactly' : 'at least'} ${least} of the file's assets, and was given ${length}. Name them with --assets, or give another file.`,
    );
  }
  if (data.rows < needs.rows) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `This study needs ${needs.rows} ${data.frequency} returns, and its dates hold ${data.rows}. Widen them with --from and --to, or give a longer file.`,
    );
  }
}

/** A backtest drops a model that fails too often, and a study cannot judge its claims without it. */
export function resultOf<Result extends { readonly model: string }>(
  { models, warnings }: { readonly models: readonly Result[]; readonly warnings: readonly string[] },
  label: string,
): Result {
  const result = models.find(({ model }) => model === label);
  if (result) return result;
  throw new EsgError('FIT_FAILED', `The study cannot go on without ${label}. ${warnings.join(' ')}`);
}
