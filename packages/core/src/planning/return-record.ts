// Accumulates the returns of the holdings over paths.
import { QuantileRecord } from '../numerics/quantile-record.js';
import { Tally } from './tally.js';

/** The mean and standard deviation of a year's nominal return, over all years of all paths. */
export interface YearlyReturn {
  readonly mean: number;
  readonly volatility: number;
  /** The median over paths of the compound nominal return a year. */
  readonly growth?: number;
}

export interface HoldingReturn extends YearlyReturn {
  readonly name: string;
  /** The median over paths of the compound return a year after inflation. */
  readonly realGrowth?: number;
}

export class ReturnRecord {
  private readonly tracks: {
    readonly yearly: Tally;
    readonly nominal: QuantileRecord;
    readonly real: QuantileRecord;
  }[];
  private readonly logs: Float64Array;

  constructor(
    private readonly names: readonly string[],
    private readonly stepsAYear: number,
  ) {
    this.logs = new Float64Array(names.length + 1);
    this.tracks = Array.from(this.logs, () => ({
      yearly: new Tally(),
      nominal: new QuantileRecord(),
      real: new QuantileRecord(),
    }));
  }

  /** `growth` is laid out as `Holdings.growthAlong` gives it. */
  add(growth: Float64Array, probability = 1): void {
    const { tracks, logs, stepsAYear } = this;
    const width = logs.length;
    for (let i = 0; i < width; i++) {
      let total = 1;
      for (let at = i; at < growth.length; ) {
        let ratio = 1;
        for (let part = 0; part < stepsAYear; part++, at += width) ratio *= growth[at];
        tracks[i].yearly.add(ratio - 1, probability);
        total *= ratio;
      }
      logs[i] = (Math.log(Math.max(total, Number.MIN_VALUE)) * width * stepsAYear) / growth.length;
    }
    for (let i = 0; i < width; i++) {
      tracks[i].nominal.add(logs[i], probability);
      tracks[i].real.add(logs[i] - logs[width - 1], probability);
    }
  }

  result(): { holdings: Required<HoldingReturn>[]; inflation: YearlyReturn } {
    const median = (record: QuantileRecord): number => Math.expm1(record.quantiles([0.5])[0]);
    const returns = this.tracks.map(({ yearly, nominal }) => ({
      mean: yearly.mean,
      volatility: yearly.deviation,
      growth: median(nominal),
    }));
    return {
      holdings: this.names.map((name, at) => ({
        name,
        ...returns[at],
        realGrowth: median(this.tracks[at].real),
      })),
      inflation: returns[this.names.length],
    };
  }
}
