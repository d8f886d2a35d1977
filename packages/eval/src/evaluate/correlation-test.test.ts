import { expect, it } from 'vitest';
import { marketOf, noise, pathsOf, scenariosOf, turbulent } from '../../test/processes.js';
import { testCorrelations } from './correlation-test.js';
import { evaluate } from './evaluate.js';

const truth = turbulent(2, 0.9);

it('fails a correlation of -0.9 in place of +0.9, and passes the true process', async () => {
  const data = marketOf(truth, 500, 1);
  const paths = pathsOf(truth, 5, 500, 1);
  const mirrored = paths.map((path) => path.map((value, at) => (at % 2 ? -value : value)));
  const wrong = await evaluate(scenariosOf(mirrored, data.assets), data);
  expect(wrong.outcome).toBe('fails');
  expect(wrong.verdict.join(' ')).toMatch(
    /correlations differ significantly from those of the data \(p < 0.001\)\. A1 and A2 .* -0\.8/,
  );
  expect(wrong.warningDetails).toMatchObject([{ code: 'WRONG_CORRELATIONS', severity: 'severe' }]);
  const right = await evaluate(scenariosOf(paths, data.assets), data);
  expect(right.verdict[0]).not.toContain('correlations');
  expect(right.warnings).toEqual([]);
});

it('has the right size under heavy tails and clustered volatility', () => {
  let rejections = 0;
  for (let seed = 0; seed < 400; seed++) {
    const { assets, returns } = marketOf(truth, 300, seed);
    if (testCorrelations(assets, returns, pathsOf(truth, 2, 300, seed)).pValue < 0.05) rejections++;
  }
  // A test at 5% should reject 20 times in 400. The tolerance is three standard errors.
  expect(Math.abs(rejections - 20)).toBeLessThanOrEqual(13);
});

it("measures Spearman's correlation with ties, and accepts perfectly correlated assets", () => {
  // The ranks are 1, 2.5, 2.5, 4 and 1, 3, 2, 4.
  const tied = Float64Array.of(1, 1, 2, 30, 2, 20, 9, 40);
  expect(testCorrelations(['A', 'B'], tied, [tied]).mean.sample).toBeCloseTo(4.5 / Math.sqrt(4.5 * 5), 12);
  const twins = pathsOf(noise(), 2, 100, 1).map((path) =>
    new Float64Array(200).map((_, at) => path[at >> 1]),
  );
  expect(testCorrelations(['A', 'B'], twins[0], [twins[1]]).pValue).toBe(1);
});
