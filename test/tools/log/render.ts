import type { Level } from '../../../src/model/log';
import { Random } from '../random';

export interface RenderedLine {
  readonly text: string;
  /** Null for a line that starts no record. */
  readonly truth: { time?: number; level?: Level; pid?: string; thread?: string; name?: string } | null;
}

const spell = (...names: string[]): [string, Level][] =>
  names.map((name, index) => [name, (['info', 'warn', 'error', 'debug'] as const)[index]]);

const LEVEL_NAMES: Record<string, [string, Level][]> = {
  upper: spell('INFO', 'WARN', 'ERROR', 'DEBUG'),
  padded: spell('INFO ', 'WARN ', 'ERROR', 'DEBUG'),
  right: spell(' INFO', ' WARN', 'ERROR', 'DEBUG'),
  lower: spell('notice', 'warn', 'error', 'debug'),
  title: spell('Info', 'Warning', 'Error'),
  short: spell('INF', 'WRN', 'ERR', 'DBG'),
  letter: spell('I', 'W', 'E', 'D'),
  glog: spell('I', 'W', 'E'),
  jul: spell('INFO', 'WARNING', 'SEVERE', 'FINE'),
  python: spell('INFO', 'WARNING', 'ERROR', 'DEBUG'),
  postgres: spell('LOG', 'WARNING', 'ERROR', 'DEBUG2'),
  mysql: spell('Note', 'Warning', 'ERROR'),
  pino: spell('30', '40', '50', '20'),
  priority: spell('30', '132', '11', '191'),
  severity: spell('6', '4', '3', '7'),
  redis: spell('*', '#'),
  dotnet: spell('info', 'warn', 'fail', 'dbug'),
  apple: [
    ['Default', 'info'],
    ['Error', 'error'],
    ['Fault', 'fatal'],
  ],
  logrus: spell('INFO', 'WARN', 'ERRO', 'DEBU'),
  xorg: spell('II', 'WW', 'EE'),
};

const THREADS: Record<string, string[]> = {
  java: [
    'main',
    'RPC handler 3 on 8020',
    'Peer[id=1]/0:0:0:0:2181',
    'pool-2-thread-1',
    'Renewer:me@host:9000',
  ],
  odd: ['alpha', 'Signal Catcher', 'sweeper'],
  spring: ['           main', 'nio-8080-exec-1', '   scheduling-1', 'er[local]-job-2', 'tainer#0-0]-C-1'],
  python: ['MainThread', 'Thread-1', 'Thread-12', 'ThreadPoolExecutor-0_1'],
  pool: ['http-1', 'http-2', 'worker-7', 'main'],
  number: ['4411', '4412', '918', '30877'],
  small: ['0', '8', '12'],
  pthread: ['140213845210880', '140213836818176'],
  base36: ['1x9k', 'ov8m2'],
  mongo: ['conn12', 'conn7', 'listener'],
  managed: ['1', '7', '12', '33'],
  hex: ['7f3a1c2b9700', '7f3a1b7fe700'],
  shortHex: ['1a2c', 'f38', '9bc', '20d0'],
  address: ['0x1a2b3', '0x77c01', '0x9f2'],
  zookeeper: [
    'NIOServerCxn.Factory:0.0.0.0/0.0.0.0:2181',
    'Commit:3',
    '/10.1.2.3:3888',
    'Worker(sid:3 cport:-1):',
    'Peer[myid=3]',
  ],
  words: ['main', 'worker', 'reaper'],
  plain: ['main', 'worker-1', 'worker-2', 'scheduler'],
  pointer: ['0x00007f3a1c2b9700', '0x00007f3a1b7fe700'],
  rust: ['ThreadId(01)', 'ThreadId(07)'],
};

const PIDS: Record<string, string[]> = {
  one: ['1'],
  long: ['30002312'],
  python: ['MainProcess', 'ForkPoolWorker-1', 'ForkPoolWorker-2'],
  spid: ['spid7s', 'spid51', 'spid12s'],
  erlang: ['0.229.0', '0.1044.0'],
};

const WORDS = ['cache is warm', 'Connection closed', 'user signed in', 'nothing to do', 'Saved the order'];
const MESSAGES = [
  ...WORDS,
  '404 returned for [17] items',
  'worker[812]: gone after an ERROR',
  'started child pid=991 on port 8080',
  'Error budget is 12 of 30',
  'next run at 2031-01-05 04:00:00',
  'grüße 日本語 [x]',
];
const TRACE = [
  'java.lang.IllegalStateException: expired at 2019-05-05 01:02:03 [77] ERROR',
  '\tat com.example.Shop.buy(Shop.java:88)',
  '    2019-05-05 01:02:03 [77] ERROR in a quoted log',
  '',
  'Caused by: timeout after 3000 ms',
];
const BANNER = ['=== Shop 4.2, built 2019-05-05 01:02:03, pid 1 ===', 'Copyright (c) 2019 [1] Example', ''];

/** After the 12th, so that day and month cannot be confused. */
export const START = Date.UTC(2026, 2, 14, 9, 58, 7);

/** Each letter stands for a part of the time, much as in `strftime`. The zone is always UTC. */
export function writeTime(time: number, format: string): string {
  const date = new Date(time);
  const [Y, M, D, h, m, s, f] = date.toISOString().split(/\D/);
  const [W, , N] = date.toUTCString().split(/,? /);
  const d = String(Number(D));
  const parts: Record<string, string> = {
    ...{ Y, M, D, h, m, s, f, W, N, d, y: Y.slice(2), e: d.padStart(2), u: `${f}417`, z: '+0000' },
    ...{ H: String(Number(h) % 12 || 12), p: Number(h) < 12 ? 'AM' : 'PM' },
    ...{ E: String(Math.floor(time / 1000)), R: String(Math.floor((time - START) / 1000)) },
  };
  return format.replace(/[A-Za-z]/g, (letter) => parts[letter] ?? letter);
}

/** Fills the templates of `formats.ts`. With `noise`, a banner comes first and some records have a stack trace. */
export function renderLog(
  templates: string | string[],
  records: number,
  seed: number,
  noise: boolean,
): RenderedLine[] {
  const random = new Random(seed);
  const choices = [templates].flat();
  const pids = Array.from({ length: random.pick([3, 12, 400]) }, () => String(1000 + random.below(30000)));
  const hex = (length: number) => Array.from({ length }, () => random.below(16).toString(16)).join('');
  const lines: RenderedLine[] = noise ? BANNER.map((text) => ({ text, truth: null })) : [];
  let time = START;
  for (let record = 0; record < records; record++) {
    time += 1 + random.below(40_000);
    const truth: NonNullable<RenderedLine['truth']> = {};
    // The first records cover each list, so that a short log is as telling as a long one.
    const vary = <T>(items: T[]): T => (record < items.length ? items[record] : random.pick(items));
    const fillers: Record<string, (style: string) => string | number> = {
      time: (format) => {
        truth.time = /[fu]/.test(format) ? time : time - (time % 1000);
        return writeTime(time, format);
      },
      level: (style) => {
        const [name, level] = vary(LEVEL_NAMES[style]);
        truth.level = level;
        return name;
      },
      pid: (style) =>
        (truth.pid = style === 'next' ? String(4000 + record) : vary(PIDS[style] ?? pids)).padStart(
          Number(style) || 0,
        ),
      thread: (style) => {
        const name = vary(THREADS[style]);
        truth.thread = name.trim();
        return name;
      },
      name: () => (truth.name = random.pick(['sshd', 'cron', 'postfix/smtpd', 'su(pam_unix)'])),
      msg: () => random.pick(MESSAGES),
      words: () => vary(WORDS),
      component: () => vary(['main', 'config', 'upstream']),
      word: () => random.pick(['db', 'auth', 'cache']),
      class: () => random.pick(['com.example.Shop', 'o.a.c.core.Engine', 'org.example.db.Pool$Entry']),
      type: () => random.pick(['Shop.Orders.Basket', 'Microsoft.Hosting.Lifetime', 'Shop.Db']),
      module: () => random.pick(['root', 'shop.views', 'urllib3.pool']),
      line: () => random.pick([17, 42, 88, 120, 233]),
      port: () => 32768 + random.below(28000),
      status: () => vary([200, 404, 200, 200, 500, 302]),
      duration: () => random.skewed(900),
      counter: () => 5000 + record,
      rising: () => time - START,
      epoch: () => Math.floor(time / 1000),
      big: () => 100_000 + random.below(2_000_000),
      hex: () => hex(16),
      uuid: () => [8, 4, 4, 4, 12].map(hex).join('-'),
    };
    const text = vary(choices).replace(/<([a-z]+)(?::([^>]*))?>/g, (_, name: string, style?: string) =>
      String(fillers[name](style ?? '')),
    );
    lines.push({ text, truth });
    if (noise && random.below(8) === 0) lines.push(...TRACE.map((text) => ({ text, truth: null })));
  }
  return lines;
}
