const BODY = `
  const prices = Array.from({ length: 600 }, (_, day) => 100 + 3 * Math.sin(day / 9) + Math.sin(day * day));
  const data = createMarketData({ prices: { A: prices } });
  const fitted = await garch({ variance: 'gjr', distribution: 't' }).fit(data, { seed: 1 });
  const scenarios = fitted.simulate({ horizon: 10, paths: 1000, seed: 1 });
  const [risk] = measureRisk(scenarios, { levels: [0.99] });
  console.log(JSON.stringify({ values: scenarios.returns.length, var: risk.var, es: risk.es }));
`;
const IMPORTS = `import { garch } from '@esg/classical';
import { createMarketData, measureRisk } from '@esg/core';`;
const REQUIRES = `const { garch } = require('@esg/classical');
const { createMarketData, measureRisk } = require('@esg/core');`;

/** The same program as an ES module and as CommonJS, each in JavaScript and in TypeScript. */
export const CONSUMERS: Readonly<Record<string, string>> = {
  'import.mjs': `${IMPORTS}${BODY}`,
  'require.cjs': `${REQUIRES}\n(async () => {${BODY}})();`,
  'typed-import.mts': `${IMPORTS}${BODY}`,
  'typed-require.cts': `${IMPORTS}\n(async () => {${BODY}})();`,
};

/** A program with a type error. It compiles only if the installed package has lost its types. */
export const MISTYPED = `${IMPORTS}\ngarch({ variance: 'harch' });`;
