// What esg's own packages need of this folder, through `@esg/core/internal`.
export { freezeBook } from './book.js';
export { INSTRUMENTS } from './check-position.js';
export { exchangeRatesOf, findRoute, readCurrency } from './currencies.js';
export { bookDates, positionsOn } from './dated-books.js';
export { createGrowth } from './growth.js';
export { linearBook } from './linear-book.js';
export { unitOf } from './portfolio.js';
export { positionPnl } from './spot-valuer.js';
export { changesFor } from './valuer.js';
export { pricePortfolio } from './weights.js';
export { findFactor } from './wiring.js';
