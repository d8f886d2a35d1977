import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { type Folder, USER_ENV } from './outside.js';

const VERDACCIO = 'verdaccio@6.8.0';

/** The registry has no uplink, so it serves only what was published to it and forwards nothing. */
const CONFIG = `storage: ./storage
web: { enable: false }
packages:
  '@esg/*': { access: $all, publish: $all }
log: { type: stdout, level: error }
`;

export interface Registry {
  readonly url: string;
  /**
   * Environment variables that replace the user's npm settings and logins with a login for this registry,
   * which accepts any token.
   */
  readonly login: NodeJS.ProcessEnv;
  versions(name: string): Promise<string[]>;
  stop(): Promise<void>;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/**
 * Starts an empty registry on a free loopback port. Verdaccio is installed on demand, so that a contributor's
 * install stays small.
 */
export async function startVerdaccio(folder: Folder): Promise<Registry> {
  folder.write('package.json', '{}');
  folder.write('config.yaml', CONFIG);
  await folder.sh(`npm install --ignore-scripts --prefer-offline ${VERDACCIO}`);
  const address = `127.0.0.1:${await freePort()}`;
  const url = `http://${address}/`;
  folder.write('npmrc', `@esg:registry=${url}\n//${address}/:_authToken=anyone\n`);
  const server = spawn('node_modules/.bin/verdaccio', ['--config', 'config.yaml', '--listen', address], {
    cwd: folder.path,
    env: USER_ENV,
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  const exited = once(server, 'exit');
  const answers = (): Promise<boolean> =>
    fetch(`${url}-/ping`).then(
      ({ ok }) => ok,
      () => false,
    );
  for (let tries = 0; !(await answers()); tries++) {
    if (server.exitCode !== null || tries === 240) {
      server.kill();
      throw new Error('Verdaccio did not start.');
    }
    await setTimeout(500);
  }
  return {
    url,
    login: { npm_config_userconfig: join(folder.path, 'npmrc') },
    async versions(name) {
      const response = await fetch(url + name);
      return response.status === 404 ? [] : Object.keys((await response.json()).versions);
    },
    async stop() {
      server.kill();
      await exited;
    },
  };
}
