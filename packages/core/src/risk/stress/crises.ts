/** A name, and the first and last day of the move. */
export type Crisis = readonly [name: string, from: string, to: string];

export const CRISES: readonly Crisis[] = [
  ['Crash of 1987', '1987-10-14', '1987-10-19'],
  ['Invasion of Kuwait', '1990-08-02', '1990-10-11'],
  ['Bond sell-off of 1994', '1994-02-04', '1994-11-07'],
  ['Asian crisis', '1997-10-22', '1997-10-27'],
  ['Russian default and LTCM', '1998-07-20', '1998-10-08'],
  ['Dot-com bust', '2000-03-27', '2002-10-09'],
  ['September 11', '2001-09-11', '2001-09-21'],
  ['Financial crisis, peak to trough', '2007-10-10', '2009-03-09'],
  ['Fall of Lehman Brothers', '2008-09-15', '2008-11-20'],
  ['Euro crisis and US downgrade', '2011-07-25', '2011-10-03'],
  ['Taper tantrum', '2013-05-03', '2013-09-05'],
  ['Swiss franc unpegged', '2015-01-15', '2015-01-15'],
  ['Yuan devaluation', '2015-08-11', '2015-08-25'],
  ['Brexit vote', '2016-06-24', '2016-06-27'],
  ['Volatility spike of 2018', '2018-02-02', '2018-02-08'],
  ['Covid crash', '2020-02-20', '2020-03-23'],
  ['Rate rises of 2022', '2022-01-04', '2022-10-12'],
  ['Tariff shock of 2025', '2025-04-03', '2025-04-08'],
];
