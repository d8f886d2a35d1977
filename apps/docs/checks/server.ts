import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { DOCS } from '../scripts/pages.js';

export const SITE = join(DOCS, '.vitepress/dist');

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
};

export interface SiteServer {
  readonly origin: string;
  /** Every request so far, as `GET /path`. */
  readonly requests: readonly string[];
  close(): void;
}

/** Serves the built site on a free loopback port. */
export async function serveSite(): Promise<SiteServer> {
  const requests: string[] = [];
  const server = createServer(async ({ method, url = '/' }, response) => {
    requests.push(`${method} ${url}`);
    const path = new URL(url, 'http://127.0.0.1').pathname.replace(/\/$/, '/index.html');
    const content = await readFile(join(SITE, path)).catch(() => null);
    response
      .writeHead(content ? 200 : 404, { 'content-type': TYPES[extname(path)] ?? 'text/plain' })
      .end(content);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return { origin: `http://127.0.0.1:${port}`, requests, close: () => server.close() };
}
