import type { Autocorrelation, QqData } from '@esg/eval';
import { acfChart, qqChart } from '../charts/diagnostics.js';
import { figureGrid, note, SIGNIFICANCE } from '../page/blocks.js';
import { formatPValue } from '../page/format.js';
import { type Content, html } from '../page/html.js';

/** The checks of a model's `residuals` view, as `@esg/eval` computes them. */
export interface ResidualCheck {
  readonly title: string;
  /** The quantiles of the residuals against those of the view's reference distribution. */
  readonly qq: QqData;
  readonly autocorrelation: Autocorrelation;
  readonly squaredAutocorrelation: Autocorrelation;
  /** Ljung-Box p-values of the residuals and of their squares. */
  readonly ljungBoxP: number;
  readonly squaredLjungBoxP: number;
}

const MOST_DRAWN = 4;

export function residualFigures(checks: readonly ResidualCheck[]): Content {
  const many = checks.length > MOST_DRAWN;
  const drawn = many
    ? checks.toSorted((a, b) => a.squaredLjungBoxP - b.squaredLjungBoxP).slice(0, MOST_DRAWN)
    : checks;
  const rejected = (p: (check: ResidualCheck) => number): number =>
    checks.filter((check) => p(check) < SIGNIFICANCE).length;
  return [
    note(
      'If the model is right, the dots follow the line and about 19 bars in 20 stay inside the grey band. Dots that ' +
        'fall below the line at the left are losses larger than the model allows for.',
    ),
    many &&
      html`<p>Of ${checks.length} series, the Ljung-Box test at 5% finds autocorrelation left in ${rejected((check) => check.ljungBoxP)} and volatility clustering left in ${rejected((check) => check.squaredLjungBoxP)}. The ${MOST_DRAWN} with the most clustering left are drawn.</p>`,
    drawn.map((check) => [
      html`<h3>${check.title}</h3>`,
      figureGrid(
        [
          {
            title: 'Against the assumed distribution',
            chart: qqChart(check.qq, { sample: 'Residual', reference: 'Assumed distribution' }),
          },
          {
            title: 'Residuals',
            chart: acfChart(check.autocorrelation),
            remark: finding(check.ljungBoxP, 'autocorrelation'),
          },
          {
            title: 'Squared residuals',
            chart: acfChart(check.squaredAutocorrelation),
            remark: finding(check.squaredLjungBoxP, 'clustering'),
          },
        ],
        3,
      ),
    ]),
  ];
}

function finding(p: number, fault: string): string {
  return `Ljung-Box p ${formatPValue(p)}: ${p < SIGNIFICANCE ? `some ${fault} is left` : `no sign of ${fault}`}.`;
}
