/**
 * Valuation of a book, today and in scenarios.
 * @module
 */

export type { Portfolio, Position } from './data/portfolio.js';
export { neededFactors } from './pricing/book.js';
export { separateCash, type WithoutCash } from './pricing/cash.js';
export { createValuer } from './pricing/create-valuer.js';
export { positionsOn } from './pricing/dated-books.js';
export { bookExposures, type Exposure } from './pricing/exposures.js';
export { realizedPnl } from './pricing/realized.js';
export { targetFor } from './pricing/target-for.js';
export type { Valuer } from './pricing/valuer.js';
