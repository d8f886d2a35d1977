export { summarize, views } from './describe.js';
export { nextStep, sampler } from './forecast.js';
export { advance, type Format2State, stateSchema } from './state.js';
