import { ViewerError } from '../../errors';

/** A URL taken apart so that its secrets go only where they must: into requests to its own origin. */
export interface Address {
  /** With the query string, without user name, password or fragment. */
  readonly target: URL;
  readonly authorization: string | null;
  /** Scheme, host and path alone: the only form that may be shown or stored. */
  readonly display: string;
}

export function isWebUrl(url: URL): boolean {
  return url.protocol === 'http:' || url.protocol === 'https:';
}

export function withoutCredentials(url: URL): URL {
  return new URL(url.origin + url.pathname + url.search);
}

/** Undoes percent-encoding byte by byte, so that a stray `%` or a password in another encoding survives. */
function percentDecode(text: string): Buffer {
  const bytes = text.replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return Buffer.from(bytes, 'latin1');
}

/** The error never quotes the text. */
export function parseAddress(text: string): Address {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url || !isWebUrl(url)) {
    throw new ViewerError('input', 'Enter a complete URL that starts with http:// or https://.');
  }
  const credentials = percentDecode(`${url.username}:${url.password}`).toString('base64');
  return {
    target: withoutCredentials(url),
    authorization: url.username || url.password ? `Basic ${credentials}` : null,
    display: url.origin + url.pathname,
  };
}
