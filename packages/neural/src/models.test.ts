import { conformanceChecks } from '@esg/core/conformance';
import { describe, test } from 'vitest';
import { cvae, tempvae } from './families.js';
import { neuralModels } from './models.js';

const SMALL = {
  rbm: { epochs: 4, hidden: 9, k: 1, sweeps: 5 },
  'path-cvae': { epochs: 2, hidden: 9, latent: 3, gamma: 0.01 },
  tempvae: { epochs: 12, window: 6, units: 7, latent: 3, learningRate: 0.004 },
};

const small = (family, options = {}) => family({ ...(SMALL[family.modelName] ?? { epochs: 4 }), ...options });
// The block models share all of the filter's code, so testing one of the three is enough.
const filtered = [cvae, tempvae].map((family) => small(family, { filter: 'garch', epochs: 2 }));

// Every model in the list is tested against the model contract.
describe.each([...neuralModels.map((family) => small(family)), ...filtered])('$label', (model) => {
  for (const { name, run } of conformanceChecks(model, neuralModels)) test(name, run);
});
