// What esg's own packages need of this folder, through `@esg/core/internal`.
export { headlineFactors } from './by-year.js';
export { SEVERAL_YEARS } from './request-warnings.js';
