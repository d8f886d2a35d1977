import { EsgError, type MarketData, standardNormal } from '@esg/core';
import { type FitContext, type ModelContext, savedNumbers } from '@esg/core/authoring';
import * as v from 'valibot';
import { fittedLaw, layoutOf } from '../margins/layout.js';
import { fitMargins, type Margins, marginsSchema, updateMargins } from '../margins/margins.js';
import { centredColumns } from '../resampling/residuals.js';
import { savedRows } from '../resampling/window.js';
import { allCells } from './cells.js';
import { type MarginMappings, mapColumns, marginMappings, quantileMapping } from './copula.js';
import { type CorrelationEstimate, estimateCorrelation } from './estimate.js';
import { chooseMethod, type Method } from './method.js';
import { type DccOptions, jointDegrees, type Structure, structureOf } from './options.js';
import { inverseFactor, lowerTimes, rowStart } from './packed.js';
import { type CorrelationMemory, CorrelationRecursion, initialMemory } from './recursion.js';
import { type Targets, targetsOf } from './targets.js';

export interface DccState {
  readonly margins: Margins;
  readonly method: Method;
  readonly estimate: CorrelationEstimate;
  readonly targets: Targets;
  readonly memory: CorrelationMemory;
  /** The decorrelated residual rows of the fit if the innovations are empirical, and otherwise null. */
  readonly pool: Float64Array | null;
  /** The number of rows in the fit, which is the initial weight of a running mean. */
  readonly rows: number;
}

type Context = ModelContext<DccOptions>;

export function structureIn({ options, assets }: Context): Structure {
  return structureOf(options, assets.length);
}

/** Null unless the joint law is a copula. */
export function mappingsOf(
  { margins, estimate }: Pick<DccState, 'margins' | 'estimate'>,
  context: Context,
): MarginMappings | null {
  const structure = structureIn(context);
  if (!structure.copula) return null;
  const { coefficients } = estimate;
  return marginMappings(
    layoutOf(context.options, context.conditions),
    margins,
    coefficients,
    jointDegrees(structure, coefficients),
  );
}

/** Maps the margins' standardised residuals to the scale on which the correlation recursion runs. */
export function onJointScale(
  residuals: Float64Array,
  state: Pick<DccState, 'margins' | 'estimate'>,
  context: Context,
): Float64Array {
  const mappings = mappingsOf(state, context);
  return mappings ? mapColumns(residuals, mappings.toJoint) : residuals;
}

export function recursionOf(
  { estimate, targets, memory }: Pick<DccState, 'estimate' | 'targets' | 'memory'>,
  context: Context,
): CorrelationRecursion {
  return new CorrelationRecursion(
    structureIn(context),
    allCells(context.assets.length),
    estimate.coefficients,
    targets,
    memory,
  );
}

export async function fitDcc(data: MarketData, context: FitContext<DccOptions, DccState>): Promise<DccState> {
  const { options, assets, conditions, checkpoint } = context;
  const structure = structureIn(context);
  const { width } = structure;
  // In the progress report, the margins, the correlation and the final pass over the rows count for a third
  // each.
  const stage = (index: number, share: number, message?: string): Promise<void> =>
    checkpoint({ done: index + share, total: 3, message });
  const { margins, residuals } = await fitMargins(data, {
    ...context,
    checkpoint: ({ done, total, message }) => stage(0, done / total, message),
  });

  await stage(1, 0, 'correlations');
  const layout = layoutOf(options, conditions);
  const scores = structure.copula
    ? mapColumns(
        residuals,
        margins.fits.map((fit) => quantileMapping(fittedLaw(layout, fit.coefficients), standardNormal)),
      )
    : residuals;
  const method = chooseMethod(scores, structure, options, assets);
  const estimate = estimateCorrelation(scores, structure, method);

  const joint = onJointScale(residuals, { margins, estimate }, context);
  const targets = targetsOf(joint, structure, allCells(width), method.shrinkage);
  const recursion = recursionOf({ estimate, targets, memory: initialMemory(structure, targets) }, context);
  const pool = structure.joint === 'empirical' ? new Float64Array(joint.length) : null;
  const whiten = whitener(structure);
  for (let at = pool ? 0 : recursion.fastForward(joint); at < joint.length; at += width) {
    if (at % (16 * width) === 0) await stage(2, at / joint.length);
    pool?.set(whiten(recursion.current, joint.subarray(at, at + width)), at);
    recursion.advance(joint, at);
  }
  const memory = { shocks: recursion.shocks, matrices: recursion.matrices };
  return {
    margins,
    method,
    estimate,
    targets,
    memory,
    pool: pool && centredColumns(pool, width),
    rows: data.rows,
  };
}

export function updateDcc(state: DccState, rows: MarketData, context: Context): DccState {
  const { margins, residuals } = updateMargins(state.margins, rows, context);
  const joint = onJointScale(residuals, state, context);
  const recursion = recursionOf(state, context);
  for (let at = 0; at < joint.length; at += context.assets.length) recursion.advance(joint, at);
  return { ...state, margins, memory: { shocks: recursion.shocks, matrices: recursion.matrices } };
}

/** Returns a function that decorrelates a row, by multiplying it by the inverse of Q's Cholesky factor. */
function whitener({ width, n }: Structure): (q: Float64Array, row: Float64Array) => Float64Array {
  const [factor, white] = [new Float64Array(rowStart(width)), new Float64Array(width)];
  let isStale = true;
  return (q, row) => {
    if (isStale && Number.isNaN(inverseFactor(q, width, factor, white))) {
      throw new EsgError(
        'FIT_FAILED',
        'The correlation matrix of dcc became singular. Raise shrinkage, or use fewer assets.',
      );
    }
    isStale = n > 0;
    lowerTimes(
      factor,
      width,
      row.map((z, i) => z * Math.sqrt(q[rowStart(i) + i])),
      0,
      white,
    );
    return white;
  };
}

export function dccSchema(context: Context): v.GenericSchema<unknown, DccState> {
  const { width, names, m, n, asymmetric, joint } = structureIn(context);
  const matrix = savedNumbers({ length: rowStart(width) });
  const errors = v.pipe(v.array(v.nullable(v.number())), v.length(names.length));
  return v.object({
    margins: marginsSchema(context),
    method: v.object({ composite: v.boolean(), shrinkage: v.number() }),
    estimate: v.object({
      coefficients: savedNumbers({ length: names.length }),
      errors: v.object({ classic: errors, robust: errors }),
      gain: v.nullable(v.number()),
      converged: v.boolean(),
      activeBounds: v.array(v.string()),
    }),
    targets: v.object({ all: matrix, negative: asymmetric ? matrix : savedNumbers({ length: 0 }) }),
    memory: v.object({
      shocks: v.pipe(v.array(savedNumbers({ length: width })), v.length(m)),
      matrices: v.pipe(v.array(matrix), v.length(n)),
    }),
    pool: joint === 'empirical' ? savedRows(width) : v.null(),
    rows: v.pipe(v.number(), v.minValue(1)),
  });
}
