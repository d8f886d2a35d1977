import { expect, test } from 'vitest';
import { releasable, release, WORTH_FREEING } from './release.js';

test("bytes are freed only once many were marked, and never a caller's own", () => {
  const size = 2 ** 20;
  const lengthAfterRelease = (bytes) => {
    release(bytes);
    return bytes.length;
  };
  expect(lengthAfterRelease(releasable(new Uint8Array(size)))).toBe(size);
  expect(lengthAfterRelease(releasable(new Uint8Array(WORTH_FREEING)))).toBe(0);
  expect(lengthAfterRelease(releasable(new Uint8Array(size)))).toBe(0);
  expect(lengthAfterRelease(new Uint8Array(size))).toBe(size);
});
