// A module of models for threads and workers. Plain JavaScript, since they load it without a compiler.
import { appendFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { threadId } from 'node:worker_threads';
import { EsgError } from '@esg/core';
import { defineModel, savedNumbers } from '@esg/core/authoring';
import * as v from 'valibot';

/**
 * A model that resamples its latest rows. Its scale depends on the seed and on the chain of warm starts, so
 * splitting the work differently gives other numbers. With a `folder` it logs each fit there, and a fit of
 * `holdAt` rows or more waits while that folder has a file called "hold".
 */
export const probe = defineModel({
  name: 'probe',
  summary: 'For tests',
  options: {
    folder: { type: 'text', default: '', help: '' },
    holdAt: { type: 'integer', min: 0, default: 0, help: '' },
    fault: { type: 'choice', choices: ['none', 'fit', 'refuse', 'exit', 'spin'], default: 'none', help: '' },
  },
  minimumRows: () => 20,
  async fit(data, { options: { folder, holdAt, fault }, previous, seed }) {
    if (folder) appendFileSync(join(folder, 'fits'), `${data.rows} ${process.pid} ${threadId}\n`);
    while (folder && data.rows >= holdAt && existsSync(join(folder, 'hold'))) await sleep(10);
    if (fault === 'fit' && data.rows === holdAt) throw new EsgError('FIT_FAILED', 'No fit today.');
    if (fault === 'refuse') throw new EsgError('UNSUPPORTED', 'Not these data.');
    if (fault === 'exit') process.exit(1);
    while (fault === 'spin');
    const scale = (previous?.scale ?? 1) * (1 + (seed % 97) / 1e4);
    return { scale, rows: data.returns.slice(-20 * data.assets.length) };
  },
  update: ({ scale, rows }, { returns }) => ({
    scale,
    rows: Float64Array.from([...rows, ...returns].slice(-rows.length)),
  }),
  summarize: () => ({}),
  sampler:
    ({ scale, rows }, { horizon, assets: { length: width } }) =>
    ({ paths, out, stream }) => {
      for (let path = 0, at = 0; path < paths; path++) {
        const random = stream(path);
        for (let step = 0; step < horizon; step++) {
          const row = Math.floor(20 * random.uniform());
          for (let asset = 0; asset < width; asset++) out[at++] = scale * rows[row * width + asset];
        }
      }
    },
  stateSchema: ({ assets }) => v.object({ scale: v.number(), rows: savedNumbers({ width: assets.length }) }),
});

export const models = [probe];
