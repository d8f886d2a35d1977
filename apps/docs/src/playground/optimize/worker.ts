import { JOBS, perform } from '@esg/jobs/internal';
import { describeData, serve } from '../serve.js';
import { allocate } from './allocate.js';

serve({
  describe: async ({ data, host }) => describeData(await perform(JOBS.inspect, data, host)),
  compute: allocate,
});
