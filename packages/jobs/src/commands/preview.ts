import { usualModels } from '@esg/backtest';
import { BOOK_FIELDS, readBookAndData } from '../inputs/book.js';
import { DATA_FIELDS } from '../inputs/data.js';
import { defineJob } from '../job.js';
import { object } from '../results/parts.js';

/**
 * A job without a command. A form runs it to show what would be read, and to offer the choices that depend on
 * the data.
 */
export const preview = defineJob({
  name: 'preview',
  description: 'Reads the book and the market data as the other jobs do.',
  fields: { ...DATA_FIELDS, ...BOOK_FIELDS },
  result: object({}),
  async run(settings, session) {
    const { data, decisions } = await readBookAndData(settings, session);
    return { result: {}, details: { data, decisions, usualModels: usualModels(data) } };
  },
});
