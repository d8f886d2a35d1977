import type { ModelSpec } from './contract.js';

type Words = Readonly<Record<string, string>>;

const WORDS: Words = {
  gjr: 'GJR-GARCH',
  cgarch: 'Component GARCH',
  t: 'Student t',
  'skew-t': 'skewed t',
  ged: 'GED',
  stv: 'EWMA',
  ltv: 'long-term volatility',
  moment: 'moments',
  index: 'volatility index',
  constant: 'CCC',
};

/**
 * Title templates. `{option=default}` is replaced by that option's value in words. With `{^option=default}`,
 * a value that is not in `WORDS` is written in capitals.
 */
const TITLES: Words = {
  historical: 'Historical simulation',
  fhs: 'Filtered history ({filter=stv})',
  multiscale: 'Multiscale filtered history',
  bootstrap: 'Bootstrap ({method=stationary})',
  garch: '{^variance=garch}, {distribution=normal}',
  'garch-vix': '{^variance=garch} with a volatility index',
  dcc: '{^correlation=dcc} with {^variance=garch}, {distribution=normal}',
  hmm: 'Hidden Markov regimes, {distribution=normal}',
  msar: 'Switching autoregression, {distribution=normal}',
  economy: 'Long-term economy',
  ensemble: 'Calibrated ensemble',
  rbm: 'Restricted Boltzmann machine',
  cvae: 'Conditional VAE',
  'path-cvae': 'Conditional VAE of paths',
  tempvae: 'Temporal VAE',
};

/**
 * A readable name for a model or its label, such as "GJR-GARCH, skewed t". It leaves out minor options, so show the
 * label beside it. A family that it does not know keeps its label.
 */
export function modelTitle(model: ModelSpec | string): string {
  const isText = typeof model === 'string';
  const name = isText ? model.split(':')[0] : model.name;
  if (!Object.hasOwn(TITLES, name)) return isText ? model : ((model as { label?: string }).label ?? name);
  return TITLES[name].replace(/\{(\^?)(\w+)=(\w+)\}/g, (_, capitals: string, key: string, usual: string) => {
    const given = isText
      ? new RegExp(`(?:^${name}:|,)\\s*${key}=([^,]*)`).exec(model)?.[1]
      : model.options[key];
    const value = String(given ?? usual);
    if (Object.hasOwn(WORDS, value)) return WORDS[value];
    return capitals || value === 'garch' ? value.toUpperCase() : value;
  });
}
