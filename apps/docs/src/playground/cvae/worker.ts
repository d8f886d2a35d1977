import { JOBS, perform } from '@esg/jobs/internal';
import { paragraph, spanText, withNotes } from '../worker/blocks.js';
import { serve } from '../worker/serve.js';
import { FIELDS } from './page.js';
import { trainCvae } from './train.js';

serve({
  fields: FIELDS,
  async read({ data, host, notesOf, inPageTerms }) {
    const read = await perform(JOBS.inspect, data, host);
    const { observations, frequency, start, end } = read.result;
    return {
      blocks: withNotes(notesOf(read), [
        paragraph(`The data have ${spanText(observations, frequency, start, end)}.`),
      ]),
      decisions: read.details.decisions.map(inPageTerms),
      offer: {},
    };
  },
  compute: trainCvae,
});
