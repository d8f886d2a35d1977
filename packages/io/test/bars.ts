import { RandomStream } from '@esg/core';
import { weekdays } from './reading.js';

const cents = (price) => Number(price.toFixed(2));

/**
 * Daily open, high, low and close prices, rounded to cents. Each day opens near the last close, with an
 * overnight move of `gap` times the size of a daily move, and then follows a random walk.
 */
export function bars(count = 120, seed = 1, gap = 0.3) {
  const random = new RandomStream(seed);
  let price = 500;
  return weekdays(count).map((date) => {
    price *= Math.exp(0.012 * gap * random.normal());
    const walk = [price, ...Array.from({ length: 12 }, () => (price *= Math.exp(0.0035 * random.normal())))];
    return {
      date,
      time: Date.parse(date),
      open: cents(walk[0]),
      high: cents(Math.max(...walk)),
      low: cents(Math.min(...walk)),
      close: cents(price),
      average: cents(walk.reduce((sum, step) => sum + step) / walk.length),
      volume: Math.round(50_000 * Math.exp(0.4 * random.normal())),
    };
  });
}

/** Lines of cells. */
export const lines = (rows, separator = ',') => rows.map((row) => `${row.join(separator)}\n`).join('');

/** Text in a code page, by looking each letter up in that page's decoder. */
export function encoded(text, label) {
  const decoder = new TextDecoder(label);
  const codes = new Map();
  for (let lead = 0x80; lead <= 0xff; lead++) {
    codes.set(decoder.decode(Uint8Array.of(lead)), [lead]);
    if (label.startsWith('windows')) continue;
    for (let trail = 0x40; trail < 0xff; trail++)
      codes.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail]);
  }
  return Uint8Array.from(
    [...text].flatMap((letter) => (letter < '\x80' ? letter.charCodeAt(0) : codes.get(letter))),
  );
}
