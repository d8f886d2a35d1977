// Finds breaking changes between two sets of API reports, by asking the compiler whether the new API can
// replace the old one.
import { createRequire } from 'node:module';
import ts from 'typescript';

/** The text of each entry point's report, by the specifier that imports it. */
export type Reports = ReadonlyMap<string, string>;

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: [],
  paths: {
    valibot: [
      createRequire(import.meta.resolve('@esg/core'))
        .resolve('valibot')
        .replace(/\.cjs$/, '.d.mts'),
    ],
  },
};

/**
 * Programs receive values of these types from esg and never construct them, so adding a required member
 * breaks nothing.
 */
const MADE_BY_ESG = {
  RandomStream: '@esg/core',
  Comparison: '@esg/backtest',
  StrategyBacktest: '@esg/backtest',
};
const AS_RELEASED = 'Released_';

const pathOf = (side: string, specifier: string): string => `/${side}/${specifier.replaceAll('/', '_')}`;

/**
 * Lists everything that a program written against `released` could use, and that `current` lacks or has
 * changed.
 */
export function apiBreaks(released: Reports, current: Reports): string[] {
  const files = new Map<string, string>();
  for (const [specifier, report] of current)
    files.set(`${pathOf('new', specifier)}.d.ts`, codeOf(report, 'new'));
  for (const [specifier, report] of released) {
    const code = withLaterLiterals(codeOf(report, 'old'), current.get(specifier) ?? '');
    files.set(`${pathOf('old', specifier)}.d.ts`, withLaterObjects(code));
  }
  const declared = programOf(files);
  const checks = [...released.keys()].flatMap((specifier) => checksOf(declared, specifier));
  const program = programOf(files.set('/checks.ts', checks.map(({ code }) => code).join('\n')));
  return ts.getPreEmitDiagnostics(program, program.getSourceFile('/checks.ts')).map((found) => {
    const line = found.file?.getLineAndCharacterOfPosition(found.start ?? 0).line ?? 0;
    return `${checks[line].name}: ${ts.flattenDiagnosticMessageText(found.messageText, '\n')}`;
  });
}

function codeOf(report: string, side: string): string {
  // No two declarations of a unique symbol have the same type.
  const code = /```ts\n([\s\S]*)```/.exec(report)?.[1].replaceAll('unique symbol', 'symbol') ?? '';
  return `${code.replace(/'(@esg\/[^']*)'/g, (_, specifier) => `'${pathOf(side, specifier)}'`)}\nexport {};`;
}

/**
 * Adds the new members of a union of strings to its released declaration. Such a union may grow without
 * breaking programs, as the error codes and the types of position do.
 */
function withLaterLiterals(code: string, current: string): string {
  const union = /(type \w+ =|readonly type\?:)((?:\s*(?:\/\*\*.*?\*\/\s*)?\|?\s*'[^']*')+);/gs;
  const list = /const (\w+): readonly \[((?:"[^"]*",? ?)+)\];/g;
  const members = (text: string): string[] => text.match(/(?<=(?:^|[|,])\s*['"])[\w-]+/g) ?? [];
  const later = new Map(
    [...current.matchAll(union), ...current.matchAll(list)].map(([, name, text]) => [name, text]),
  );
  const grow = (whole: string, name: string, text: string): string => {
    const now = later.get(name) ?? '';
    return members(text).every((member) => members(now).includes(member)) ? whole.replace(text, now) : whole;
  };
  return code.replace(union, grow).replace(list, grow);
}

/**
 * Replaces each type of MADE_BY_ESG with its current version. The released declaration is kept under another
 * name, so that its members are still checked.
 */
function withLaterObjects(code: string): string {
  return Object.entries(MADE_BY_ESG).reduce(
    (text, [name, home]) =>
      text.replace(
        new RegExp(`^(export )?(interface|class) ${name}\\b`, 'm'),
        (_, exported = '', kind) =>
          `import { ${name} } from '${pathOf('new', home)}'; ${exported && `export { ${name} };`} ${exported}${kind} ${AS_RELEASED}${name}`,
      ),
    code,
  );
}

/** One line of code for each export, which compiles only if that export is still compatible. */
function checksOf(program: ts.Program, specifier: string): { name: string; code: string }[] {
  const checker = program.getTypeChecker();
  const source = program.getSourceFile(`${pathOf('old', specifier)}.d.ts`) as ts.SourceFile;
  const [before, now] = ['old', 'new'].map((side) => `import('${pathOf(side, specifier)}')`);
  return checker.getExportsOfModule(checker.getSymbolAtLocation(source) as ts.Symbol).map((exported) => {
    const { name } = exported;
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const parameters = ts.getEffectiveTypeParameterDeclarations(
      symbol.declarations?.[0] as ts.DeclarationWithTypeParameters,
    );
    const isValue = Boolean(symbol.flags & ts.SymbolFlags.Value);
    const generic = !isValue && parameters.length > 0 ? `<${parameters.map(() => 'any')}>` : '';
    const [old, latest] = [`${before}.${name}`, `${now}.${name.replace(AS_RELEASED, '')}`].map(
      (type) => `${isValue ? 'typeof ' : ''}${type}${generic}`,
    );
    // Programs construct options and read all other types, so options are checked in the opposite direction.
    // The keys are compared too, because assignability does not detect a removed optional member.
    const [given, taken] =
      !isValue && /Options$|^Host$|^JobRequest$/.test(name) ? [old, latest] : [latest, old];
    const code = `{ const serves: ${taken} = null! as ${given}; const keys: keyof (${latest}) = null! as keyof (${old}); }`;
    return { name: `${specifier} ${name}`, code };
  });
}

/** A cache of the compiler's library declarations, which take longer to parse than everything else. */
const parsed = new Map<string, ts.SourceFile | undefined>();

function programOf(files: ReadonlyMap<string, string>): ts.Program {
  const host = ts.createCompilerHost(OPTIONS);
  const { fileExists, readFile, getSourceFile } = host;
  host.getSourceFile = (path, version) => {
    if (files.has(path) || !parsed.has(path)) parsed.set(path, getSourceFile(path, version));
    return parsed.get(path);
  };
  host.fileExists = (path) => files.has(path) || fileExists(path);
  host.readFile = (path) => files.get(path) ?? readFile(path);
  host.directoryExists = undefined;
  return ts.createProgram([...files.keys()], OPTIONS, host);
}
