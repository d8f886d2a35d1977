// `pnpm tarballs` writes one tarball for each package to tarballs/.
import { rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pack } from './pack.js';
import { publicPackages, ROOT } from './workspace.js';

const folder = join(ROOT, 'tarballs');
// An earlier version left here would be installed along with the new one.
rmSync(folder, { recursive: true, force: true });
for (const one of publicPackages()) console.log(relative(ROOT, pack(one, folder)));
