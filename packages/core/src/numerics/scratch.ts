/** Working memory up to this many entries is kept between calls. */
const MOST_KEPT = 2 ** 17;

/** Lends working memory, with whatever it last held. Each loan ends the one before. */
export function createScratch<Values extends Float64Array | Int32Array>(
  Kind: new (length: number) => Values,
): (length: number) => Values {
  let kept = new Kind(0);
  return (length) => {
    if (length > MOST_KEPT) return new Kind(length);
    if (length > kept.length) kept = new Kind(Math.min(MOST_KEPT, 2 * length));
    return kept.subarray(0, length) as Values;
  };
}
