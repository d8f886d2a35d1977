import { expect, test } from 'vitest';
import { dependencyViolations } from './dependency-rules.js';

const core = new Map([
  [
    'src/index.ts',
    "export { createValuer } from './pricing/create-valuer.js'; export { EsgError } from './errors.js';",
  ],
]);
const check = (name, dependencies, text, path = 'src/a.ts') =>
  dependencyViolations({ name, dependencies, files: new Map([[path, text]]) }, core);

test.each([
  ['classical', ['@esg/neural'], '', /may not depend on @esg\/neural/],
  ['core', [], "import fs from 'node:fs';", /browser/],
  ['eval', [], "await import('fs');", /browser/],
  ['classical', [], "export { x } from '@esg/io';", /not among the dependencies/],
  ['classical', [], "import { x } from '../../io/src/index.js';", /outside the package/],
  ['report', ['@esg/eval'], "import { x } from '@esg/eval';", /import type/],
  ['jobs', ['@esg/neural'], "import { x } from '@esg/neural';", /import\(\)/],
  ['core', [], "import type { A } from './a.js';", /a.ts -> src\/a.ts is an import cycle/],
  ['classical', ['@esg/core'], "import { x } from '@esg/core/risk';", /brings risk/],
  ['neural', ['@esg/core'], "import { createValuer as x } from '@esg/core';", /brings createValuer/],
  ['stranger', [], '', /add a rule/],
])('%s with %j and %j is refused', (name, dependencies, text, reason) => {
  expect(check(name, dependencies, text)).toEqual([expect.stringMatching(reason)]);
});

test.each([
  ['report', ['@esg/eval'], "import type { X } from '@esg/eval';"],
  ['jobs', ['@esg/neural'], "await import('@esg/neural');"],
  ['classical', ['@esg/core'], "import { EsgError } from '@esg/core';"],
  ['eval', ['@esg/core'], "import { createValuer } from '@esg/core/pricing';"],
  ['io', ['@esg/core'], "import 'node:fs'; import '@esg/core/authoring'; import './b.js';"],
])('%s with %j and %j is allowed', (name, dependencies, text) => {
  expect(check(name, dependencies, text)).toEqual([]);
});

test("core's layers import downward only, types included", () => {
  const order = ['model', 'pricing', 'risk', 'planning', 'authoring'];
  for (const [i, own] of order.entries())
    for (const [j, other] of order.entries()) {
      const found = check(
        'core',
        [],
        `import type { B } from '../../${other}/b.js';`,
        `src/${own}/deep/a.ts`,
      );
      expect(found).toEqual(j > i ? [expect.stringContaining(`${other}, which lies above ${own}`)] : []);
    }
  expect(check('core', [], "import './risk.js';", 'src/errors.ts')).toHaveLength(1);
});
