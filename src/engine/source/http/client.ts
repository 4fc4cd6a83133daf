// GET with redirects, time-outs and retries. There is no HEAD, as a presigned link is valid for GET only.
// Requests use Node's http and https modules on the main thread with their default agents, because that is
// where VS Code applies its proxy and certificate settings.
import type { IncomingMessage, OutgoingHttpHeaders } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { cancelled, ViewerError } from '../../errors';
import { http, https } from '../../lazy';
import type { Patience } from '../../tuning';
import { isWebUrl, withoutCredentials, type Address } from './address';
import { networkError, parseRetryAfter, statusError, TransientError } from './failures';

/** A server that asks for a longer wait is reported instead, so that the viewer does not seem to hang. */
const MAX_RETRY_AFTER_MS = 30_000;
const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
/** Answers that the caller interprets: the whole, a part, a failed precondition, a range past the end. */
const EXPECTED = [200, 206, 412, 416];

export interface Reply {
  readonly status: number;
  readonly headers: IncomingMessage['headers'];
  readonly body: AsyncIterable<Buffer>;
}

export class HttpClient {
  readonly host: string;

  constructor(
    private readonly address: Address,
    private readonly patience: Patience,
  ) {
    this.host = address.target.host;
  }

  /** Tries again whenever the request or `read` fails with a `TransientError`. An unread body is dropped. */
  async get<T>(
    headers: OutgoingHttpHeaders,
    read: (reply: Reply) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.attempt(headers, read, signal);
      } catch (error) {
        if (signal?.aborted) throw cancelled();
        if (!(error instanceof TransientError) || attempt >= this.patience.retries) throw error;
        const wait = Math.max(error.retryAfterMs ?? 0, this.patience.backoffMs * 2 ** attempt);
        if (wait > MAX_RETRY_AFTER_MS) {
          throw new ViewerError(
            'unavailable',
            `${error.message} It asks to wait ${Math.ceil(wait / 1000)} seconds.`,
          );
        }
        await sleep(wait, undefined, { signal }).catch(() => Promise.reject(cancelled()));
      }
    }
  }

  private async attempt<T>(
    headers: OutgoingHttpHeaders,
    read: (reply: Reply) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    let url = this.address.target;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const response = await this.send(url, headers, signal);
      try {
        const { statusCode: status = 0, headers: fields } = response;
        if (EXPECTED.includes(status))
          return await read({ status, headers: fields, body: this.chunks(url, response) });
        if (!REDIRECTS.includes(status) || fields.location === undefined) {
          throw statusError(url.host, status, parseRetryAfter(fields['retry-after'], Date.now()));
        }
        url = redirectTarget(url, fields.location);
      } finally {
        // Reading a finished answer to its end frees the connection for the next request.
        if (response.complete) response.resume();
        else response.destroy();
      }
    }
    throw new ViewerError('unavailable', `${this.host} redirected more than ${MAX_REDIRECTS} times.`);
  }

  private async send(url: URL, extra: OutgoingHttpHeaders, signal?: AbortSignal): Promise<IncomingMessage> {
    const { target, authorization } = this.address;
    const headers = {
      ...extra,
      'user-agent': 'huge-file-viewer',
      // Offsets into a body that is compressed on the fly would mean nothing.
      'accept-encoding': 'identity',
      ...(authorization !== null && url.origin === target.origin ? { authorization } : {}),
    };
    const request = (url.protocol === 'https:' ? https() : http()).get(url, { headers, signal });
    const answer = new Promise<IncomingMessage>((resolve, reject) => {
      request.on('response', resolve).on('error', reject);
    });
    try {
      return await this.inTime(url, answer);
    } catch (error) {
      request.destroy();
      throw error;
    }
  }

  private async *chunks(url: URL, response: IncomingMessage): AsyncGenerator<Buffer> {
    const iterator = (response as AsyncIterable<Buffer>)[Symbol.asyncIterator]();
    for (;;) {
      const next = await this.inTime(url, iterator.next());
      if (next.done) return;
      yield next.value;
    }
  }

  /** A timer of our own, since a socket's does not run while a proxy agent is still connecting. */
  private inTime<T>(url: URL, work: Promise<T>): Promise<T> {
    const { timeoutMs } = this.patience;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        reject(new TransientError(`${url.host} did not answer within ${timeoutMs / 1000} seconds.`));
      }, timeoutMs);
      work.then(resolve, (error) => reject(networkError(url.host, error))).finally(() => clearTimeout(timer));
    });
  }
}

function redirectTarget(from: URL, location: string): URL {
  const to = URL.canParse(location, from.href) ? new URL(location, from) : null;
  if (!to || !isWebUrl(to)) {
    throw new ViewerError(
      'unsupported',
      `${from.host} redirected to something that is not an HTTP or HTTPS URL.`,
    );
  }
  if (from.protocol === 'https:' && to.protocol === 'http:') {
    throw new ViewerError('unsupported', `${from.host} redirected from HTTPS to unencrypted HTTP.`);
  }
  return withoutCredentials(to);
}
