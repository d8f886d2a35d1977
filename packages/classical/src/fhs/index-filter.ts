// Returns scaled by a volatility index (Wang 2021, equation 5.3): day t's return is divided by the close of t - 1.
import { mean } from '@esg/core/authoring';
import * as v from 'valibot';
import { fitReversion, type Reversion, reversionSchema, revert } from '../estimation/reversion.js';
import { givenLevels, positiveLevels } from '../estimation/volatility-index.js';
import { rescaledLaw } from '../resampling/rescaled-law.js';
import { circularBlocks, resampledPaths } from '../resampling/row-sampler.js';
import { latestRows, rolled, savedRows } from '../resampling/window.js';
import { type Filter, windowRows } from './options.js';

interface IndexState {
  /** Returns divided by the index's previous close. */
  readonly residuals: Float64Array;
  /** The index before the first residual row, and at the close of each. */
  readonly levels: Float64Array;
  /** The AR(1) fit of the log of the index. */
  readonly reversion: Reversion;
}

export const indexFilter: Filter<IndexState> = {
  fit(data, { options, assets }) {
    const reversion = fitReversion(positiveLevels(data).map(Math.log));
    const { returns, conditionValues } = latestRows(data, windowRows(options) + 1);
    return {
      residuals: divided(returns.subarray(assets.length), conditionValues, assets.length),
      levels: conditionValues.slice(),
      reversion,
    };
  },

  update({ residuals, levels, reversion }, rows, { options, assets: { length: width } }) {
    const closes = rolled(levels, positiveLevels(rows), rows.rows + 1);
    return {
      residuals: rolled(residuals, divided(rows.returns, closes, width), windowRows(options) * width),
      levels: rolled(levels, rows.conditionValues, windowRows(options) + 1),
      reversion,
    };
  },

  summarize: ({ levels, reversion }, { conditions: [name] }) => ({
    parameters: {
      [`${name}.level`]: Math.exp(reversion.level),
      [`${name}.persistence`]: reversion.persistence,
    },
    details: { rows: levels.length - 1, [`${name}.today`]: levels[levels.length - 1] },
  }),

  // Each drawn day also brings the index's innovation on that day, so a fall raises the next step's
  // volatility.
  sampler({ residuals, levels, reversion }, context) {
    const {
      horizon,
      assets: { length: width },
    } = context;
    const given = givenLevels(context);
    const logs = levels.map(Math.log);
    const innovations = logs.subarray(1).map((log, row) => log - revert(reversion, logs[row]));
    const drift = mean(innovations);
    return resampledPaths(
      residuals,
      width,
      horizon,
      circularBlocks(innovations.length, 1),
      (out, offset, picks) => {
        let log = logs[logs.length - 1];
        for (let step = 0, at = offset; step < horizon; step++) {
          const level = given ? given[step] : Math.exp(log);
          for (let asset = 0; asset < width; asset++) out[at++] *= level;
          log = revert(reversion, log) + innovations[picks[step]] - drift;
        }
      },
    );
  },

  nextStep({ residuals, levels }, context) {
    const level = givenLevels(context)?.[0] ?? levels[levels.length - 1];
    return rescaledLaw(residuals, new Float64Array(context.assets.length).fill(level));
  },

  views: (_, data, { conditions: [name] }) => [
    {
      kind: 'history',
      title: 'Volatility index',
      label: 'level',
      lines: [{ name, values: data.conditionValues.slice() }],
    },
  ],

  stateSchema: ({ assets }) =>
    v.pipe(
      v.object({ residuals: savedRows(assets.length), levels: savedRows(1), reversion: reversionSchema }),
      v.check(
        ({ residuals, levels }) => residuals.length === (levels.length - 1) * assets.length,
        'expected one index level per row',
      ),
    ),
};

function divided(returns: Float64Array, previousCloses: Float64Array, width: number): Float64Array {
  return returns.map((value, at) => value / previousCloses[Math.floor(at / width)]);
}
