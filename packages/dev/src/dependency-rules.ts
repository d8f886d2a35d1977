import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import ts from 'typescript';

interface Rule {
  readonly uses: readonly string[];
  /** Packages of which only types may be imported. */
  readonly typesOf?: readonly string[];
  /** Packages that may be loaded only with `import()`, so that they do not slow down the start. */
  readonly lazily?: readonly string[];
  /** Whether the package must run in a browser, and so may not import Node's built-in modules. */
  readonly portable?: boolean;
}

const LIBRARIES = ['core', 'classical', 'eval', 'backtest', 'optimize', 'io', 'report'];

const RULES: Readonly<Record<string, Rule>> = {
  core: { uses: [], portable: true },
  classical: { uses: ['core'], portable: true },
  neural: { uses: ['core'] },
  eval: { uses: ['core'], portable: true },
  backtest: { uses: ['core', 'eval'], portable: true },
  optimize: { uses: ['core'], portable: true },
  io: { uses: ['core'] },
  report: { uses: ['core'], typesOf: ['eval', 'backtest'], portable: true },
  runner: { uses: ['core', 'eval', 'backtest'] },
  jobs: {
    uses: ['core', 'classical', 'eval', 'backtest', 'io'],
    lazily: ['optimize', 'report', 'neural', 'runner'],
  },
  cli: { uses: ['core', 'jobs'], typesOf: ['eval', 'backtest'] },
  docs: { uses: [...LIBRARIES, 'neural', 'runner', 'jobs', 'cli', 'dev'] },
  dev: { uses: ['core'] },
};

/** Core's layers above its base, from the lowest. Each is a folder and an entry point. */
const LAYERS = ['pricing', 'risk', 'planning'];
/** These entry points combine the layers for other packages, so they may import any layer. */
const ABOVE_ALL = ['index', 'internal', 'authoring', 'conformance'];
/** Models see factors and exposures, never positions, so they use core's base alone. */
const MODEL_PACKAGES = ['classical', 'neural'];

export interface PackageSources {
  /** The name of the package, without the scope. */
  readonly name: string;
  /** Its dependencies, including peer and optional ones. */
  readonly dependencies: readonly string[];
  /** The source text of each file except the tests, by its path within the package. */
  readonly files: ReadonlyMap<string, string>;
}

interface Import {
  readonly specifier: string;
  readonly kind: 'value' | 'type' | 'lazy';
  /** The imported names, before any renaming with `as`. */
  readonly names: readonly string[];
}

/**
 * Lists every way in which a package breaks the workspace's dependency rules. The sources in `core` show
 * which layer each name comes from.
 */
export function dependencyViolations(
  { name, dependencies, files }: PackageSources,
  core: PackageSources['files'],
): string[] {
  const rule = RULES[name];
  if (!rule) return [`${name}: add a rule for this package to dependency-rules.ts`];
  const allowed = [...rule.uses, ...(rule.typesOf ?? []), ...(rule.lazily ?? [])].map(
    (other) => `@esg/${other}`,
  );
  const violations = dependencies
    .filter((dependency) => dependency.startsWith('@esg/') && !allowed.includes(dependency))
    .map((dependency) => `${name}/package.json: may not depend on ${dependency}`);
  const imports = new Map([...files].map(([path, text]) => [path, importsOf(path, text)]));
  for (const cycle of cyclesOf(imports)) violations.push(`${name}: ${cycle.join(' -> ')} is an import cycle`);
  const forbidden = MODEL_PACKAGES.includes(name) ? namesOfLayers(core) : null;
  for (const [path, own] of imports) {
    // The entry point is exempt. It re-exports what a program needs if it depends only on this package.
    const isModel = path !== 'src/index.ts';
    for (const found of own) {
      const violation =
        violationOf(found, path, rule, dependencies) ??
        (name === 'core'
          ? layerViolation(found, path)
          : isModel && forbidden && modelViolation(found, forbidden));
      if (violation) violations.push(`${name}/${path}: ${found.specifier} ${violation}`);
    }
  }
  return violations;
}

/** The folder or entry point that a path within core belongs to. */
const partOf = (path: string): string => path.split(/[/.]/)[1];

function layerViolation({ specifier }: Import, path: string): string | null {
  if (!specifier.startsWith('.')) return null;
  const [own, other] = [path, posix.join(posix.dirname(path), specifier)].map(partOf);
  const height = (part: string): number => (ABOVE_ALL.includes(part) ? LAYERS.length : LAYERS.indexOf(part));
  return height(other) > height(own) ? `is in ${other}, which lies above ${own}` : null;
}

/** What core's entry points export from its layers. */
function namesOfLayers(core: PackageSources['files']): Set<string> {
  const exported = [...LAYERS, ...ABOVE_ALL].flatMap((entry) =>
    importsOf(`${entry}.ts`, core.get(`src/${entry}.ts`) ?? ''),
  );
  return new Set(
    exported.flatMap(({ specifier, names }) => (LAYERS.includes(specifier.split(/[/.]/)[2]) ? names : [])),
  );
}

function modelViolation({ specifier, names }: Import, forbidden: ReadonlySet<string>): string | null {
  if (!specifier.startsWith('@esg/core')) return null;
  const entry = specifier.split('/')[2];
  const found = LAYERS.includes(entry) ? entry : names.find((name) => forbidden.has(name));
  return found ? `brings ${found}, but a model may only use the base of core` : null;
}

/**
 * Finds import cycles. Imports of types count too, because they also leave no file of the cycle that can be
 * read first.
 */
function cyclesOf(imports: ReadonlyMap<string, readonly Import[]>): string[][] {
  const cycles: string[][] = [];
  const seen = new Set<string>();
  function visit(path: string, trail: readonly string[]): void {
    if (trail.includes(path)) cycles.push([...trail.slice(trail.indexOf(path)), path]);
    if (seen.has(path)) return;
    seen.add(path);
    for (const { specifier } of imports.get(path) ?? []) {
      const target = posix.join(posix.dirname(path), specifier).replace(/\.js$/, '.ts');
      if (specifier.startsWith('.')) visit(target, [...trail, path]);
    }
  }
  for (const path of imports.keys()) visit(path, []);
  return cycles;
}

function violationOf(
  { specifier, kind }: Import,
  path: string,
  rule: Rule,
  dependencies: readonly string[],
): string | null {
  if (specifier.startsWith('.')) {
    const climbs = specifier.split('/').filter((part) => part === '..').length;
    return climbs >= path.split('/').length ? 'reaches outside the package' : null;
  }
  // Node resolves these within the package, by its own `imports`.
  if (specifier.startsWith('#')) return null;
  if (isBuiltin(specifier)) return rule.portable ? 'is not available in a browser' : null;
  const target = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  if (!dependencies.includes(target)) return 'is not among the dependencies';
  const ours = target.startsWith('@esg/') ? target.slice('@esg/'.length) : '';
  if (rule.typesOf?.includes(ours) && kind !== 'type') return 'may only be used with "import type"';
  return rule.lazily?.includes(ours) && kind === 'value' ? 'must be loaded with import()' : null;
}

function importsOf(path: string, text: string): Import[] {
  const imports: Import[] = [];
  function add(
    specifier: ts.Node | undefined,
    kind: Import['kind'],
    list?: ts.NamedImportBindings | ts.NamedExportBindings,
  ): void {
    const names =
      list && 'elements' in list ? list.elements.map((one) => (one.propertyName ?? one.name).text) : [];
    if (specifier && ts.isStringLiteralLike(specifier))
      imports.push({ specifier: specifier.text, kind, names });
  }
  function visit(node: ts.Node): void {
    if (ts.isImportDeclaration(node))
      add(
        node.moduleSpecifier,
        node.importClause?.isTypeOnly ? 'type' : 'value',
        node.importClause?.namedBindings,
      );
    if (ts.isExportDeclaration(node))
      add(node.moduleSpecifier, node.isTypeOnly ? 'type' : 'value', node.exportClause);
    if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword)
      add(node.arguments[0], 'lazy');
    ts.forEachChild(node, visit);
  }
  visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest));
  return imports;
}
