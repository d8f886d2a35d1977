import type { MarketData } from '../data/market-data.js';
import { sliceRows } from '../data/select.js';
import { EsgError } from '../errors.js';
import { type Warned, warned, warning } from '../warnings.js';
import type { FittedModel } from './contract.js';

/**
 * Updates a model with the rows of `data` that it has not yet seen. Undated data must start at the same row
 * as the data that the model was fitted to.
 *
 * @example
 * const { fitted } = catchUp(await loadModel('model.json', models), await readMarketData('prices.csv'));
 */
export function catchUp<Fitted extends FittedModel>(
  fitted: Fitted,
  data: MarketData,
): Warned & { fitted: Fitted } {
  const { end, rows } = fitted.dataRange;
  if ((end === null) !== (data.dates === null)) {
    throw new EsgError(
      'INVALID_DATA',
      'Only one of the saved model and the file has dates, so the new rows cannot be identified. Fit the model to this file.',
    );
  }
  if (end !== null && data.dates !== null) {
    if (data.dates[data.rows - 1] < end) throw endsTooEarly(end);
    const firstNew = data.dates.findLastIndex((date) => date <= end) + 1;
    return { fitted: fitted.update(sliceRows(data, firstNew)), ...warned([]) };
  }
  if (data.rows < rows) {
    throw new EsgError(
      'INVALID_DATA',
      `The saved model has seen ${rows} undated rows, and the file has ${data.rows}. Give the whole history with the new rows at its end.`,
    );
  }
  const message = `The file has no dates, so its first ${rows} returns are taken to be those that the model has seen.`;
  return { fitted: fitted.update(sliceRows(data, rows)), ...warned([warning('UNDATED_UPDATE', message)]) };
}

/** @internal */
export function endsTooEarly(end: string | undefined): EsgError {
  return new EsgError(
    'INVALID_DATA',
    `The saved model has seen rows up to ${end}, and the data hold no return from then on. Give later data, or fit the model again.`,
  );
}
