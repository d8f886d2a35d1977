import { runModels } from '@esg/jobs';
import { readBook } from '../worker/read-book.js';
import { serve } from '../worker/serve.js';
import { compareModels } from './compare.js';
import { measureRisk } from './measure.js';
import { FIELDS, type RiskOffer, type RiskRequest } from './page.js';

serve<RiskRequest, RiskOffer>({
  fields: FIELDS,
  async read(context) {
    const reading = await readBook(context, { weighsCash: true });
    const families = (await runModels({})).map(({ name, summary }) => ({ name, summary }));
    return { ...reading, offer: reading.offer && { ...reading.offer, families } };
  },
  compute: ({ backtest, ...request }, context) =>
    backtest ? compareModels(request, backtest, context) : measureRisk(request, context),
});
