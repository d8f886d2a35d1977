// Removes the output of start-build.js before a full build. Turbo restores its cache into a folder without
// emptying it, which would leave the separate modules beside the bundled ones.
import { existsSync, readdirSync, rmSync } from 'node:fs';

const PACKAGES = new URL('../..', import.meta.url);

for (const name of readdirSync(PACKAGES)) {
  const dist = new URL(`${name}/dist/`, PACKAGES);
  if (existsSync(new URL('index.js', dist)) && !existsSync(new URL('index.d.ts', dist)))
    rmSync(dist, { recursive: true });
}
