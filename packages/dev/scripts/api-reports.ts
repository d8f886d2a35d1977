// `pnpm api:check` compares each entry point's declarations with its report in api/, and `pnpm api:update`
// rewrites the reports. Both then check that those reports are backward compatible with the ones in
// api/released.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { apiBreaks, type Reports } from '../src/api-breaks.js';
import { entryPoints, fail, publicPackages, temporaryFolder } from './workspace.js';

const update = process.argv.includes('--update');
const scratch = temporaryFolder();

function configOf(folder: string, types: string): ExtractorConfig {
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: { tsconfigFilePath: join(folder, 'tsconfig.build.json'), skipLibCheck: true },
      apiReport: {
        enabled: true,
        reportFileName: basename(types, '.d.ts'),
        reportFolder: join(folder, 'api'),
        reportTempFolder: scratch,
        // A type that users can reach through an export is part of the API, even if it is not exported
        // itself.
        includeForgottenExports: true,
      },
      messages: { compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } } },
    },
  });
}

function reportsIn(subfolder: string): Reports {
  const paths = publicPackages().flatMap((one) =>
    entryPoints(one).map(({ specifier, types }) => ({
      specifier,
      path: join(one.folder, subfolder, `${basename(types, '.d.ts')}.api.md`),
    })),
  );
  return new Map(
    paths
      .filter(({ path }) => existsSync(path))
      .map(({ specifier, path }) => [specifier, readFileSync(path, 'utf8')]),
  );
}

const changed: string[] = [];
for (const one of publicPackages()) {
  // An internal entry point may change in any release, so it has no report.
  const entries = entryPoints(one).filter(({ specifier }) => !specifier.endsWith('/internal'));
  let compilerState: CompilerState | undefined;
  for (const { specifier, types } of entries) {
    const config = configOf(one.folder, types);
    compilerState ??= CompilerState.create(config, {
      additionalEntryPoints: entries.map((entry) => entry.types),
    });
    mkdirSync(config.reportFolder, { recursive: true });
    const { apiReportChanged, errorCount } = Extractor.invoke(config, {
      compilerState,
      localBuild: update,
      messageCallback: (message) => {
        message.handled = message.logLevel !== ExtractorLogLevel.Error;
      },
    });
    if (errorCount > 0) fail(`The declarations of ${specifier} could not be read.`);
    if (!apiReportChanged) continue;
    changed.push(specifier);
    const reports = [config.reportFilePath, config.reportTempFilePath];
    if (!update) spawnSync('git', ['--no-pager', 'diff', '--no-index', ...reports], { stdio: 'inherit' });
  }
}

if (changed.length > 0 && !update)
  fail(
    `The API of ${changed.join(', ')} changed. If that is meant, run "pnpm api:update" and add a changeset.`,
  );
const breaks = apiBreaks(reportsIn('api/released'), reportsIn('api'));
if (breaks.length > 0) fail(`Programs written against the last release would break:\n${breaks.join('\n')}`);
console.log(
  changed.length > 0 ? `Rewrote the reports of ${changed.join(', ')}.` : 'The API reports are up to date.',
);
