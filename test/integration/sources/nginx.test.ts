// The headless driver against a real nginx, which the test starts on loopback. Skipped where there is none.
import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { findProgram } from '../../../scripts/lib/commands.mjs';
import { DIST } from '../../tools/engine';
import { LogGenerator } from '../../tools/log/generator';
import { MIB } from '../../tools/sizes';

const nginx = findProgram('nginx');
const openssl = findProgram('openssl');
const HEADLESS = join(DIST, 'headless.js');
const LOG = Buffer.from(new LogGenerator().take(5 * MIB));
const LINES = LOG.toString().split('\n').slice(0, -1);

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

const configuration = (port: number, securePort: number) => `
  daemon off; master_process off; pid nginx.pid; error_log stderr crit; events {}
  http {
    ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path temp;`).join(' ')}
    access_log off; gzip on; gzip_types *; root .;
    server {
      listen 127.0.0.1:${port}; listen 127.0.0.1:${securePort} ssl;
      ssl_certificate cert.pem; ssl_certificate_key key.pem;
      location = /moved { return 302 /app.log; }
      location = /down { return 302 http://127.0.0.1:${port}/app.log; }
      location = /whole { max_ranges 0; try_files /app.log =404; }
      location = /private { auth_basic logs; auth_basic_user_file users; try_files /app.log =404; }
    }
  }`;

describe.skipIf(!nginx || !openssl)('nginx', () => {
  let folder: string;
  let http: string;
  let https: string;
  let stop: () => Promise<unknown>;

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'huge-file-'));
    const ports = [await freePort(), await freePort()] as const;
    [http, https] = [`http://127.0.0.1:${ports[0]}`, `https://127.0.0.1:${ports[1]}`];
    const files = {
      'app.log': LOG,
      'app.gz': gzipSync(LOG),
      'empty.log': '',
      'live.log': 'old\n',
      users: 'ann:{PLAIN}hunter2\n',
      'nginx.conf': configuration(...ports),
    };
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    const request =
      'req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync(openssl!, request.split(' '), { cwd: folder, stdio: 'ignore' });
    const server = spawn(nginx!, ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], { stdio: 'inherit' });
    const exited = once(server, 'exit');
    stop = () => (server.kill(), exited);
    const listens = () => {
      const socket = connect(ports[0], '127.0.0.1');
      return once(socket, 'connect').finally(() => socket.destroy());
    };
    await vi.waitFor(listens, { timeout: 60_000 });
  });

  afterAll(async () => {
    await stop();
    rmSync(folder, { recursive: true, force: true });
  });

  function headless(
    args: string[],
    trusting = true,
  ): Promise<{ status: unknown; stdout: string; stderr: string }> {
    const env = { ...process.env, NODE_EXTRA_CA_CERTS: trusting ? join(folder, 'cert.pem') : undefined };
    return new Promise((resolve) => {
      execFile(process.execPath, [HEADLESS, ...args], { env }, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, stdout, stderr }),
      );
    });
  }

  const info = async (...args: string[]) => JSON.parse((await headless(['info', ...args])).stdout);

  test('serves plain, gzip, empty, moved and private files, with and without TLS', async () => {
    const whole = { bytes: LOG.length, lines: LINES.length };
    expect(await info(`${https}/moved`)).toMatchObject(whole);
    expect(await info(`${http.replace('//', '//ann:hunter2@')}/private`)).toMatchObject(whole);
    expect(await info(`${http}/empty.log`)).toMatchObject({ bytes: 0, lines: 0 });
    expect(await info(`${http}/app.gz`, '--cache', join(folder, 'cache'))).toMatchObject(whole);
    const last = await headless([
      'rows',
      `${http}/app.gz`,
      '--end',
      '--count',
      '1',
      '--cache',
      join(folder, 'cache'),
    ]);
    expect(JSON.parse(last.stdout)).toMatchObject({ line: LINES.length, text: LINES.at(-1) });
    await headless(['export', `${https}/app.log`, join(folder, 'copy')]);
    expect(readFileSync(join(folder, 'copy')).equals(LOG)).toBe(true);
  });

  test.each([
    ['/private', '401 Unauthorized'],
    ['/missing', '404 Not Found'],
    ['/whole', 'does not support range requests'],
    ['/down', 'from HTTPS to unencrypted HTTP'],
    ['/app.log', 'is not trusted'],
  ])('%s fails with "%s", and no secret', async (path, message) => {
    const url = `${https.replace('//', '//ann:sesame@')}${path}?token=sesame`;
    const { status, stderr } = await headless(['info', url], path !== '/app.log');
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(stderr).not.toContain('sesame');
  });

  test('a growing file is followed', async () => {
    const follower = spawn(process.execPath, [HEADLESS, 'follow', `${http}/live.log`]);
    onTestFinished(() => void follower.kill());
    let output = '';
    follower.stdout.on('data', (bytes) => (output += bytes));
    let written = 0;
    const seen = () =>
      output
        .split('\n')
        .slice(0, -1)
        .map((row) => Number(JSON.parse(row).text));
    await expect
      .poll(() => (appendFileSync(join(folder, 'live.log'), `${written++}\n`), seen().length))
      .toBeGreaterThan(0);
    await expect.poll(() => seen().at(-1)).toBe(written - 1);
    expect(seen()).toEqual(seen().map((_, index) => seen()[0] + index));
  });
});
