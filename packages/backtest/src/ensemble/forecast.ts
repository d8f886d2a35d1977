import { EsgError, type OneStepLaw } from '@esg/core';
import { deriveSeed, type ForecastContext, quoteList, type SeededBatch } from '@esg/core/authoring';
import { factorsOf } from './calibration.js';
import { type Correction, correctionOf } from './correction.js';
import type { EnsembleSettings } from './members.js';
import { outlineOf } from './outline.js';
import { type Member, type Part, poolNextRow, probabilityOf } from './pool.js';
import { type EnsembleState, nextOutline, soleMember } from './state.js';

type Context = ForecastContext<EnsembleSettings>;

export function ensembleNextStep(state: EnsembleState, context: Context): OneStepLaw | null {
  const members = activeMembers(state, context);
  if (soleMember(state, context.options)) return members[0].fitted.nextStep(members[0].given);
  const pool = poolNextRow(members, state.book);
  if (!pool.every(({ exact }) => exact)) return null;
  const width = context.assets.length;
  const probabilities = new Float64Array(pool.reduce((sum, { book }) => sum + book.length, 0));
  const returns = new Float64Array(probabilities.length * width);
  let at = 0;
  for (const part of pool) {
    returns.set(part.returns, at * width);
    for (let outcome = 0; outcome < part.book.length; outcome++)
      probabilities[at++] = probabilityOf(part, outcome);
  }
  correct(pool, state, context).firstStep(returns, 0, returns.length);
  return { kind: 'finite', returns, probabilities, days: Math.max(...pool.map(({ days }) => days)) };
}

/**
 * The members simulate whole paths in turn, each with its own seed. The run's seed decides which member is
 * first.
 */
export function ensembleSampler(state: EnsembleState, context: Context): (batch: SeededBatch) => void {
  const members = activeMembers(state, context);
  const { horizon } = context;
  if (soleMember(state, context.options)) {
    const [{ fitted, given }] = members;
    return ({ paths, out, seed, firstPath }) => {
      const { returns } = fitted.simulate({ horizon, paths, seed, firstPath, given, into: out });
      if (returns.buffer !== out.buffer) out.set(returns);
    };
  }
  const { firstStep, laterSteps } = correct(poolNextRow(members, state.book), state, context);
  const width = context.assets.length;
  const size = horizon * width;
  const count = members.length;
  return ({ paths, out, seed, firstPath }) => {
    for (let first = 0; first < Math.min(count, paths); first++) {
      const turn = (((firstPath + first) % count) + (seed % count)) % count;
      const { fitted, given } = members[turn];
      const { returns } = fitted.simulate({
        horizon,
        paths: Math.ceil((paths - first) / count),
        seed: deriveSeed(seed, turn),
        firstPath: Math.floor((firstPath + first) / count),
        given,
      });
      for (let from = 0, to = first * size; from < returns.length; to += (count - 1) * size) {
        for (const end = from + size; from < end; ) out[to++] = returns[from++];
      }
    }
    for (let start = 0; start < out.length; start += size) {
      firstStep(out, start, start + width);
      laterSteps(out, start + width, start + size);
    }
  };
}

function correct(
  pool: readonly Part[],
  { members, errors, book }: EnsembleState,
  { given }: Context,
): Correction {
  return correctionOf(
    pool,
    given.size > 0 ? outlineOf(pool) : nextOutline(members, book, pool),
    factorsOf(errors),
    book,
  );
}

/**
 * The members that take part in a forecast. A member that does not use the what-if conditions would ignore
 * their levels, so it is left out.
 */
function activeMembers({ members }: EnsembleState, context: Context): Member[] {
  const names = [...context.given.keys()];
  const given = Object.fromEntries([...context.given].map(([name, levels]) => [name, Array.from(levels)]));
  const followers = members.filter(({ conditions }) => names.every((name) => conditions.includes(name)));
  if (followers.length > 0) return followers.map((fitted) => ({ fitted, given }));
  throw new EsgError(
    'UNSUPPORTED',
    `No member of the ensemble follows ${quoteList(names)}, so a what-if level would change nothing. ` +
      'Name a volatility index as in ensemble:index=NAME, or add a member that uses it, such as fhs:filter=index.',
  );
}
