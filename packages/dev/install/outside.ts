import { execFile } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterAll } from 'vitest';
import { ROOT } from '../scripts/workspace.js';

const { packageManager } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** pnpm as the README runs it. */
export const PNPM = `npx --yes ${packageManager}`;

/** The environment variables that pnpm and vitest add to this run. */
const ADDED =
  /^(npm_(?!config_(registry|cache|cafile|userconfig|.*proxy)$)|pnpm_|PNPM_(SCRIPT|PACKAGE)|VITEST|ESG_|NODE_(ENV|PATH)$|INIT_CWD$|TEST$)/;

/** A user's environment, in which neither the checkout's tools nor a global pnpm can be found. */
export const USER_ENV: NodeJS.ProcessEnv = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !ADDED.test(name))),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .filter((folder) => existsSync(join(folder, 'node')) || !existsSync(join(folder, 'pnpm')))
    .join(delimiter),
  NO_COLOR: '1',
};

export interface Folder {
  readonly path: string;
  /** Runs a shell command here. Resolves to its standard output, or rejects with all that it printed. */
  sh(command: string, env?: NodeJS.ProcessEnv): Promise<string>;
  read(file: string): string;
  write(file: string, text: string): void;
}

/**
 * Returns a function that creates empty folders outside the checkout. They are removed when the file's tests
 * end.
 */
export function outsideFolders(): (name: string) => Folder {
  const parent = realpathSync(mkdtempSync(join(tmpdir(), 'esg-install-')));
  afterAll(() => rmSync(parent, { recursive: true, force: true }));
  return (name) => {
    const path = join(parent, name);
    mkdirSync(path);
    return {
      path,
      sh: (command, env) =>
        new Promise((resolve, reject) => {
          const options = { cwd: path, env: { ...USER_ENV, ...env }, maxBuffer: 2 ** 26 };
          execFile('bash', ['-euo', 'pipefail', '-c', command], options, (error, stdout) =>
            error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
          ).stdin?.end();
        }),
      read: (file) => readFileSync(join(path, file), 'utf8'),
      write(file, text) {
        mkdirSync(join(path, file, '..'), { recursive: true });
        writeFileSync(join(path, file), text);
      },
    };
  };
}

/** Clones the checkout's last commit, so that no ignored or uncommitted file can make a check pass. */
export async function cloneInto(folder: Folder): Promise<void> {
  await folder.sh(
    `git clone --quiet "$SOURCE" . && git checkout --quiet -B main && git remote remove origin
     git config user.name "Install check" && git config user.email install-check@localhost`,
    { SOURCE: ROOT },
  );
}
