import { expect, test } from 'vitest';
import { releaseTarget } from '../scripts/release-target.js';

test.each([undefined, '', 'packages.example', 'localhost:4873'])('%j is not a registry', (ESG_REGISTRY) => {
  const env = { ESG_REGISTRY, npm_config_registry: 'https://packages.example' };
  expect(releaseTarget(env).refusal).toMatch(/Set ESG_REGISTRY/);
});

test.each(['https://a.npmjs.example/', 'http://a.YarnPkg.example/'])(
  '%s requires ownership of the scope',
  (url) => {
    expect(releaseTarget({ ESG_REGISTRY: url }).refusal).toMatch(/public registry/);
    expect(releaseTarget({ ESG_REGISTRY: url, ESG_OWNS_PUBLIC_SCOPE: 'false' }).refusal).toMatch(/public/);
    expect(releaseTarget({ ESG_REGISTRY: url, ESG_OWNS_PUBLIC_SCOPE: 'true' })).toEqual({
      registry: url.toLowerCase(),
    });
  },
);

test('a private registry is accepted as it is', () => {
  const registry = 'https://packages.example/npm/risk/';
  expect(releaseTarget({ ESG_REGISTRY: registry })).toEqual({ registry });
});
