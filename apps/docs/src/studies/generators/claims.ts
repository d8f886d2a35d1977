import type { StylizedFact } from '@esg/eval';
import { fixed, listed, percent, spanOf } from '../markdown.js';
import type { Claim } from '../study.js';
import { type EvaluatedModel, FACTS } from './tables.js';

/**
 * A stylised fact counts as missing if its score is this far below the sample's. With this value, the paper's
 * tables give the paper's own conclusions.
 */
const SHORTFALL = 0.2;

function missingFacts({ whole: { stylizedFacts } }: EvaluatedModel): StylizedFact[] {
  return (Object.keys(FACTS) as StylizedFact[]).filter(
    (fact) => stylizedFacts.generated[fact] < stylizedFacts.sample[fact] - SHORTFALL,
  );
}

function named(facts: readonly StylizedFact[]): string {
  const words = (some: readonly StylizedFact[]): string =>
    some.map((fact) => FACTS[fact].toLowerCase()).join(', ');
  const others = (Object.keys(FACTS) as StylizedFact[]).filter((fact) => !facts.includes(fact));
  if (others.length === 0) return 'all';
  return facts.length > others.length ? `all but ${words(others)}` : words(facts) || 'none';
}

function missesExactly(model: EvaluatedModel, facts: readonly StylizedFact[]): Omit<Claim, 'claim'> {
  const missing = missingFacts(model);
  return {
    rule: `Those facts, and no others, score over ${SHORTFALL} below the sample`,
    paper: `lacks ${named(facts)}`,
    figures: `lacks ${named(missing)}`,
    held: missing.length === facts.length && facts.every((fact) => missing.includes(fact)),
  };
}

export function realismClaims([dcc, bootstrap, cvae]: readonly EvaluatedModel[]): Claim[] {
  const sample = dcc.whole.correlation.sample?.mean ?? 0;
  const correlation = ({ whole }: EvaluatedModel): number => whole.correlation.generated?.mean ?? 0;
  const correlations = (models: EvaluatedModel[]): string =>
    `${listed(models, (model) => fixed(correlation(model), 2))}; sample ${fixed(sample, 2)}`;
  const drawdowns = (
    { paper, whole: { drawdown } }: EvaluatedModel,
    pass: boolean,
  ): Omit<Claim, 'claim'> => ({
    rule: `The drawdown test ${pass ? 'passes' : 'rejects'} at 5% for most assets`,
    paper: `median KS distance ${fixed(paper?.ks[1], 2)}`,
    figures: `median KS distance ${fixed(drawdown.medianKs, 2)}, and ${percent(drawdown.passRate, 0)} of assets pass`,
    held: pass ? drawdown.passRate > 0.5 : drawdown.passRate < 0.5,
  });
  const three = [dcc, bootstrap, cvae];
  return [
    {
      claim: "DCC's scenarios have a far higher mean correlation than the sample",
      rule: "Their mean correlation is over 0.1 above the sample's",
      paper: 'DCC 0.97; sample 0.49',
      figures: correlations([dcc]),
      held: correlation(dcc) > sample + 0.1,
    },
    {
      claim: 'The bootstrap and the CVAE keep the mean correlation',
      rule: "Both mean correlations are within 0.05 of the sample's",
      paper: 'Bootstrap 0.49, CVAE 0.53',
      figures: correlations([bootstrap, cvae]),
      held: [bootstrap, cvae].every((model) => Math.abs(correlation(model) - sample) <= 0.05),
    },
    {
      claim: 'Of the stylised facts, DCC lacks only negative skew and the leverage effect',
      ...missesExactly(dcc, ['negativeSkew', 'leverageEffect']),
    },
    {
      claim: 'The bootstrap lacks only negative skew and the leverage effect',
      ...missesExactly(bootstrap, ['negativeSkew', 'leverageEffect']),
    },
    {
      claim: 'The CVAE lacks all stylised facts except heavy tails',
      ...missesExactly(
        cvae,
        (Object.keys(FACTS) as StylizedFact[]).filter((fact) => fact !== 'heavyTails'),
      ),
    },
    {
      claim: 'Each model passes the signature test for a fraction of at least 0.85 of the assets',
      rule: 'Every pass rate is at least 0.85',
      paper: '0.86 to 1.00',
      figures: spanOf(
        three.map(({ whole }) => whole.signature.passRate),
        2,
      ),
      held: three.every(({ whole }) => whole.signature.passRate >= 0.85),
    },
    { claim: "DCC's drawdowns differ from the sample's", ...drawdowns(dcc, false) },
    { claim: "The bootstrap's drawdowns match the sample's", ...drawdowns(bootstrap, true) },
    { claim: "The CVAE's drawdowns differ from the sample's", ...drawdowns(cvae, false) },
  ];
}
