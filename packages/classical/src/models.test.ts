import { conforms } from '../test/conforms.js';
import { classicalModels } from './models.js';

// Every model in the list runs the conformance suite with its defaults. Each family tests its other settings
// itself.
conforms(
  classicalModels.map((family) => family.modelName),
  { assets: 1 },
);
