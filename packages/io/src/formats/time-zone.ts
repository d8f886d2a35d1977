/** Instants, in milliseconds, as the clock of an exchange's time zone showed them. */
export function inTimeZone(instants: ArrayLike<unknown>, zone: string): (string | null)[] {
  const offset = /^(?:UTC)?([+-])(\d\d):?(\d\d)$/.exec(zone);
  const shift = offset ? Number(`${offset[1]}1`) * (60 * Number(offset[2]) + Number(offset[3])) * 60_000 : 0;
  // Swedish is the locale that writes ISO dates.
  const clock = new Intl.DateTimeFormat('sv', {
    timeZone: offset ? 'UTC' : zone,
    dateStyle: 'short',
    timeStyle: 'medium',
  });
  return Array.from(instants, (instant) =>
    Number.isNaN(Number(instant ?? Number.NaN)) ? null : clock.format(Number(instant) + shift),
  );
}
