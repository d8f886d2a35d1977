export { medianMilliseconds } from './benchmark.js';
export { closedPort, hasRedis, type ScratchRedis, startRedis } from './redis.js';
export { hasSharedData, sharedMarket, sharedPath, sharedReference } from './shared-data.js';
export { gaussianMixture, mixtureLaw, oscillatingPca, syntheticGarch, whiteNoise } from './toy-markets.js';
