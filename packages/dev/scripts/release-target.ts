/** The public registry has both of these names. */
const PUBLIC_REGISTRY = /(^|\.)(npmjs|yarnpkg)\./;

/** The registry to publish to. There is no default, so that nothing is published by accident. */
export function releaseTarget(
  env: Readonly<Record<string, string | undefined>>,
): { registry: string } | { refusal: string } {
  const url = URL.canParse(env.ESG_REGISTRY ?? '') ? new URL(env.ESG_REGISTRY ?? '') : null;
  if (!url || !['http:', 'https:'].includes(url.protocol))
    return { refusal: 'Set ESG_REGISTRY to the http(s) URL of the registry to publish to.' };
  if (PUBLIC_REGISTRY.test(url.hostname) && env.ESG_OWNS_PUBLIC_SCOPE !== 'true') {
    return {
      refusal:
        'ESG_REGISTRY is the public registry, where the @esg scope is not known to be ours. ' +
        'Name your own registry, or set ESG_OWNS_PUBLIC_SCOPE=true once you hold the scope.',
    };
  }
  return { registry: url.href };
}
