import { EsgError } from '@esg/core';
import { quoteList } from '@esg/core/authoring';
import { defineJob } from '../job.js';
import { json } from '../request/common.js';
import { field } from '../request/field.js';
import { path } from '../request/kinds.js';
import { sampleResult } from '../results/history.js';
import { sampleFiles } from '../sample/files.js';

export const sample = defineJob({
  name: 'sample',
  description: "Writes the files that the manual's examples use. It never overwrites a file of yours.",
  fields: { out: field(path('other'), '<folder>', 'the folder to write them to', { default: '.' }), json },
  result: sampleResult,
  async run({ out }, { files }) {
    const samples = await sampleFiles();
    const paths = await files.inFolder(
      out,
      samples.map(({ name }) => name),
    );
    await files.checkOutputs(paths, []);
    const taken: string[] = [];
    for (const [at, { name, text }] of samples.entries())
      if (await files.holdsOther?.(paths[at], text)) taken.push(name);
    if (taken.length > 0) {
      throw new EsgError(
        'FILE_ACCESS',
        `Nothing was written, since the folder already has its own ${quoteList(taken)}. Choose another folder with \`out\`.`,
      );
    }
    for (const [at, { text }] of samples.entries()) await files.write(paths[at], text);
    return { result: { files: paths }, details: { samples } };
  },
});
