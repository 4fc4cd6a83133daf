// A web server on loopback for one resource. It keeps to RFC 9110 unless told to misbehave, and logs what it did.
import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface LoggedRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
}

export class RangeServer {
  readonly requests: LoggedRequest[] = [];
  bytesSent = 0;
  validator: 'etag' | 'weak' | 'date' | 'none' = 'etag';
  honoursRanges = true;
  honoursPreconditions = true;
  /** The most bytes in one answer. */
  limit = Infinity;
  /** Sees each request first, and returns true if it has dealt with it. */
  intercept: (request: IncomingMessage, response: ServerResponse) => boolean = () => false;

  private revision = 0;
  private readonly server = createServer((request, response) => {
    this.requests.push({ method: request.method ?? '', url: request.url ?? '', headers: request.headers });
    if (!this.intercept(request, response)) this.answer(request, response);
  });

  private constructor(private content: Buffer) {}

  static async start(content: Buffer, loopback = '127.0.0.1'): Promise<RangeServer> {
    const started = new RangeServer(content);
    await once(started.server.listen(0, loopback), 'listening');
    return started;
  }

  get host(): string {
    const { address, port } = this.server.address() as AddressInfo;
    return `${address}:${port}`;
  }

  url(path = '/app.log'): string {
    return `http://${this.host}${path}`;
  }

  replace(content: Buffer): void {
    this.content = content;
    this.revision++;
  }

  append(bytes: Buffer | string): void {
    this.replace(Buffer.concat([this.content, Buffer.from(bytes)]));
  }

  async close(): Promise<void> {
    this.server.closeAllConnections();
    await new Promise((resolve) => this.server.close(resolve));
  }

  private answer({ headers }: IncomingMessage, response: ServerResponse): void {
    const { content, validator } = this;
    const etag = `${validator === 'weak' ? 'W/' : ''}"r${this.revision}"`;
    const modified = new Date(Date.UTC(2026, 0, 1, 0, 0, this.revision)).toUTCString();
    if (validator === 'etag' || validator === 'weak') response.setHeader('etag', etag);
    if (validator === 'date') response.setHeader('last-modified', modified);
    const send = (status: number, body: Buffer, extra = {}): void => {
      this.bytesSent += body.length;
      response.writeHead(status, { 'content-length': body.length, ...extra }).end(body);
    };
    const stale =
      (headers['if-match'] !== undefined && (headers['if-match'] !== etag || validator === 'weak')) ||
      Date.parse(headers['if-unmodified-since'] ?? '') < Date.parse(modified);
    if (stale && this.honoursPreconditions) return send(412, Buffer.alloc(0));
    const range = this.honoursRanges ? /^bytes=(\d+)-(\d+)$/.exec(headers.range ?? '') : null;
    if (!range) return send(200, content);
    const from = Number(range[1]);
    if (from >= content.length)
      return send(416, Buffer.alloc(0), { 'content-range': `bytes */${content.length}` });
    const to = Math.min(Number(range[2]) + 1, content.length, from + this.limit);
    send(206, content.subarray(from, to), { 'content-range': `bytes ${from}-${to - 1}/${content.length}` });
  }
}
