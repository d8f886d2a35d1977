// Removes what start-build.js wrote, before a whole build. Turbo restores its cache over a folder without emptying it,
// which would leave the single modules beside the joined ones.
import { existsSync, readdirSync, rmSync } from 'node:fs';

const PACKAGES = new URL('../..', import.meta.url);

for (const name of readdirSync(PACKAGES)) {
  const dist = new URL(`${name}/dist/`, PACKAGES);
  if (existsSync(new URL('index.js', dist)) && !existsSync(new URL('index.d.ts', dist)))
    rmSync(dist, { recursive: true });
}
