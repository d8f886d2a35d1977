// Varies the weight γ of the drawdown loss, as in table 10 of the paper.
import type { Evaluation } from '@esg/eval';
import type { PathCvaeOptions } from '@esg/neural';
import { lineChart } from '../charts.js';
import { isLowest, range } from '../figures.js';
import { besideEach, fixed, spanOf, table } from '../markdown.js';
import type { Findings, Run } from '../study.js';

/** The smallest, median and largest KS distance. */
export const PAPER_WITHOUT_LOSS = [0.131, 0.2976, 0.8095];
const PAPER = new Map([
  [1.2, [0.0833, 0.25, 0.8214]],
  [1.5, [0.0952, 0.2261, 0.8095]],
  [1.8, [0.119, 0.3333, 0.81]],
  [2, [0.0833, 0.1905, 0.8095]],
]);

export const ksRange = ({ drawdown }: Evaluation): number[] => [
  drawdown.minKs,
  drawdown.medianKs,
  drawdown.maxKs,
];

export async function sweepGamma(
  run: Run,
  judge: (name: string, options: Partial<PathCvaeOptions>, seed: number) => Promise<Evaluation>,
): Promise<Omit<Findings, 'setup'>> {
  const gammas = run.size === 'quick' ? [2] : [...PAPER.keys()];
  const rows: (string | number)[][] = [];
  async function medianKs(name: string, options: Partial<PathCvaeOptions>, seed: number, paper?: number[]) {
    const evaluation = await judge(`Path CVAE, ${name}`, options, seed);
    rows.push([
      name,
      options.gamma ?? 0,
      ...besideEach(ksRange(evaluation), paper, 3),
      fixed(evaluation.signature.passRate, 2),
      fixed(evaluation.stylizedFacts.meanGap, 2),
    ]);
    return evaluation.drawdown.medianKs;
  }
  const without: number[] = [];
  for (const seed of range(run.size === 'quick' ? 2 : 3, run.seed))
    without.push(await medianKs(`no loss, seed ${seed}`, { gamma: 0 }, seed, PAPER_WITHOUT_LOSS));
  const lines = [];
  for (const drawdownLoss of run.withTables ? (['ratio', 'curve'] as const) : (['ratio'] as const)) {
    const y = [without[0]];
    for (const gamma of gammas) {
      const paper = drawdownLoss === 'ratio' ? PAPER.get(gamma) : undefined;
      y.push(await medianKs(`${drawdownLoss} loss`, { gamma, drawdownLoss }, run.seed, paper));
    }
    lines.push({ name: drawdownLoss, x: [0, ...gammas], y });
  }
  const [{ x, y }] = lines;
  const weighted = y.slice(1);
  const better = weighted.filter((ks) => ks < Math.min(...without)).length;
  const papers = {
    name: 'paper',
    x: [0, ...PAPER.keys()],
    y: [PAPER_WITHOUT_LOSS, ...PAPER.values()].map((ks) => ks[1]),
  };
  return {
    claims: [
      {
        claim: 'The drawdown loss lowers the median KS distance, for at least three of four values of γ',
        rule: 'With the ratio loss, it is below that of every seed at γ = 0, for at least 3 in 4 γ',
        paper: '0.19 to 0.33 with the loss; 0.30 without it',
        figures: `${spanOf(weighted, 2)} with the loss; ${spanOf(without, 2)} without it`,
        held: 4 * better >= 3 * weighted.length,
      },
      {
        claim: 'The best value of γ is 2',
        rule: 'With the ratio loss, γ = 2 has the lowest median KS distance',
        paper: '2',
        figures: `${x[y.indexOf(Math.min(...y))]}`,
        held: isLowest(y.length - 1, range(y.length), (at) => y[at]),
      },
    ],
    blocks: [
      '## The sweep over γ (table 10)',
      "On whole paths of our default network. `ratio` is the paper's loss, equation 35, which ignores the size of a drawdown; `curve` is the squared gap between the two drawdown curves. The paper's listing never passes γ to the training, so its rows may differ by chance alone. The rows with other seeds show how much chance does here.",
      "γ weighs the loss against the reconstruction error, which is a likelihood in our default network and a squared error in the paper's, so equal values need not have equal effects.",
      table(
        ['Loss', 'γ', 'Least KS', 'Median KS', 'Largest KS', 'Signature pass rate', 'Stylized-fact gap'],
        rows,
      ),
      run.chart(
        'gamma',
        'The median KS distance of drawdowns against γ',
        lineChart([papers, ...lines], { x: 'γ', y: 'Median KS distance of drawdowns' }),
      ),
    ],
  };
}
