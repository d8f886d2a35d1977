// What esg's own packages need of this folder, through `@esg/core/internal`.

export { curvesOf } from '../data/curves.js';
export { pairOf } from '../data/roles.js';
export type { Revision } from '../model/outlook.js';
export { headlineFactors } from './by-year.js';
export { slopeInterpolationWeight } from './curve-shape.js';
export { describeInvalidFlow } from './flows.js';
export { noPremiumWarnings } from './premium.js';
export { priceIndexOf, withSplicedIndices } from './price-index.js';
export { SEVERAL_YEARS } from './request-warnings.js';
export { underOutlook } from './stated.js';
