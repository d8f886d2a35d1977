import type { FactorList } from '@esg/core';
import { kindOf } from '@esg/core/authoring';
import { yieldCurveOf } from '@esg/core/internal';
import { JOBS, perform } from '@esg/jobs/internal';
import type { Reading } from '../messages.js';
import { paragraph, spanText, withNotes } from '../worker/blocks.js';
import { type Context, serve } from '../worker/serve.js';
import { FIELDS, type PlanOffer } from './page.js';
import { projectPlan } from './project.js';

async function readHistory({ data, host, task, notesOf, inPageTerms }: Context): Promise<Reading<PlanOffer>> {
  const hasCurve = task.curves.some(({ quote }) => quote !== 'real');
  const offerOf = (source: FactorList, isPreset: boolean): PlanOffer => ({
    assets: source.assets.filter((_, at) => kindOf(source, at) === 'price'),
    funds: hasCurve || yieldCurveOf(source) ? ['bond:10Y', 'bond:5Y', 'cash'] : [],
    hasPriceIndex: source.assets.some((_, at) => kindOf(source, at) === 'inflation'),
    isPreset,
    hasCurve,
  });
  if (data.files.length === 0) {
    const real = task.curves.find(({ quote }) => quote === 'real');
    if (real) {
      const refusal = `The US estimates start only from nominal yields, and "${real.file}" has real yields. Remove it.`;
      return { blocks: [], decisions: [], offer: null, refusal };
    }
    const { fitted } = (await perform(JOBS.fit, { model: 'economy:preset=us' }, host)).details;
    const { rows, frequency, start, end } = fitted.dataRange;
    const text = `The scenarios come from the US estimates, which were fitted to ${spanText(rows, frequency, start, end)}.`;
    return { blocks: [paragraph(text)], decisions: [], offer: offerOf(fitted, true) };
  }
  // A curve may cover only the last days, so it must not shorten the history that is described.
  const history = { ...data, parCurve: undefined, zeroCurve: undefined, realCurve: undefined };
  const read = await perform(JOBS.inspect, { ...history, frequency: data.frequency ?? 'monthly' }, host);
  const { observations, frequency, start, end } = read.result;
  // The page asked for months, so it is no news that slower rows stay as they are.
  const warningDetails = read.warningDetails.filter(
    ({ code }) => data.frequency || code !== 'FREQUENCY_CORRECTED',
  );
  return {
    blocks: withNotes(notesOf({ warningDetails }), [
      paragraph(`The data have ${spanText(observations, frequency, start, end)}.`),
    ]),
    decisions: read.details.decisions.map(inPageTerms),
    offer: read.details.data && offerOf(read.details.data, false),
  };
}

serve({ fields: FIELDS, read: readHistory, compute: projectPlan });
