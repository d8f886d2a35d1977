// Checkpoints and queues hold a forecast as a list of numbers. Only this file knows their order.
import type { Outlook } from './outlook.js';
import type { RiskForecast } from './score-outcomes.js';

export interface Packing<Forecast> {
  pack(forecast: Forecast): number[];
  unpack(numbers: readonly number[]): Forecast;
}

export const RISK_PACKING: Packing<RiskForecast> = {
  pack: ({ crps, pit, tails, realized }) => [
    crps,
    pit,
    ...tails.flatMap((tail) => [tail.var, tail.es]),
    ...(realized === undefined ? [] : [realized]),
  ],
  unpack: ([crps, pit, ...rest]) => ({
    crps,
    pit,
    tails: Array.from({ length: rest.length >> 1 }, (_, i) => ({ var: rest[2 * i], es: rest[2 * i + 1] })),
    ...(rest.length % 2 === 1 && { realized: rest[rest.length - 1] }),
  }),
};

export const OUTLOOK_PACKING: Packing<Outlook> = {
  pack: (outlook) => [outlook.mean, outlook.sd, outlook.var, outlook.es],
  unpack: ([mean, sd, valueAtRisk, es]) => ({ mean, sd, var: valueAtRisk, es }),
};
