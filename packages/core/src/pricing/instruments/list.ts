// Every type of position. One line here makes a type known to the checks, the valuer and the reader of files.
export { bond } from './bond.js';
export { cash } from './cash.js';
export { floater } from './floater.js';
export { forward } from './forward.js';
export { future } from './future.js';
export { linker } from './linker.js';
export { call, put } from './option.js';
export { spot } from './spot.js';
export { swap } from './swap.js';
