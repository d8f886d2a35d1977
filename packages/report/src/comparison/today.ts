import type { Comparison } from '@esg/backtest';
import type { RiskMeasure, ScenarioSet } from '@esg/core';
import { scenarioFan } from '../charts/fan-chart.js';
import { modelName, note, table, tiles, warningList, wideFigure } from '../page/blocks.js';
import {
  countOf,
  formatPercent,
  formatPnl,
  formatShare,
  type PnlUnit,
  periodName,
  pnlUnit,
} from '../page/format.js';
import { type Content, html } from '../page/html.js';
import type { RunInfo } from '../page/page.js';

/** The current forecast of one model for the comparison's portfolio, from a fit to all the data. */
export interface TodaysRisk {
  /** The model's label. */
  readonly model: string;
  /** The VaR and ES, at any levels and horizons. */
  readonly risk: readonly RiskMeasure[];
  /** The scenarios for the fan chart. */
  readonly scenarios?: ScenarioSet;
}

const MOST_CONTRIBUTORS = 10;

export function todaysRisk(
  { model, risk, scenarios }: TodaysRisk,
  { data, settings }: Comparison,
  run?: RunInfo,
): Content {
  const unit = pnlUnit(settings.portfolio);
  const period = periodName(data.frequency);
  const horizons = [...new Set(risk.map(({ horizon }) => horizon))];
  const figures = (horizon: number): Content =>
    tiles(
      risk
        .filter((measure) => measure.horizon === horizon)
        .flatMap((measure) => {
          const label = `${formatShare(measure.level)}, ${countOf(horizon, period)}`;
          return [
            [`VaR ${label}`, formatPnl(measure.var, unit)] as const,
            [`ES ${label}`, formatPnl(measure.es, unit)] as const,
          ];
        }),
    );
  const [highest] = risk.toSorted((a, b) => b.level - a.level);
  return [
    html`<p>These figures come from <b>${modelName(model)}</b>, as of ${data.end ? `the close of ${data.end}` : 'the last row'}. Losses are ${unit === 'fraction' ? "shares of the portfolio's value" : `in ${settings.portfolio.base ?? 'the currency of the prices'}`}.</p>`,
    horizons.map(figures),
    highest &&
      note(
        `The loss exceeds the ${formatShare(highest.level)} value at risk (VaR) with a chance of ${formatShare(1 - highest.level)}. ` +
          'The expected shortfall (ES) is the mean loss when it does.',
      ),
    warningList(...risk, { reword: run?.reword }),
    scenarios &&
      wideFigure(
        `P&L over the coming ${countOf(scenarios.horizon, period)}`,
        scenarioFan(scenarios, settings.portfolio, data.frequency),
        `Percentiles of the P&L since today over ${countOf(scenarios.paths, 'simulated path')}, with positions held fixed.`,
      ),
    highest && contributionTable(highest, unit, period),
  ];
}

function contributionTable(
  { contributions, level, horizon }: RiskMeasure,
  unit: PnlUnit,
  period: string,
): Content {
  const held = contributions.filter(({ es }) => es !== 0).sort((a, b) => Math.abs(b.es) - Math.abs(a.es));
  if (held.length < 2) return null;
  const rows = held.splice(0, held.length > MOST_CONTRIBUTORS + 1 ? MOST_CONTRIBUTORS : held.length);
  if (held.length > 0) {
    rows.push(
      held.reduce((sum, { es, share }) => ({
        asset: `The other ${held.length}`,
        es: sum.es + es,
        share: share === null ? null : (sum.share ?? 0) + share,
      })),
    );
  }
  return [
    html`<h3>Where the ${formatShare(level)} ES over ${countOf(horizon, period)} comes from</h3>`,
    table(rows, [
      { heading: 'Position', cell: ({ asset }) => asset },
      { heading: 'Loss in the tail', cell: ({ es }) => formatPnl(es, unit) },
      { heading: 'Share of the ES', cell: ({ share }) => formatPercent(share, 1) },
    ]),
  ];
}
