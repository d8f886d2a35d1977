import { isIP } from 'node:net';
import { EsgError } from '@esg/core';
import { Redis } from 'ioredis';
import type { QueueAddress } from './address.js';

const RECONNECT_MILLISECONDS = 250;
const FIRST_CONTACT_MILLISECONDS = 10_000;

/**
 * Creates a client that is not yet connected. It reconnects without limit and queues commands meanwhile, so
 * the caller must enforce a timeout.
 */
export function createConnection({ host, port, db, username, password, isTls, tls }: QueueAddress): Redis {
  const redis = new Redis({
    ...{ host, port, db, username, password },
    tls: isTls ? { ...tls, servername: isIP(host) ? undefined : host } : undefined,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_MILLISECONDS,
    disconnectTimeout: 100,
    // The ready check of ioredis prints to the console if INFO is not allowed. `connect` sends INFO itself
    // instead.
    enableReadyCheck: false,
    keepAlive: 10_000,
  });
  // Without a listener ioredis prints each error, with the command that caused it.
  return redis.on('error', () => {});
}

/** Makes the first connection. It does not retry, because a wrong address or password will stay wrong. */
export async function connect(redis: Redis, address: QueueAddress): Promise<void> {
  const { label } = address;
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(reject, FIRST_CONTACT_MILLISECONDS, new Error('no answer')).unref();
      // INFO tests two things. BullMQ needs that command, and a server that expects another protocol closes
      // the connection only at the first command.
      redis.once('error', reject).once('close', () => reject(new Error('it closed the connection')));
      redis
        .connect()
        .then(() => redis.info('server'))
        .then(resolve, reject);
    });
  } catch (error) {
    redis.disconnect();
    const reason = reasonOf(error);
    throw new EsgError(
      'QUEUE_FAILURE',
      `Cannot connect to Redis at ${label} (${reason}). ${remedyFor(reason, address)}`,
    );
  } finally {
    clearTimeout(timer);
  }
}

export const PERMISSIONS =
  'Allow this user the keys esg:* and the commands that "Large runs" in the manual lists.';

function remedyFor(reason: string, { isTls }: QueueAddress): string {
  if (/WRONGPASS|NOAUTH/.test(reason)) return 'Check the user and password in the address.';
  if (/NOPERM|unknown command/.test(reason)) return PERMISSIONS;
  if (/ALTNAME/.test(reason))
    return "TLS failed: the server's certificate is for another name. Use that name in the address.";
  if (/ALERT.*(CERT|UNKNOWN_CA)/.test(reason))
    return 'TLS failed: the server wants a client certificate that it trusts. Give one with `tls.cert` and `tls.key`.';
  if (/CERT|SIGNATURE|ISSUER/.test(reason))
    return "TLS failed: the server's certificate is not trusted. Name its authority with `tls.ca`, or renew it.";
  if (!/SSL|TLS|ECONNRESET|EPIPE|closed the connection|no answer|ETIMEDOUT/.test(reason))
    return 'Start Redis there, or correct the address.';
  return isTls
    ? 'TLS failed, or Redis is not there. If the server has no TLS, write redis://; if it wants a client certificate, give `tls.cert`.'
    : 'Check the address. If the server wants TLS, write rediss://.';
}

/** Whether the error is a reply from Redis itself. An immediate retry would then get the same reply. */
export function isRefusal(error: Error): boolean {
  return error.name === 'ReplyError';
}

/** Whether Redis forbids the command, so that no later retry can succeed. */
export function isForbidden(error: unknown): boolean {
  return /NOPERM|unknown command|can't run this command|no permissions/i.test(reasonOf(error));
}

/**
 * The code or message of an error. The error object is never passed on, because an error from ioredis
 * contains its command, which may include the password.
 */
export function reasonOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  // An old Redis repeats the arguments of a command that it does not know.
  return (code ?? message ?? String(error)).replace(/, with args.*/s, '').replace(/\.$/, '');
}

/** Waits for a cleanup for at most three seconds, because Redis may be unreachable. Errors are ignored. */
export async function awaitCleanup(cleanup: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const limit = new Promise((resolve) => {
    timer = setTimeout(resolve, 3000);
  });
  await Promise.race([cleanup.catch(() => {}), limit]);
  clearTimeout(timer);
}
