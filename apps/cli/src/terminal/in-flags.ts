import { asFlag, nameOptions } from '@esg/jobs/internal';

/** Messages name a request's keys, as in `input: "prices"`. A user of the command needs the flags. */
export function inFlags(message: string): string {
  return nameOptions(message, asFlag);
}
