// Every type of position. One line here makes a type known to the checks, the valuer and the reader of files.
export { bond } from './bond.js';
export { cash } from './cash.js';
export { call, put } from './option.js';
export { spot } from './spot.js';
