// Expected returns that the user has stated for a long-term model.
import { EsgError } from '../errors.js';
import type { FittedModel } from '../model/contract.js';
import type { Outlook } from '../model/outlook.js';

/** Applies an outlook to a fit. An empty outlook leaves any model unchanged. @internal */
export function underOutlook(fitted: FittedModel, outlook: Outlook): FittedModel {
  if ((outlook.realReturn ?? outlook.premium ?? outlook.start) === undefined) return fitted;
  if (fitted.assuming) return fitted.assuming(outlook);
  const constant = fitted.model.longTerm && fitted.dataRange.constant?.join(', ');
  throw new EsgError(
    'UNSUPPORTED',
    `${fitted.model.name} takes no real return, premium or other starting curve${constant ? ` while a series never moves. Leave out ${constant}` : '. Use the model economy, or `drift`'}.`,
  );
}

/** The assets that have a stated return, which a fit lists among its parameters. */
export function statedAssets({ assets, parameters }: FittedModel): string[] {
  return assets.filter(
    (name) => `${name}.statedRealReturn` in parameters || `${name}.statedPremium` in parameters,
  );
}
