import { isUnit, keyOf, oneOf } from '../cells/words.js';

/**
 * What a column of an open-high-low-close file holds. The first three can serve as the price, in order of
 * preference.
 */
export const FIELDS = ['adjusted', 'close', 'price', 'range', 'volume', 'other'] as const;
export type Field = (typeof FIELDS)[number];

const HEADINGS: Readonly<Record<Field, (heading: string) => boolean>> = {
  adjusted: oneOf(`adjclose adjusted adjustedclose closeadj closeadjusted adjclosing adjprice adjustedprice
    adjustedclosing totalreturnindex tot_return_index_gross_dvds cierreajustado cierreajus clôtureajustée coursajusté
    coursdeclôtureajusté chiusuraaggiustata chiusurarettificata chiusuraadj fechamentoajustado bereinigterschlusskurs
    schlussbereinigt berschluss adjschluss adjschlusskurs angepassterschlusskurs aangepasteslotkoers
    調整後終値 終値調整値 調整済み終値 复权收盘价 后复权价 前复权价 复权净值 复权单位净值 還原收盤價 수정종가 수정주가
    基準価額分配金再投資 分配金再投資基準価額 税引前分配金再投資基準価額 累積基準価額`),
  close:
    oneOf(`close closing closelast px_last px_close officialclose schluss schlusskurs schlußkurs schlusspreis
    clôture coursdeclôture fermeture cierre preciodecierre chiusura fechamento fecho slot slotkoers sluit
    stängning stängningskurs slutkurs sluttkurs lukkekurs päätöskurssi zamknięcie kurszamknięcia kapanış закрытие 終値 收盘 收盘价 收盤 收盤價 收市价 收市價 收盤指數 종가 ценазакрытия prccd prccm`),
  price:
    oneOf(`price prices last lasttrade settle settlement px_settle nav zuletzt letzter letzterkurs kurs preis dernier
    derniercours cours prix último ultimo precio prezzo preço laatste koers senaste siste sidste viimeisin ostatnio şimdi цена
    基準価額 单位净值 淨值 현재가 기준가 發行量加權股價指數`),
  range:
    oneOf(`open high low opening px_open px_high px_low adjopen adjhigh adjlow eröffnung eröffn eröffnungskurs erster
    hoch tief höchst tiefst höchstkurs tiefstkurs tageshoch tagestief ouverture ouv plushaut plusbas haut bas apertura
    máximo mínimo máxima mínima massimo minimo abertura hoog laag hoogste laagste öppning öppen högst högsta lägst lägsta
    åpning åbning høy høj lav avaus ylin alin otwarcie najwyższy najniższy açılış yüksek düşük откр открытие макс мин
    始値 高値 安値 开盘 最高 最低 开盘价 最高价 最低价 開盤 開盤價 最高價 最低價 開盤指數 最高指數 最低指數 시가 고가 저가 максимум минимум prcod prchd prcld`),
  volume:
    oneOf(`volume px_volume adjvolume totalvolume volumen volumi volym wolumen volyymi umsatz stücke stück turnover
    sharestraded hacim объём 出来高 売買高 売買代金 成交量 成交额 成交金额 成交股數 成交金額 成交筆數 거래량 거래대금
    tickvol tickvolume realvolume quotevolume`),
  other:
    oneOf(`change chg changepercent pctchange variation variación variazione veränderung dividend dividends
    dividendamount exdividend stocksplits splits splitratio splitcoefficient capitalgains openinterest openint vwap
    marketcap prevclose previousclose unadjustedclose 前日比 純資産総額 分配金 前收盘 涨跌额 涨跌幅 换手率 累计净值 日增长率 漲跌價差 漲跌點數
    전일비 대비 등락률 시가총액 ajexdi trfd shrout`),
};

/** These words are common in the names of assets, so they count only if they are the whole heading. */
const ALONE: Readonly<Partial<Record<Field, (heading: string) => boolean>>> = {
  price: oneOf('value obs_value level wert valeur valor valore prc dlyprc mthprc'),
  range: oneOf('max min maximum minimum'),
  volume: oneOf('vol dlyvol mthvol'),
  other: oneOf('var return returns ret'),
};

export const namesCrspPrice = oneOf('prc dlyprc mthprc altprc');

/** Recognises the headings that CRSP and others give to returns with dividends reinvested. */
export const namesTotalReturn = oneOf(
  'ret dlyret mthret trt1m totret totalret totalreturn totalreturns holdingperiodreturn',
);

/** The field that a whole heading names, as `Adj Close`, `Open Price` and `4. close` do. */
export function fieldOf(heading: string): Field | null {
  return plainField(heading) ?? FIELDS.find((field) => ALONE[field]?.(heading)) ?? null;
}

function plainField(heading: string): Field | null {
  const key = keyOf(heading.replace(/^\d\w?\. /, ''));
  // East Asian headings end in their unit, as 成交量(股) does.
  const spellings = [
    key,
    key.replace(/^price|price$/, ''),
    keyOf(heading.replace(/(?<=\P{ASCII})[(（].{1,4}[)）]$/u, '')),
  ];
  return FIELDS.find((field) => spellings.some(HEADINGS[field])) ?? null;
}

/**
 * Splits a heading such as `VIX Close`, `AAPL.Adjusted` or `Close_MSFT` into the asset (`owner`) and the
 * field.
 */
export function splitHeading(heading: string): { owner: string; field: Field } | null {
  const whole = fieldOf(heading);
  if (whole) return { owner: '', field: whole };
  const cuts = [...heading.slice(0, 80).matchAll(/[\s._:,(/-]+/g)].map(({ index }) => [
    heading.slice(0, index),
    heading.slice(index),
  ]);
  // The longest field wins, so that "IBM Adj Close" is not the close of "IBM Adj".
  for (const [rest, name] of [...cuts, ...cuts.map(([left, right]) => [right, left]).reverse()]) {
    const field = plainField(name);
    const owner = rest.replace(/^[\s._:,('"/-]+|[\s._:,)'"/-]+$/g, '');
    if (field) return { owner: isUnit(owner) ? '' : owner, field };
  }
  return null;
}
