import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { encodeScenarios } from '@esg/io/browser';
import type { Host } from '../host.js';
import type { Files } from './platform.js';

type Pieces = Iterable<string> | AsyncIterable<string | Uint8Array>;

/** The host's files. `disk` serves for reading where the host only takes the outputs. */
export function hostFiles(host: Host, disk: Files | undefined): Files {
  async function write(path: string, pieces: Pieces, isGzip = false): Promise<void> {
    const parts: BlobPart[] = [];
    // An encoder reuses its memory for the next piece.
    for await (const piece of pieces) parts.push(typeof piece === 'string' ? piece : new Uint8Array(piece));
    const stream = new Blob(parts).stream();
    const content = new Response(isGzip ? stream.pipeThrough(new CompressionStream('gzip')) : stream);
    await host.writeFile?.(path, new Uint8Array(await content.arrayBuffer()));
  }
  return {
    async read(path, limits) {
      if (!host.readFile && disk) return disk.read(path, limits);
      const content = await host.readFile?.(path);
      const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
      if (bytes instanceof Uint8Array) return { name: path, bytes };
      throw new EsgError(
        'FILE_ACCESS',
        `Cannot read ${quote(path)}: the host's readFile must give its bytes or its text.`,
      );
    },
    write: (path, text) => write(path, typeof text === 'string' ? [text] : text),
    writeScenarios: async (path, scenarios, { output, format }) =>
      write(path, await encodeScenarios(scenarios, output, format), format === 'csv' && /\.gz$/i.test(path)),
    async checkOutputs(outputs, inputs) {
      for (const [at, path] of outputs.entries()) {
        const refuse = (why: string): EsgError =>
          new EsgError('FILE_ACCESS', `Cannot write ${quote(path)}: ${why}`);
        if (!host.writeFile) throw refuse('the host has no writeFile. Give it one, or ask for no file.');
        if ([...inputs, ...outputs.slice(0, at)].includes(path))
          throw refuse('this run already reads or writes that file. Choose another name.');
      }
    },
    inFolder: async (folder, names) => names.map((name) => (folder === '.' ? name : `${folder}/${name}`)),
  };
}
