// VitePress sends these functions to the browser as source text, so they cannot use anything outside themselves.

export const searchOptions = {
  /** A word that the manual does not use also finds the words that it uses instead. */
  processTerm(typed: string): string[] {
    const synonyms = [
      ['cvar avar tvar etl cte', 'shortfall'],
      ['exception exceptions violation violations breach breaches', 'exceedance hit overshooting'],
      ['montecarlo', 'simulate'],
      ['riskmetrics', 'ewma'],
      ['pnl', 'profit'],
      ['swr decumulation retirement', 'withdrawal'],
      ['markowitz optimization optimisation optimizer optimiser', 'optimize optimise'],
      ['brokerage', 'broker statement'],
      ['forex', 'exchange currency'],
      ['alm', 'liabilities'],
      ['greeks dv01 pv01 sensitivities', 'exposures'],
      ['winsorize', 'winsorise'],
    ];
    const term = typed.toLowerCase();
    return [
      term,
      ...synonyms.flatMap(([words, used]) => (words.split(' ').includes(term) ? used.split(' ') : [])),
    ];
  },
  /** Short words must match exactly, or "CVaR" would find every "VaR" and "CVAE". */
  fuzzy: (term: string): number | false => term.length > 5 && 0.2,
  /** The API reference has many short sections, which would otherwise push the manual off the list. */
  boostDocument: (id: string): number => (id.includes('/api/') ? 0.3 : 1),
};
