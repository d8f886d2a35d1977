/**
 * Returns a function that provides a reusable buffer, which is not cleared. Each call invalidates the
 * previous buffer. A request for more than `mostKept` entries gets a new array.
 */
export function createScratch<Values extends Float64Array | Int32Array>(
  Kind: new (length: number) => Values,
  mostKept: number = 2 ** 17,
): (length: number) => Values {
  let kept = new Kind(0);
  return (length) => {
    if (length > mostKept) return new Kind(length);
    if (length > kept.length) kept = new Kind(Math.min(mostKept, 2 * length));
    return kept.subarray(0, length) as Values;
  };
}
