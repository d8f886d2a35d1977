// Written by apps/cli/scripts/us-preset.ts: economy at its defaults, on US months from 1954-01-31 to 2024-12-31.
// The series are the total return of large stocks (Goyal and Welch), the CPI, and the 3-month and 10-year Treasury yields.
import type { CarriedFit } from '@esg/core/authoring';

export const US_PRESET: CarriedFit = {
  assets: ['equity', 'cpi', '3M', '10Y'],
  factors: [
    { kind: 'price' },
    { kind: 'inflation' },
    { kind: 'rate', tenor: 0.25 },
    { kind: 'rate', tenor: 10 },
  ],
  conditions: [],
  dataRange: {
    start: '1954-01-31',
    fitEnd: '2024-12-31',
    end: '2024-12-31',
    fitRows: 852,
    rows: 852,
    frequency: 'monthly',
  },
  lastPrices: [100, 100, 0.0427, 0.0439],
  historyVolatilities: [0.04253991, 0.003541141, 0.004011763, 0.002646878],
  historyMeans: [0.008967815, 0.0028901, 0.00003133803, 0.00002112676],
  state: {
    series: [
      { role: 'inflation', factor: 1 },
      { role: 'long', factor: 3 },
      { role: 'short', factor: 2 },
    ],
    macro: {
      floors: [-0.05, -0.01, -0.01],
      loadings: [0, 0, 0, 0, 0, 0, 0, 1, 0],
      means: [1.226111, 4.761692, -0.8136375],
      rows: [1636.138, 343.3972, 1198.887],
      speeds: [0.0100462, 0.01263143, 0.02917434],
      speedErrors: [0.2837681, 0.2490754, 0.2506663],
      reversion: [0, 0, 0, 0.06837063, 0, 0, 0.04000009, -0.00445125, 0],
      inversionSpeed: 0.05682811,
      momentum: [0.3382136, 0.3079456, 0.2885084],
      shocks: [0.02753278, 0, 0, 0.04762142, 0.114986, 0, 0.03203384, -0.05145494, 0.1471836],
    },
    levels: [0.02601931, 0.0439, 0.0427],
    previous: [0.02791035, 0.0436, 0.0442],
    stepsAYear: 12,
    rows: 852,
    assets: {
      responses: [-0.4470347, -1.820265, -0.3770135],
      isOutlookPriced: true,
      regimes: {
        initial: [1, 1e-14],
        transition: [0.9470905, 0.05290952, 0.1445456, 0.8554544],
        emissions: [
          { coefficients: [0.01125988], scatter: [0.0009561211] },
          { coefficients: [-0.0103648], scatter: [0.003709097] },
        ],
        nu: null,
      },
      doubt: [0.001447364],
      converged: true,
    },
    filtered: [0.8685678, 0.1314322],
    others: [],
    exchangeRates: { factors: [], parities: [], links: [], shocks: [], variances: [] },
    stated: [],
    hasOwnCurve: false,
    notes: [],
  },
};
