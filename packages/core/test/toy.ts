import * as v from 'valibot';
import { defineModel } from '../src/authoring/define-model.js';
import { standardNormal } from '../src/numerics/distributions.js';
import { variance } from '../src/numerics/moments.js';

/** Normal returns that all assets share, with an EWMA variance. `changes` can break it on purpose. */
export function toyFamily(changes = {}) {
  return defineModel({
    name: 'toy',
    summary: 'For tests',
    options: {
      decay: { type: 'number', min: 0, max: 1, default: 0.9, help: '', onlyWhen: { kind: ['ewma'] } },
      kind: { type: 'choice', choices: ['ewma', 'flat'], default: 'ewma', help: '' },
      rows: { type: 'integer', min: 1, words: ['all'], default: 'all', help: '' },
      loud: { type: 'boolean', default: false, help: '' },
    },
    minimumRows: () => 20,
    fit: (data) => ({ variance: variance(data.returns) }),
    update: (state, rows, { options: { decay } }) => ({
      variance: rows.returns.reduce((last, r) => decay * last + (1 - decay) * r * r, state.variance),
    }),
    summarize: () => ({}),
    sampler:
      (state, { horizon, assets: { length: width } }) =>
      ({ paths, out, stream }) => {
        for (let path = 0, at = 0; path < paths; path++) {
          const random = stream(path);
          for (let step = 0; step < horizon; step++, at += width)
            out.fill(Math.sqrt(state.variance) * random.normal(), at, at + width);
        }
      },
    nextStep: (state, { assets: { length: width } }) => ({
      kind: 'mixture',
      components: [
        {
          probability: 1,
          mean: new Float64Array(width),
          covariance: new Float64Array(width * width).fill(state.variance),
          shape: standardNormal,
        },
      ],
    }),
    stateSchema: () => v.object({ variance: v.number() }),
    ...changes,
  });
}
