// VitePress runs this in Node when it builds the site, and hands the page its result.
import { runJob } from '@esg/jobs';

/** The made-up shares of `esg sample`, as CSV. */
export declare const data: string;

export default {
  async load(): Promise<string> {
    const files = new Map<string, Uint8Array>();
    await runJob('sample', {}, { writeFile: (path, bytes) => files.set(path, bytes) });
    return new TextDecoder().decode(files.get('stocks.csv'));
  },
};
