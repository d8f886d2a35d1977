// The list of neural models. To add a model, export it here.
export { cvae } from './cvae/cvae.js';
export { pathCvae } from './path-cvae/path-cvae.js';
export { rbm } from './rbm/rbm.js';
export { tempvae } from './tempvae/tempvae.js';
