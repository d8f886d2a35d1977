// Filtered historical simulation on GARCH residuals (Barone-Adesi, Giannopoulos and Vosper 1999). It is `garch`
// with empirical innovations, except that new rows join the residuals and old ones leave the window.
import type { ModelContext } from '@esg/core/authoring';
import { type GarchState, independentMargins } from '../margins/independent.js';
import { fitMargins, updateMargins } from '../margins/margins.js';
import { DEFAULT_GARCH_OPTIONS, type GarchOptions } from '../margins/options.js';
import { rolled } from '../resampling/window.js';
import { type FhsOptions, type Filter, windowRows } from './options.js';

/** Each model keeps one options object, because `layoutOf` caches by that object's identity. */
const cache = new WeakMap<FhsOptions, GarchOptions>();

export function marginOptions(options: FhsOptions): GarchOptions {
  const margin = cache.get(options) ?? {
    ...DEFAULT_GARCH_OPTIONS,
    variance: options.variance,
    distribution: 'empirical',
  };
  cache.set(options, margin);
  return margin;
}

function asGarch<Context extends ModelContext<FhsOptions>>(
  context: Context,
): Omit<Context, 'options'> & { options: GarchOptions } {
  return { ...context, options: marginOptions(context.options) };
}

function windowed(
  pool: Float64Array | null,
  fresh: Float64Array,
  { options, assets }: ModelContext<FhsOptions>,
): Float64Array {
  return rolled(pool ?? new Float64Array(0), fresh, windowRows(options) * assets.length);
}

export const garchFilter: Filter<GarchState> = {
  async fit(data, context) {
    const { margins, residuals } = await fitMargins(data, asGarch(context));
    return { margins, pool: windowed(null, residuals, context) };
  },
  update(state, rows, context) {
    const { margins, residuals } = updateMargins(state.margins, rows, asGarch(context));
    return { margins, pool: windowed(state.pool, residuals, context) };
  },
  summarize: (state, context) => independentMargins.summarize(state, asGarch(context)),
  sampler: (state, context) => independentMargins.sampler(state, asGarch(context)),
  nextStep: (state, context) => independentMargins.nextStep(state, asGarch(context)),
  views: (state, data, context) => independentMargins.views(state, data, asGarch(context)),
  stateSchema: (context) => independentMargins.stateSchema(asGarch(context)),
};
