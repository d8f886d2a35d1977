// Checks whether generated histories have the pattern that a rule trades on. Without it, they show only the
// rule's costs.
import type { Warning } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import type { TradingRule } from './trading-rule.js';

/** The size of the recent moves is taken over this many steps: about a month of days. */
const RECENT_STEPS = 20;
/** A pattern is present if its correlation is this many standard errors above zero, and at least half that of history. */
const STANDARD_ERRORS = 3;

/** The correlation between a rule's signal at a close and the next step's move, pooled over paths. */
export class PatternGauge {
  private readonly sums = { n: 0, x: 0, y: 0, xx: 0, yy: 0, xy: 0 };

  constructor(private readonly rule: TradingRule) {}

  /** Adds a path of the target's returns. Only the steps from `first` on are counted. */
  add(returns: Float64Array, first: number): void {
    const { sums } = this;
    const isTrend = this.rule.tradesOn === 'trend';
    const span = isTrend ? (this.rule.lookback ?? RECENT_STEPS) : RECENT_STEPS;
    const series = isTrend ? returns : returns.map(Math.abs);
    let recent = 0;
    for (let t = Math.max(0, first - span), start = t; t < series.length; t++) {
      if (t - start >= span) {
        const [x, y] = [isTrend ? Math.sign(recent) : recent, series[t]];
        sums.n++;
        sums.x += x;
        sums.y += y;
        sums.xx += x * x;
        sums.yy += y * y;
        sums.xy += x * y;
        recent -= series[t - span];
      }
      recent += series[t];
    }
  }

  get correlation(): number {
    const { n, x, y, xx, yy, xy } = this.sums;
    return (n * xy - x * y) / Math.sqrt((n * xx - x * x) * (n * yy - y * y)) || 0;
  }

  /**
   * Warns if the pattern is missing. This object holds the generated histories, and `real` holds the whole
   * real history.
   */
  warnings(real: PatternGauge | null): Warning[] {
    const { name, tradesOn } = this.rule;
    const least = Math.max(STANDARD_ERRORS / Math.sqrt(this.sums.n), (real?.correlation ?? 0) / 2);
    if (!tradesOn || this.correlation >= least) return [];
    const figures = `${this.correlation.toFixed(3)}${real ? `, against ${real.correlation.toFixed(3)} in the real history` : ''}`;
    const start = `The rule ${quote(name)} trades on`;
    return [
      tradesOn === 'trend'
        ? warning(
            'MODEL_LACKS_TRENDS',
            `${start} trends, and the generated histories have few or none: the correlation of its signal with the next return is ${figures}. ` +
              'They show what the rule costs where there is no trend, and cannot show that it works. A bootstrap keeps the trends that are shorter than its blocks.',
          )
        : warning(
            'MODEL_LACKS_CLUSTERING',
            `${start} volatility clustering, and the generated histories have little of that pattern: the correlation of recent moves with the size of the next is ${figures}. ` +
              'They understate what the rule can do. Generate them with a model of changing volatility, over a horizon of years.',
          ),
    ];
  }
}
