import { standardNormal } from '@esg/core';
import type { InnovationLaw } from '../parts.js';

export const normalLaw: InnovationLaw = {
  names: [],
  bounds: [],
  start: [],
  isNormal: true,
  hasExponentialMoments: true,
  reported: (x) => x,
  distribution: () => standardNormal,
  downsideShare: () => 0.5,
  logDensity: () => (z, gradient) => {
    gradient[0] = -z;
    return standardNormal.logDensity(z);
  },
  hansenShape: () => ({ nu: Infinity, lambda: 0 }),
};
