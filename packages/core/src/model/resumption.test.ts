import * as v from 'valibot';
import { expect, test } from 'vitest';
import { defineModel } from '../authoring/define-model.js';
import { sampleMarket } from '../conformance/sample-market.js';

const schema = v.object({ done: v.number() });
const counter = defineModel({
  name: 'counter',
  summary: 'Counts to ten.',
  options: { size: { type: 'integer', min: 1, default: 1, help: 'Unused.' } },
  minimumRows: () => 1,
  async fit(_, { resumption, checkpoint }) {
    const from = (await resumption?.load(schema))?.done ?? 0;
    for (let done = from + 1; done <= 10; done++) {
      await resumption?.save({ done });
      await checkpoint({ done, total: 10 });
    }
    return { done: from };
  },
  update: (state) => state,
  summarize: ({ done }) => ({ parameters: { from: done } }),
  sampler: () => () => {},
  stateSchema: () => schema,
});
const data = sampleMarket({ rows: 20 });

async function interrupted() {
  const texts = new Map();
  const checkpoints = {
    load: async (key) => texts.get(key),
    save: async (key, text) => void texts.set(key, text),
    remove: async (key) => void texts.delete(key),
  };
  const controller = new AbortController();
  const onProgress = ({ done }) => done === 4 && controller.abort();
  const fit = counter().fit(data, { checkpoints, onProgress, signal: controller.signal });
  await expect(fit).rejects.toMatchObject({ code: 'ABORTED' });
  return { texts, checkpoints };
}

test('the same fit resumes, and then removes its checkpoint', async () => {
  const { texts, checkpoints } = await interrupted();
  expect([...texts.keys()]).toEqual([expect.stringMatching(/^counter-[0-9a-f]{24}$/)]);
  expect((await counter().fit(data, { checkpoints })).parameters.from).toBe(4);
  expect(texts.size).toBe(0);
});

test('other options, data, seeds and warm starts begin afresh and keep the checkpoint', async () => {
  const { texts, checkpoints } = await interrupted();
  const fits = [
    counter({ size: 2 }).fit(data, { checkpoints }),
    counter().fit(sampleMarket({ rows: 20, seed: 2 }), { checkpoints }),
    counter().fit(data, { checkpoints, seed: 2 }),
    counter().fit(data, { checkpoints, warmStart: await counter().fit(data) }),
  ];
  for (const fit of fits) expect((await fit).parameters.from).toBe(0);
  expect(texts.size).toBe(1);
});

test.each([
  ['"done":4', '"done":5', /changed after/],
  ['"formatVersion":1', '"formatVersion":2', /version 2/],
  ['}}', '', /damaged/],
])('a checkpoint with %s replaced is refused', async (old, replacement, message) => {
  const { texts, checkpoints } = await interrupted();
  for (const [key, text] of texts) texts.set(key, text.replace(old, replacement));
  await expect(counter().fit(data, { checkpoints })).rejects.toThrow(message);
});
