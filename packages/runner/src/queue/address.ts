import { createSecureContext } from 'node:tls';
import { EsgError } from '@esg/core';
import { requireKnownKeys } from '@esg/core/internal';

export interface QueueAddress {
  /** The URL without its user and password. Messages show only this, so that they never reveal a password. */
  readonly label: string;
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username: string;
  readonly password: string;
  readonly isTls: boolean;
  readonly tls?: QueueTls;
}

/** The certificates for a `rediss://` address, as PEM text. */
export interface QueueTls {
  /**
   * The certificate of the authority that signed the server's certificate. It replaces Node's list of trusted
   * authorities.
   */
  readonly ca?: string;
  /** This client's certificate, for a server that asks for one. */
  readonly cert?: string;
  /** The private key of that certificate, unless `cert` contains it too. */
  readonly key?: string;
}

export function queueAddressOf(text: string, tls: QueueTls = {}): QueueAddress {
  requireKnownKeys('tls', tls, ['ca', 'cert', 'key']);
  const address = parseQueueAddress(text);
  const { ca, cert, key = cert } = tls;
  if ((ca ?? key) === undefined) return address;
  const refuse = (why: string): EsgError => new EsgError('INVALID_OPTION', why);
  if (!address.isTls)
    throw refuse('A certificate has no effect without TLS. Write the address of the queue as rediss://.');
  if (key !== undefined && cert === undefined)
    throw refuse("The queue's key needs its certificate. Give that too.");
  if (ca !== undefined && !ca.includes('-----BEGIN CERTIFICATE-----'))
    throw refuse("The queue's CA holds no certificate. Give it in the PEM format.");
  try {
    createSecureContext({ ca, cert, key });
  } catch (error) {
    throw refuse(
      `The queue's certificate and key cannot be used (${(error as NodeJS.ErrnoException).code}). Give a matching pair in the PEM format, without a passphrase.`,
    );
  }
  return { ...address, tls: { ca, cert, key } };
}

/**
 * Parses the URL of a queue. The error does not repeat the text, because any part of a malformed URL may be
 * the password.
 */
export function parseQueueAddress(text: string): QueueAddress {
  try {
    const { protocol, hostname, port, pathname, search, hash, username, password } = new URL(text);
    if (/^rediss?:$/.test(protocol) && hostname && /^(\/\d*)?$/.test(pathname) && !search && !hash) {
      return {
        label: `${protocol}//${hostname}:${port || 6379}${pathname.replace(/\/$/, '')}`,
        host: hostname.replace(/^\[(.*)\]$/, '$1'),
        port: Number(port || 6379),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username),
        password: decodeURIComponent(password),
        isTls: protocol === 'rediss:',
      };
    }
  } catch {
    // The error of `new URL` contains the text, so it is not kept, even as a cause.
  }
  throw new EsgError(
    'INVALID_OPTION',
    'Cannot read the address of the queue. Write it as redis://HOST:PORT, or rediss:// for TLS. A password goes ' +
      'before the host, after a colon and before an at sign, with its special characters percent-encoded.',
  );
}
