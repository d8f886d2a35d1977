// The model list: a new family is one line here.
export { bootstrap } from './bootstrap/bootstrap.js';
export { dcc } from './dcc/dcc.js';
export { economy } from './economy/economy.js';
export { fhs } from './fhs/fhs.js';
export { garch } from './garch/garch.js';
export { garchVix } from './garch-vix/garch-vix.js';
export { historical } from './historical/historical.js';
export { hmm } from './hmm/hmm.js';
export { msar } from './msar/msar.js';
export { multiscale } from './multiscale/multiscale.js';
