import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
// On Windows pnpm and npm are .cmd files, which Node refuses to start without a shell.
import spawn from 'cross-spawn';

export const ROOT: string = fileURLToPath(new URL('../../..', import.meta.url));

export interface PublicPackage {
  readonly folder: string;
  readonly name: string;
  readonly version: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly exports: Readonly<Record<string, string | { readonly types: string }>>;
}

/** The packages that are published, each after those that it depends on. */
export function publicPackages(root: string = ROOT): PublicPackage[] {
  const all: PublicPackage[] = ['packages', 'apps']
    .flatMap((parent) => readdirSync(join(root, parent)).map((name) => join(root, parent, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')), folder }))
    .filter((manifest) => !manifest.private);
  const withDependencies = (one: PublicPackage): PublicPackage[] => [
    ...all.filter(({ name }) => one.dependencies?.[name]).flatMap(withDependencies),
    one,
  ];
  return [...new Set(all.flatMap(withDependencies))];
}

/** What users can import from a package, with the path of its declarations. */
export function entryPoints({
  name,
  folder,
  exports,
}: PublicPackage): { specifier: string; types: string }[] {
  return Object.entries(exports).flatMap(([subpath, target]) =>
    typeof target === 'string'
      ? []
      : [{ specifier: name + subpath.slice(1), types: join(folder, target.types) }],
  );
}

export function pendingChangesets(root: string = ROOT): string[] {
  return readdirSync(join(root, '.changeset')).filter((file) => file.endsWith('.md') && file !== 'README.md');
}

export function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

/** Runs a command with its output shown, and ends the script if it fails. */
export function run(command: string, args: readonly string[], cwd: string = ROOT): void {
  const { status, error } = spawn.sync(command, args, { cwd, stdio: 'inherit' });
  if (status !== 0) fail(`"${command} ${args.join(' ')}" failed. ${error?.message ?? ''}`);
}

/** Runs a command, and returns its status and what it printed. */
export function capture(
  command: string,
  args: readonly string[],
  cwd: string = ROOT,
): { status: number | null; stdout: string; stderr: string } {
  const { status, stdout, stderr, error } = spawn.sync(command, args, { cwd, encoding: 'utf8' });
  return error ? fail(`"${command}" could not be started. ${error.message}`) : { status, stdout, stderr };
}

/** A folder that is removed when the script ends. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'esg-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
