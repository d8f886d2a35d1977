// What esg's own packages need of this folder, through `@esg/core/internal`.

export type { Revision } from '../model/outlook.js';
export { headlineFactors } from './by-year.js';
export { faultOfFlow } from './flows.js';
export { SEVERAL_YEARS } from './request-warnings.js';
