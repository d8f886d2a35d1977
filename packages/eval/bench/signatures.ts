import { medianMilliseconds } from '@esg/dev';
import { signature } from '../src/index.js';
import { noise, pathsOf } from '../test/processes.js';

const paths = pathsOf(noise(1, 2), 10_000, 41, 1).map((values) => ({ dimension: 2, values }));
const milliseconds = await medianMilliseconds(() => paths.map((path) => signature(path, { depth: 4 })));
console.log(`10,000 signatures of 41 points in 2 dimensions, to level 4: ${milliseconds.toFixed(1)} ms`);
