// Correlations are modelled on the principal components of the residuals. With few factors, all components
// form one group. With many, the leading components form a common group, and the remainder is split into
// blocks of related factors. The cost then grows with the number of factors, rather than with its square.
import { sortedOrder } from '@esg/core/internal';
import { eigenpairs } from '../estimation/matrix-roots.js';
import { CORRELATION } from './constants.js';
import {
  addProducts,
  indices,
  meanProducts,
  pickColumns,
  products,
  secondMoments,
  transposed,
} from './products.js';

/** Components whose scores were uncorrelated over the history, with a mean square of 1. */
export interface Group {
  readonly members: readonly number[];
  /**
   * One row per component. Its score is this row times the members' residuals, after the earlier groups have
   * been removed from them.
   */
  readonly weights: Float64Array;
  /** One row per member. The part of its residual that the group explains is this row times the scores. */
  readonly loadings: Float64Array;
}

export function sizeOfGroup({ members, weights }: Group): number {
  return weights.length / members.length;
}

/**
 * `table` holds winsorised residuals. Together the groups reproduce it exactly, even if its columns are
 * collinear.
 */
export function groupsOf(table: Float64Array, width: number): Group[] {
  const all = indices(width);
  if (width <= CORRELATION.maxFactorsInFull) return principalGroups(table, width, [all]);
  const blocks = blocksOf(table, width);
  const common = commonGroup(table, width, principalGroups(table, width, blocks));
  const rest = table.slice();
  const opposite = products(table, common.weights, width).map((score) => -score);
  addProducts(opposite, common.loadings, sizeOfGroup(common), rest, width, all);
  return [common, ...principalGroups(rest, width, blocks)];
}

/** Each group's scores, with one row for each row of the table. The table is overwritten. */
export function scoresOf(groups: readonly Group[], table: Float64Array, width: number): Float64Array[] {
  return groups.map(({ members, weights, loadings }, g) => {
    const isWhole = members.length === width;
    const scores = products(isWhole ? table : pickColumns(table, width, members), weights, members.length);
    // Blocks have no members in common, so only a group of all factors changes what the later ones see.
    if (isWhole && g < groups.length - 1) {
      const opposite = scores.map((score) => -score);
      addProducts(opposite, loadings, weights.length / width, table, width, members);
    }
    return scores;
  });
}

/** One group per block, except for blocks in which nothing moves. */
function principalGroups(table: Float64Array, width: number, blocks: readonly number[][]): Group[] {
  return blocks.flatMap((members) => {
    const own = pickColumns(table, width, members);
    const pairs = eigenpairs(secondMoments(own, members.length), members.length);
    if (pairs.length === 0) return [];
    const scaled = (power: number): Float64Array =>
      Float64Array.from(pairs.flatMap(({ value, vector }) => vector.map((entry) => entry * value ** power)));
    return [{ members, weights: scaled(-0.5), loadings: transposed(scaled(0.5), members.length) }];
  });
}

/** The leading components of the blocks' own first components. */
function commonGroup(table: Float64Array, width: number, blocks: readonly Group[]): Group {
  const leaders = new Float64Array(blocks.length * width);
  blocks.forEach((block, at) => {
    const size = sizeOfGroup(block);
    // Loadings are used instead of weights, so that a block counts in proportion to its common variance.
    for (const [i, member] of block.members.entries())
      leaders[at * width + member] = block.loadings[i * size];
  });
  const rows = table.length / width;
  const leaderScores = new Float64Array(rows * blocks.length);
  blocks.forEach(({ members }, at) => {
    const own = Float64Array.from(members, (member) => leaders[at * width + member]);
    addProducts(pickColumns(table, width, members), own, members.length, leaderScores, blocks.length, [at]);
  });
  const [{ weights: mix }] = principalGroups(leaderScores, blocks.length, [indices(blocks.length)]);
  const leading = mix.subarray(0, CORRELATION.commonComponents * blocks.length);
  const weights = products(leading, transposed(leaders, width), blocks.length);
  const loadings = meanProducts(table, products(table, weights, width), rows);
  return { members: indices(width), weights, loadings };
}

/**
 * Clusters the factors. It merges the most correlated pairs first, as long as the merged block is not too
 * large.
 */
function blocksOf(table: Float64Array, width: number): number[][] {
  const moments = secondMoments(table, width);
  const distances = moments.map((moment, at) => {
    const [i, j] = [Math.floor(at / width), at % width];
    return j < i ? -(moment * moment) / (moments[i * width + i] * moments[j * width + j]) || 0 : 1;
  });
  const blockOf = indices(width).map((factor) => [factor]);
  for (const at of sortedOrder(distances).subarray(0, (width * (width - 1)) / 2)) {
    const [first, second] = [blockOf[Math.floor(at / width)], blockOf[at % width]];
    if (first === second || first.length + second.length > CORRELATION.largestBlock) continue;
    first.push(...second);
    for (const factor of second) blockOf[factor] = first;
  }
  return [...new Set(blockOf)];
}
