import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Whether redis-server is installed. Use it as `describe.skipIf(!hasRedis())`. */
export function hasRedis(): boolean {
  return spawnSync('redis-server', ['--version']).status === 0;
}

/** A loopback port that was free a moment ago, so that nothing should be listening on it. */
export async function closedPort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export interface ScratchRedis {
  readonly port: number;
  /** The URL, including the password if there is one. */
  readonly url: string;
  /** Kills the server as a crash would. After a restart, it has only the data that were saved with SAVE. */
  kill(): Promise<void>;
  restart(): Promise<void>;
  /** Kills it and removes its folder. */
  remove(): Promise<void>;
}

export interface RedisSettings {
  readonly password?: string;
  /** The paths of PEM files. The server then accepts only TLS, and asks for a client certificate. */
  readonly tls?: { readonly cert: string; readonly key: string };
}

/** Starts a private Redis server on a free loopback port, in a temporary folder. */
export async function startRedis({ password = '', tls }: RedisSettings = {}): Promise<ScratchRedis> {
  const port = await closedPort();
  const folder = mkdtempSync(join(tmpdir(), 'esg-redis-'));
  const secure = tls && {
    port: 0,
    'tls-port': port,
    'tls-cert-file': tls.cert,
    'tls-key-file': tls.key,
    'tls-ca-cert-file': tls.cert,
  };
  const settings = { bind: '127.0.0.1', port, dir: folder, save: '', requirepass: password, ...secure };
  let server: ChildProcess | undefined;
  const killAtExit = (): void => void server?.kill('SIGKILL');

  function restart(): Promise<void> {
    const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
    const child = spawn('redis-server', args, { stdio: ['ignore', 'pipe', 'inherit'] });
    server = child;
    process.once('exit', killAtExit);
    return new Promise((resolve, reject) => {
      let log = '';
      child.stdout.on('data', (text) => {
        log += text;
        if (log.includes('Ready to accept connections')) resolve();
      });
      child.once('error', reject).once('exit', () => reject(new Error(`redis-server ended:\n${log}`)));
    });
  }

  async function kill(): Promise<void> {
    process.off('exit', killAtExit);
    if (server?.kill('SIGKILL')) await once(server, 'exit');
  }

  await restart();
  return {
    port,
    url: `redis${tls ? 's' : ''}://${password && `:${encodeURIComponent(password)}@`}127.0.0.1:${port}`,
    kill,
    restart,
    remove: () => kill().then(() => rmSync(folder, { recursive: true, force: true })),
  };
}
