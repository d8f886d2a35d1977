// Statistics offices publish inflation both as an index and as a rate, under nearly the same name.
import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import type { Series } from './series.js';

const NAMES_RATE =
  /\b(ANR|RCH_[AM]|y\/?o?y|m\/?o?m|(annual|monthly|inflation) rate|rate of change|(percent|pct|%) change)\b|_PC[1HA]\b|%/i;
/** An index that is based on 100 was below this only generations ago, and a rate is seldom above it. */
const LOW_LEVEL = 30;
/**
 * The size and frequency of falls that indicate a rate. Even in the 1930s, consumer prices fell by this much
 * in fewer than one step of five.
 */
const FALL = { size: 0.03, share: 0.2 };

/**
 * Refuses an inflation rate that is given as the price index. Its changes would be mistaken for extreme
 * inflation.
 */
export function requireIndexLevels({ name, values }: Series): void {
  const known = Array.from(values).filter((value) => !Number.isNaN(value));
  const usual = known.toSorted((a, b) => a - b)[known.length >> 1];
  const falls = known.filter((value, i) => value < (1 - FALL.size) * known[i - 1]).length;
  const looksLikeRate = known.some((value) => value <= 0) || falls > FALL.share * known.length;
  if (!(usual < LOW_LEVEL && (looksLikeRate || (falls > 0 && NAMES_RATE.test(name))))) return;
  throw new EsgError(
    'INVALID_DATA',
    `${quote(name)} is a rate of inflation, not a price index: its usual value is ${usual}, and it often falls. ` +
      "Download the index itself, which is about 100 in its base year, such as FRED's CPIAUCSL or an ECB series that ends in INX. " +
      'To model the rate as it is, name it with `rates` in place of `inflation`.',
  );
}
