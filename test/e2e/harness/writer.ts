/** A process that logs as a server does: it keeps its file open, for appending, until it is told to reopen it. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';

const PROGRAM = `
  const fs = require('node:fs');
  const open = () => fs.openSync(process.argv[1], 'a');
  let file = open();
  process.on('message', ({ text, reopen }) => {
    if (reopen) fs.closeSync(file), (file = open());
    fs.writeSync(file, Buffer.from(text, 'base64'));
    process.send('written');
  });
`;

export class Writer {
  private readonly child: ChildProcess;

  /** The process ends with `close`, or with the test's own process. */
  constructor(path: string) {
    this.child = spawn(process.execPath, ['-e', PROGRAM, path], {
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    });
  }

  async write(content: string | Uint8Array, { reopen = false } = {}): Promise<void> {
    this.child.send({ text: Buffer.from(content).toString('base64'), reopen });
    await once(this.child, 'message');
  }

  close(): void {
    this.child.disconnect();
  }
}
