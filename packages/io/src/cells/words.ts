import type { Cell } from '../formats/grid.js';

/** Lower case, without accents. */
export function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replaceAll('ł', 'l')
    .replaceAll('ø', 'o')
    .replaceAll('ı', 'i');
}

/** The words and numbers of a heading, in lower case and without accents. */
export function wordsOf(cell: Cell): string[] {
  return fold(String(cell).slice(0, 200)).match(/[\p{L}\d]+/gu) ?? [];
}

/** A heading with its case, accents, spaces and punctuation removed. */
export function keyOf(cell: Cell): string {
  return wordsOf(cell).join('');
}

/** A test of whether a heading is one of the given ones, which are separated by white space. */
export function oneOf(headings: string): (cell: Cell) => boolean {
  const keys = new Set(headings.trim().split(/\s+/).map(keyOf));
  return (cell) => keys.has(keyOf(cell));
}

const isDateWord =
  oneOf(`date dates datetime timestamp datum data fecha dato dia giorno jour päivä pvm päivämäärä
  tarih дата 日付 日期 날짜 일자 거래일 기준일 기준일자 年月日 基準日 交易日 交易日期 净值日期 dlycaldt mthcaldt tradedate tradingdate pricedate asofdate caldt datadate handelstag`);
const isPeriodWord =
  oneOf(`time day week month period timeperiod dt ds asof tag monat zeit mois période mes periodo
  时间 時間 日時 opentime unix epoch tradingday yyyymmdd`);

/** Whether a heading says that its column holds dates. */
export function namesDates(cell: Cell): boolean {
  const words = wordsOf(cell);
  return (
    isPeriodWord(cell) ||
    isDateWord(cell) ||
    (words.length <= 4 && words.some((word) => word !== 'data' && isDateWord(word)))
  );
}

export const namesTickers =
  oneOf(`ticker tickers symbol symbols security asset instrument stock series seriesid
  variable code ric isin cusip sedol permno wkn tic secid fund symbole simbolo titre titolo activo wertpapier name
  ts_code 代码 股票代码 证券代码 名称 代號 證券代號 コード 銘柄 銘柄コード 종목코드 종목명 тикер`);

export const namesTotal = oneOf(
  'total totals totale totaal sum summe gesamt somme suma average mean mittelwert moyenne',
);

/** Whether a heading is only a unit, such as `USD`, `(%)` or `index points`. */
export function isUnit(cell: Cell): boolean {
  return /^([([].*[)\]]|%|\p{Sc}|(in )?(usd|eur|gb[px]|jpy|chf|cad|aud|percent|pct|bps?|units?|shares|(index )?(points?|pts)|index|level)(\s?(\/|per ).*)?)$/iu.test(
    String(cell),
  );
}
