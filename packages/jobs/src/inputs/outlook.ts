// Prepares the model of a long-term run. It is fitted to the whole history of each series, starts from the
// latest yield curve, and uses the returns that the request states.
import {
  EsgError,
  type Factor,
  type FittedModel,
  type MarketState,
  type Outlook,
  type Warning,
} from '@esg/core';
import { warning } from '@esg/core/authoring';
import { underOutlook, warningsOf } from '@esg/core/internal';
import {
  type CurveFile,
  type Inspection,
  type NamedBytes,
  parseLatestCurve,
  parseMarketData,
  type ReadOptions,
} from '@esg/io/browser';
import type { OptionNamer } from '../option-names.js';
import { field, type Settings } from '../request/field.js';
import { shares } from '../request/kinds.js';
import type { Session } from '../session.js';
import { type Current, currentModel } from './current-model.js';
import { type DataSettings, fileOptionsOf } from './data.js';
import { respelledWhatIf } from './spelling.js';

export const RETURN_FIELDS = {
  realReturn: field(
    shares,
    '<A=0.05>',
    'annual compound returns above inflation, in place of the historical ones',
  ),
  premium: field(shares, '<A=0.035>', 'annual compound returns above the return of cash'),
};

type Returns = Settings<typeof RETURN_FIELDS>;
type ModelSettings = Parameters<typeof currentModel>[0] & Returns;

/** The curves of the first economy, which is the one without a currency or else the first. */
function ofFirstEconomy<Curve extends { readonly currency?: string }>(curves: readonly Curve[]): Curve[] {
  const currency = curves.some((one) => !one.currency) ? undefined : curves[0]?.currency?.toUpperCase();
  return curves.filter((one) => one.currency?.toUpperCase() === currency);
}

/** Keeps each series from its own start, unless the request says what to do about gaps. */
export function parseFromOwnStarts(files: NamedBytes[], options: ReadOptions): Promise<Inspection> {
  return parseMarketData(files, { ...options, lateStarts: (options.missing ?? 'backfill') === 'backfill' });
}

/**
 * Like `parseFromOwnStarts`, for a run that starts from the latest curve. If the files have yields of their
 * own, those usually go back further than the curve. They are then the history, and the curve gives only the
 * start.
 */
export async function parseHistory(files: NamedBytes[], options: ReadOptions): Promise<Inspection> {
  const { curves = [], rates, roles, onWarningDetail } = options;
  const first = ofFirstEconomy(curves.filter(({ isReal }) => !isReal));
  if (first.length === 0 || files.length === 0 || !(rates ?? roles))
    return parseFromOwnStarts(files, options);
  const rest = curves.filter((curve) => !first.includes(curve));
  const own = await parseFromOwnStarts(files, { ...options, curves: rest, onWarningDetail: undefined }).catch(
    // The request may name a tenor of the curve. Any other fault is found again below.
    (error: unknown) => (error instanceof EsgError ? null : Promise.reject(error)),
  );
  const factors = own?.data.factors ?? [];
  if (!own || factors.filter(({ tenor }) => tenor).length < 2) return parseFromOwnStarts(files, options);
  own.warningDetails.forEach((found) => void onWarningDetail?.(found));
  // These yields are assigned to the first curve. Otherwise another economy's curve would come before them.
  const name = first[0].currency?.toUpperCase() ?? 'curve';
  const placed = factors.map(
    ({ tenor, ...factor }): Factor => (tenor ? { ...factor, curve: { name, quote: 'par', tenor } } : factor),
  );
  return rest.length === 0 ? own : { ...own, data: { ...own.data, factors: placed } };
}

async function latestCurve(settings: DataSettings, session: Session): Promise<MarketState | null> {
  const named = (['par', 'zero'] as const).flatMap((quote) =>
    (settings[`${quote}Curve`] ?? []).map((curve) => ({ ...curve, quote })),
  );
  const curves: CurveFile[] = [];
  for (const curve of ofFirstEconomy(named)) {
    // Standard input can be read only once.
    if (curve.file === '-' && settings.files.length > 0) return null;
    curves.push({ ...curve, file: await session.read(curve.file) });
  }
  if (curves.length === 0) return null;
  const { ratesIn, to } = settings;
  return parseLatestCurve({ ...fileOptionsOf(settings), curves, ratesIn, to, onWarningDetail: session.warn });
}

/** Where the fit's paths should start; undefined if they start there already. */
async function startOf(
  fitted: FittedModel,
  settings: DataSettings,
  session: Session,
): Promise<MarketState | undefined> {
  const latest = fitted.assuming && (await latestCurve(settings, session));
  if (!latest) return undefined;
  const { assets, factors, levels, asOf } = latest;
  const { end } = fitted.dataRange;
  const fittedTo = [...assets.keys()].filter(
    (at) => fitted.factors?.[fitted.assets.indexOf(assets[at])]?.curve,
  );
  const isSameMonth = !asOf || !end || asOf.slice(0, 7) === end.slice(0, 7);
  if (fittedTo.length > 0 && isSameMonth) return undefined;
  const currency = factors?.[0].curve?.name;
  // The model's yields have no currency, so they might belong to another economy than the curve.
  const isDoubtful =
    fittedTo.length === 0 && currency !== 'curve' && (settings.files.length > 0 || currency !== 'USD');
  const sentences = [
    `Yields start from the curve's last day${asOf ? `, ${asOf}` : ''}.`,
    !isSameMonth &&
      `All other series start as they were on ${end}. For another day of the curve, set \`to\`.`,
    isDoubtful &&
      `The ${currency} curve is taken to be of the same economy as the yields that the model was fitted to.`,
  ];
  session.warn(warning('CURVE_START', sentences.filter(Boolean).join(' ')));
  if (fittedTo.length === 0) return latest;
  return {
    ...latest,
    assets: fittedTo.map((at) => assets[at]),
    factors: factors?.filter((_, at) => fittedTo.includes(at)),
    levels: levels?.filter((_, at) => fittedTo.includes(at)) ?? null,
  };
}

/** Applies the request's starting curve and stated returns to a fit, and raises the fit's warnings. */
export async function withOutlook(
  fitted: FittedModel,
  settings: DataSettings & Returns & Pick<Outlook, 'fixedInflation'>,
  session: Session,
): Promise<FittedModel> {
  const spelled = (drift: Outlook['premium']): Outlook['premium'] =>
    respelledWhatIf(fitted.assets, { drift }).drift;
  const revised = underOutlook(fitted, {
    realReturn: spelled(settings.realReturn),
    premium: spelled(settings.premium),
    fixedInflation: settings.fixedInflation,
    start: await startOf(fitted, settings, session),
  });
  warningsOf(revised.diagnostics).forEach(session.warn);
  return revised;
}

/**
 * Like `currentModel`. With a preset or a saved economy, a curve without other files only sets where the
 * paths start.
 */
export async function modelWithOutlook(settings: ModelSettings, session: Session): Promise<Current> {
  const { files, parCurve = [], zeroCurve = [], fitted: path, model, shock } = settings;
  // The preset's warning about its start depends on the curve, so it is raised later.
  const quiet = {
    ...session,
    warn: (found: Warning) => found.code === 'PRESET_START' || session.warn(found),
  };
  const curves = [...parCurve, ...zeroCurve];
  const carriesEstimates =
    path !== undefined || (model !== undefined && !!(await session.model(model)).withoutData);
  let current: Current | undefined;
  if (carriesEstimates && files.length === 0 && curves.length > 0) {
    const alone = { ...settings, parCurve: undefined, zeroCurve: undefined, to: undefined };
    const stored = await currentModel(alone, quiet);
    // A model of a curve and nothing else is brought up to date by that curve.
    if (stored.fitted.assuming && stored.fitted.factors?.some(({ curve }) => !curve)) current = stored;
    if (current && (shock || ofFirstEconomy(curves).length < curves.length))
      throw new EsgError(
        'INVALID_OPTION',
        'Without a file, the model starts from one curve and takes no `shock`. Leave out the rest, or name a history to fit to.',
      );
  }
  current ??= await currentModel({ ...settings, parseLongTerm: shock ? undefined : parseHistory }, quiet);
  // A shock has moved the fit's own yields, so its paths start from those.
  const outlook = shock ? { ...settings, parCurve: undefined, zeroCurve: undefined } : settings;
  return { ...current, fitted: await withOutlook(current.fitted, outlook, session) };
}

/** The stated returns as they would be typed. */
export function returnsText({ realReturn, premium }: Returns, name: OptionNamer): string[] {
  return Object.entries({ realReturn, premium }).flatMap(([key, values]) =>
    values
      ? [
          name(
            key,
            `"${Object.entries(values)
              .map((pair) => pair.join('='))
              .join()}"`,
          ),
        ]
      : [],
  );
}
