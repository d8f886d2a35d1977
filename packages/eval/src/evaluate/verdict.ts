import type { Warning } from '@esg/core';
import { warning } from '@esg/core/authoring';
import { STYLIZED_FACTS } from '../describe/stylized-facts.js';
import type { CorrelationTest, Evaluation } from './evaluation.js';

const SIGNIFICANCE = 0.05;
/** A test at 5% also rejects some assets of a correct generator, so a few rejections are tolerated. */
const LOWEST_PASS_RATE = 0.9;
/**
 * The verdict mentions a stylised fact whose score differs from the history's score by more than this. It is
 * a rule of thumb, not a statistical test.
 */
const WIDE_FACT_GAP = 0.25;
/**
 * If a correlation is significantly wrong by more than this, the scenarios are not usable for a portfolio.
 */
const GROSS_CORRELATION_GAP = 0.3;

/** The findings in plain words. Every test that rejects is named. */
export function writeVerdict(evaluation: Evaluation): Required<Pick<Evaluation, 'verdict' | 'outcome'>> {
  const { assets, signature, drawdown, stylizedFacts, memorisation } = evaluation;
  const test = evaluation.correlationTest ?? null;
  const factsShown = (sign: number): string[] =>
    STYLIZED_FACTS.filter(
      (fact) => sign * (stylizedFacts.generated[fact] - stylizedFacts.sample[fact]) > WIDE_FACT_GAP,
    ).map((fact) => `“${fact.replace(/[A-Z]/g, ' $&').toLowerCase()}”`);
  const [fewer, more] = [factsShown(-1), factsShown(1)];
  const farLevels = (evaluation.longRun?.levels ?? []).filter(({ isFar }) => isFar).map(({ name }) => name);
  const differences = Object.entries({
    'stylised facts': fewer.length + more.length > 0,
    'the shape of paths': signature.passRate < LOWEST_PASS_RATE,
    drawdowns: drawdown.passRate < LOWEST_PASS_RATE,
    correlations: test !== null && test.pValue < SIGNIFICANCE,
    'their long-run levels': farLevels.length > 0,
  }).flatMap(([name, found]) => (found ? [name] : []));
  const conclusions = [
    memorisation?.memorised && 'copy the training data',
    differences.length > 0 && `differ from the real data in ${listed(differences)}`,
  ].filter((charge) => typeof charge === 'string');
  const pathTest = (name: 'signature' | 'drawdown'): string | false => {
    const failed = assets.filter((asset) => asset[name].pValue <= SIGNIFICANCE).map((asset) => asset.name);
    const share =
      assets.length > 1
        ? ` That is ${failed.length} of the ${assets.length} assets, and about 1 in 20 is expected by chance.`
        : '';
    return (
      failed.length > 0 &&
      `The ${name} test finds a significant difference between the generated and the real paths of ${listed(failed)}.${share}`
    );
  };
  const findings = [
    test && describeCorrelations(test),
    fewer.length > 0 && `The scenarios show ${listed(fewer)} less often than the real series do.`,
    more.length > 0 && `The scenarios show ${listed(more)} more often than the real series do.`,
    farLevels.length > 0 && `The long-run levels of ${listed(farLevels)} are far from the historical ones.`,
    pathTest('signature'),
    pathTest('drawdown'),
    memorisation?.memorised === false &&
      memorisation.pValue < SIGNIFICANCE &&
      `Generated windows are nearer to the training data than real windows are (${formatPValue(memorisation.pValue)}), but they are not near enough to be copies.`,
    !memorisation && 'The memorisation check could not be run.',
  ].filter((finding) => typeof finding === 'string');
  const fails = memorisation?.memorised || isGross(test);
  return {
    outcome: fails ? 'fails' : differences.length > 0 ? 'differs' : 'passes',
    verdict: [
      conclusions.length > 0
        ? `The scenarios ${conclusions.join(', and ')}.`
        : 'These checks find no clear difference from the real data.',
      ...findings,
    ],
  };
}

export function correlationWarnings(test: CorrelationTest | null): Warning[] {
  if (!test || !isGross(test)) return [];
  const { assets, sample, generated } = test.worstPair;
  const message =
    `The correlations of the scenarios are wrong: ${listed(assets)} have a rank correlation of ${formatCorrelation(generated)}, against ` +
    `${formatCorrelation(sample)} in the data. Check the names of the columns, and that the assets were simulated jointly.`;
  return [warning('WRONG_CORRELATIONS', message, 'severe')];
}

function isGross(test: CorrelationTest | null): boolean {
  if (!test || test.pValue >= SIGNIFICANCE / 5) return false;
  const { sample, generated } = test.rejectedPairs > 0 ? test.worstPair : test.mean;
  return Math.abs(sample - generated) > GROSS_CORRELATION_GAP;
}

function describeCorrelations({ pValue, pairs, rejectedPairs, mean, worstPair }: CorrelationTest): string {
  if (pValue >= SIGNIFICANCE)
    return `The correlations do not differ significantly from those of the data (${formatPValue(pValue)}).`;
  const { assets, sample, generated } = worstPair;
  const worst = `${listed(assets)} have a rank correlation of ${formatCorrelation(generated)}, against ${formatCorrelation(sample)} in the data`;
  const overall =
    pairs > 1
      ? ` The difference is significant for ${rejectedPairs || 'none'} of the ${pairs} pairs of assets. The mean over all pairs is ${formatCorrelation(mean.generated)}, against ${formatCorrelation(mean.sample)} in the data.`
      : '';
  return `The correlations differ significantly from those of the data (${formatPValue(pValue)}). ${pairs > 1 ? 'For example, ' : ''}${worst}.${overall}`;
}

function formatCorrelation(value: number): string {
  return value.toFixed(2).replace('-0.00', '0.00');
}

function formatPValue(pValue: number): string {
  return pValue < 0.001 ? 'p < 0.001' : `p = ${pValue.toPrecision(2)}`;
}

function listed(names: readonly string[]): string {
  const shown = names.length > 9 ? [...names.slice(0, 8), `${names.length - 8} more`] : names;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}
