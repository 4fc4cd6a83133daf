/**
 * Runs functions in the real extension host, through a small second extension. It is for setting up and for
 * looking behind the screen; what a test is about should be done by keys and mouse.
 * The test listens and the extension connects, so after a reload the newest extension host is the one reached.
 */
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import type * as VsCode from 'vscode';

/** Sent as source text, so it can use nothing but its two arguments and globals. Values travel as JSON. */
export type HostFunction<A, R> = (vscode: typeof VsCode, argument: A) => R | PromiseLike<R>;

export class Driver {
  /** Stacks of the exceptions and rejections that nothing in the extension host handled. */
  readonly uncaught: string[] = [];
  private readonly server = createServer((socket) => this.accept(socket));
  private readonly waiting = new Map<number, (reply: { result?: unknown; error?: string }) => void>();
  private socket: Socket | undefined;
  private lastId = 0;

  constructor(path: string) {
    rmSync(path, { force: true });
    this.server.listen(path).unref();
  }

  /** Does something that starts an extension host, and waits until that host can be reached. */
  async connectDuring(load: () => Promise<unknown>): Promise<void> {
    await Promise.all([once(this.server, 'connection'), load()]);
  }

  evaluate<A, R>(action: HostFunction<A, R>, argument?: A): Promise<R> {
    return new Promise((resolve, reject) => {
      if (!this.socket?.writable) throw new Error('The extension host has ended.');
      const id = ++this.lastId;
      this.waiting.set(id, ({ result, error }) => (error ? reject(new Error(error)) : resolve(result as R)));
      this.socket.write(`${JSON.stringify({ id, source: action.toString(), argument })}\n`);
    });
  }

  close(): void {
    this.server.close();
    this.socket?.destroy();
  }

  private accept(socket: Socket): void {
    this.socket = socket;
    createInterface(socket)
      .on('error', () => socket.destroy())
      .on('line', (line) => {
        const { id, uncaught, ...reply } = JSON.parse(line);
        if (uncaught) this.uncaught.push(uncaught);
        this.waiting.get(id)?.(reply);
        this.waiting.delete(id);
      });
  }
}
