import { EsgError, type MarketData, standardNormal } from '@esg/core';
import { defineModel, variance } from '@esg/core/authoring';

export interface ToyBehaviour {
  readonly name?: string;
  /** Multiplies the fitted standard deviation. */
  readonly scale?: number;
  readonly drift?: number;
  /** Weight of the old variance in each update; 1 leaves it as fitted. */
  readonly decay?: number;
  readonly exact?: boolean;
  /** Each of these functions receives the number of rows that the model has seen. */
  readonly fitFails?: (rows: number) => boolean;
  readonly updateFails?: (rows: number) => boolean;
  readonly forecastFails?: (rows: number) => boolean;
  readonly converges?: (rows: number) => boolean;
  readonly onFit?: (data: MarketData, warmRows: number | undefined) => void;
}

interface State {
  readonly variance: number;
  readonly rows: number;
}

/** A normal model in which all assets move as the first does. Its options inject failures. */
export function toy(behaviour: ToyBehaviour = {}) {
  const { name = 'toy', scale = 1, drift = 0, decay = 1, exact = true } = behaviour;
  const first = ({ returns, assets }: MarketData) => returns.filter((_, at) => at % assets.length === 0);
  function sd(state: State): number {
    if (behaviour.forecastFails?.(state.rows)) throw new EsgError('NUMERICAL_FAILURE', 'No forecast today.');
    return scale * Math.sqrt(state.variance);
  }
  return defineModel<object, State>({
    name,
    summary: 'A model for tests',
    options: {},
    minimumRows: () => 20,
    fit(data, { previous }) {
      behaviour.onFit?.(data, previous?.rows);
      if (behaviour.fitFails?.(data.rows)) throw new EsgError('FIT_FAILED', 'No fit today.');
      return { variance: variance(first(data)), rows: data.rows };
    },
    update(state, rows) {
      if (behaviour.updateFails?.(state.rows + rows.rows)) throw new TypeError('No update today.');
      return {
        variance: first(rows).reduce((old, r) => decay * old + (1 - decay) * r * r, state.variance),
        rows: state.rows + rows.rows,
      };
    },
    summarize: ({ rows }) => ({
      converged: behaviour.converges?.(rows) ?? true,
      warnings: behaviour.converges ? [`Fitted ${rows > 300 ? '"A", "B"' : '"A"'} to ${rows} rows.`] : [],
    }),
    sampler(state, { horizon, assets }) {
      const size = sd(state);
      return ({ paths, out, stream }) => {
        for (let path = 0, at = 0; path < paths; path++) {
          const random = stream(path);
          for (let step = 0; step < horizon; step++, at += assets.length)
            out.fill(drift + size * random.normal(), at, at + assets.length);
        }
      };
    },
    nextStep(state, { assets }) {
      if (!exact || assets.length > 1) return null;
      const covariance = Float64Array.of(sd(state) ** 2);
      return {
        kind: 'mixture',
        components: [{ probability: 1, mean: Float64Array.of(drift), covariance, shape: standardNormal }],
      };
    },
    stateSchema() {
      throw new Error('A toy is never restored.');
    },
  })();
}
