// What went wrong with a request, in the user's words. A message names the host and nothing else of the URL,
// and quotes nothing that the server wrote.
import { messageOf, systemCode, ViewerError } from '../../errors';

/** A failure that may well be gone in a moment. */
export class TransientError extends ViewerError {
  constructor(
    message: string,
    /** How long the server asked us to wait. */
    readonly retryAfterMs: number | null = null,
  ) {
    super('unavailable', message);
  }
}

/** The resource can only be had whole. */
export class NoRangesError extends ViewerError {
  constructor(host: string, reason: string) {
    super('unsupported', `${host} ${reason}, so the file cannot be read in place. Download it to view it.`);
  }
}

const LASTING_STATUSES: Readonly<Record<number, string>> = {
  401: '401 Unauthorized. The URL needs a valid user name and password, or a signed link.',
  403: '403 Forbidden. Access is denied; if this is a signed link, it may have expired.',
  404: '404 Not Found. There is no file at this URL.',
  407: '407 Proxy Authentication Required. Check the proxy settings.',
  410: '410 Gone. The file has been removed.',
};

const TRANSIENT_STATUSES: Readonly<Record<number, string>> = {
  408: '408 Request Timeout.',
  429: '429 Too Many Requests.',
  500: '500 Internal Server Error.',
  502: '502 Bad Gateway.',
  503: '503 Service Unavailable.',
  504: '504 Gateway Timeout.',
};

/** `Retry-After` is a number of seconds or a date. */
export function parseRetryAfter(value: string | undefined, now: number): number | null {
  if (value === undefined) return null;
  if (/^\d+$/.test(value)) return Number(value) * 1000;
  const date = /^[a-z]{3}/i.test(value) ? Date.parse(value) : NaN;
  return Number.isNaN(date) ? null : Math.max(0, date - now);
}

export function statusError(host: string, status: number, retryAfterMs: number | null): ViewerError {
  if (status in TRANSIENT_STATUSES) {
    return new TransientError(`${host} answered ${TRANSIENT_STATUSES[status]}`, retryAfterMs);
  }
  return new ViewerError(
    'unavailable',
    `${host} answered ${LASTING_STATUSES[status] ?? `with status ${status}.`}`,
  );
}

export function networkError(host: string, error: unknown): ViewerError {
  if (error instanceof ViewerError) return error;
  const code = systemCode(error) ?? '';
  const lasting = (message: string): ViewerError => new ViewerError('unavailable', message);
  if (code === 'ENOTFOUND') return lasting(`The host ${host} was not found.`);
  if (code === 'ECONNREFUSED') return lasting(`${host} refused the connection.`);
  if (/CERT|SIGNATURE|ISSUER/.test(code))
    return lasting(`The certificate of ${host} is not trusted (${code}).`);
  if (/^(EPROTO|ERR_SSL|ERR_TLS)/.test(code))
    return lasting(`No secure connection to ${host} could be made.`);
  if (code.startsWith('HPE_')) return lasting(`${host} did not answer in valid HTTP.`);
  // An error without a code comes from a proxy agent, whose message may quote the URL.
  const cause = code || messageOf(error).replace(/\S*[?@]\S*/g, '…');
  return new TransientError(`The connection to ${host} was lost (${cause}).`);
}
