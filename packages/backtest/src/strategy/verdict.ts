import type { Estimate } from './performance.js';
import type { ModelStrategy } from './result.js';

/** What the paired intervals show against buy-and-hold at the same exposure, in a sentence or two. */
export function strategyVerdict(models: readonly ModelStrategy[]): string {
  if (models.every(({ exposure }) => exposure === 0)) return 'The rule never entered the market.';
  if (!models.some(({ excessMean }) => excessMean.interval))
    return 'The periods span too little time to distinguish skill from luck.';
  if (models.every(isAlwaysInvested)) return 'The rule never left the market, so it equals buy-and-hold.';
  const finding = (excessOf: (model: ModelStrategy) => Estimate, above: string, below: string): string[] =>
    [above, below].flatMap((words, side) => {
      const clear = models.filter((model) => {
        const [low, high] = excessOf(model).interval ?? [0, 0];
        return side === 0 ? low > 0 : high < 0;
      });
      const names =
        clear.length === models.length && clear.length > 1
          ? 'every model'
          : clear.map(({ model }) => model).join(', ');
      return clear.length > 0 ? [`${words} with ${names}`] : [];
    });
  const returns = finding(({ sameExposure }) => sameExposure.excessMean, 'earned more', 'earned less');
  const drawdowns = finding(({ sameExposure }) => sameExposure.excessDrawdown, 'larger', 'smaller');
  return (
    `Compared with buy-and-hold at the same exposure, the rule ${returns.join(', and ') || 'earned neither clearly more nor less'}. ` +
    `Its mean drawdown was ${drawdowns.join(', and ') || 'not clearly different'}.`
  );
}

/** Whether the rule was fully invested in every week. */
export function isAlwaysInvested({ exposures }: ModelStrategy): boolean {
  return exposures.every((period) => period.every((exposure) => exposure === 1));
}
