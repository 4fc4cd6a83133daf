// The few formats whose columns cannot be told by kind: a level glued to the date, a mark for a level, a PID that
// only a standard tells from a message id. Everything else is learnt from the samples.

import type { Step, Structure, TimeFormat } from '../../../model/layout';
import { shareMatching } from './sample';

interface KnownLayout {
  readonly signature: RegExp;
  /** Given the lines that have the signature. */
  readonly steps: (lines: readonly string[]) => readonly Step[];
  /** How many steps a record must match, if not all. */
  readonly required?: number;
  /** Records may start with blanks. */
  readonly padded?: boolean;
}

const time = (format: TimeFormat = 'calendar', suffix = false): Step => ({
  kind: 'time',
  format,
  suffix,
  field: 'time',
});
const PID: Step = { kind: 'number', field: 'pid' };
const THREAD: Step = { kind: 'number', field: 'thread' };
const LEVEL: Step = { kind: 'level', field: 'level' };
const MARK: Step = { kind: 'mark', field: 'level' };
const WORD: Step = { kind: 'word' };
const UP_TO_COLON: Step = { kind: 'word', stop: ':', spaces: true, close: ':' };
const CSV_CELL: Step = { kind: 'word', stop: ',', spaces: true, close: ',' };
const BRIEF: readonly Step[] = [
  { ...LEVEL, close: '/' },
  { kind: 'word', stop: '(', spaces: true },
  { ...PID, open: '(' },
];

function straceTime(lines: readonly string[]): Step[] {
  if (shareMatching(lines, /^[^(]*\d\d:\d\d:\d\d/) > 0.5) return [time('clock')];
  return shareMatching(lines, /^[^(]*\d{10}\./) > 0.5 ? [time('epoch')] : [];
}

const KNOWN: readonly KnownLayout[] = [
  // RFC 5424: priority, version, time, host, program, process.
  {
    signature: /^(?:\d+ )?<\d{1,3}>1 (?:\d{4}-\S+|-) \S+ \S+ \S+ /,
    steps: (lines) => [
      ...(lines[0].startsWith('<') ? [] : [WORD]),
      { kind: 'priority', open: '<', close: '>1', field: 'level' },
      time(),
      WORD,
      { kind: 'word', field: 'name' },
      { kind: 'word', field: 'pid' },
    ],
    required: 2,
  },
  // glog writes the thread's id where klog, its port to Go, writes the process's.
  {
    signature: /^[IWEF](?:\d{4}){1,2} \d\d:\d\d:\d\d\.\d+ +\w+ \S+:\d+\]/,
    steps: (lines) => [
      MARK,
      time(),
      { kind: 'word', field: shareMatching(lines, /\.go:\d+\]/) > 0.5 ? 'pid' : 'thread' },
    ],
  },
  // CockroachDB's kin of glog, whose number is a goroutine.
  {
    signature: /^[IWEF]\d{6} \d\d:\d\d:\d\d\.\d+ \d+ \S+:\d+ /,
    steps: () => [MARK, time(), THREAD],
  },
  // Chromium, whose date is four digits after two other numbers.
  {
    signature: /^\[\d+:\d+:\d{4}\/\d{6}[.\d]*:[A-Z]+\d?:/,
    steps: () => [
      { ...PID, open: '[', close: ':' },
      { ...THREAD, close: ':' },
      { ...time(), close: ':' },
      LEVEL,
    ],
  },
  // Redis, before and since 3.0.
  {
    signature: /^\d+:[MSCX] \d\d? \w{3} [\d :.]+ [-.*#] /,
    steps: () => [{ ...PID, close: ':' }, WORD, time(), MARK],
    required: 2,
  },
  {
    signature: /^\[\d+\] \d\d? \w{3} [\d :.]+ [-.*#] /,
    steps: () => [{ ...PID, open: '[', close: ']' }, time(), MARK],
  },
  // logcat's `brief`, `time` and `long`.
  { signature: /^[VDIWEFA]\/[^(]{1,64}\( *\d+\): /, steps: () => BRIEF },
  {
    signature: /^[\d-]{5,10} [\d:.]{12,15} [VDIWEFA]\/[^(]{1,64}\( *\d+\): /,
    steps: () => [time(), ...BRIEF],
    required: 1,
  },
  {
    signature: /^\[ [\d-]{5,10} [\d:.]{12,15} +\d+: *\w+ [VDIWEFA]\//,
    steps: () => [{ ...time(), open: '[' }, { ...PID, close: ':' }, { kind: 'word', field: 'thread' }, LEVEL],
  },
  // Minecraft's servers join the thread to the level.
  {
    signature: /^\[[\d:.]+\] \[[^/\]]+\/[A-Z]{4,5}\]/,
    steps: () => [
      { ...time('clock'), open: '[', close: ']' },
      { kind: 'word', open: '[', stop: '/', spaces: true, close: '/', field: 'thread' },
      LEVEL,
    ],
    required: 1,
  },
  // MySQL's number is a connection's thread. Only in 5.6, whose dates have no T, was it the process.
  {
    signature: /^\d{4}-\d\d-\d\d[T ] ?[\d:.]+(?:Z|[-+][\d:]+)? \d+ \[(?:Note|System|Warning|ERROR)\] /,
    steps: (lines) => [
      time(),
      shareMatching(lines, /^\S+ +\S+ \d{3,7} /) === 1 ? PID : THREAD,
      { ...LEVEL, open: '[', close: ']' },
    ],
    required: 1,
  },
  // MySQL's general and slow query logs.
  { signature: /^\d{4}-\S+\t *\d+ [A-Z][a-z]+(?: \w+)?\t/, steps: () => [time(), THREAD], required: 1 },
  { signature: /^# Time: \d/, steps: () => [{ ...time(), open: '#Time:' }] },
  // PostgreSQL. Only a session's lines name a user before the level, and half of all lines may have no level.
  {
    signature:
      /^[\d-]{10} [\d:.]+ [-+\w]+ \[\d+[-\]](?:\S* ){1,5}(?:LOG|ERROR|FATAL|WARNING|DEBUG\d?|DETAIL|STATEMENT): {2}/,
    steps: () => [time('calendar', true), { ...PID, open: '[' }, { ...LEVEL, seek: true }],
    required: 1,
  },
  // PostgreSQL's `csvlog`: the PID is its fourth cell and the level its twelfth.
  {
    signature: /^[\d-]{10} [\d:.]+ [-+\w]+,[^,]*,[^,]*,\d+,[^,]*,[\da-f]+\.[\da-f]+,/,
    steps: () => [
      { ...time('calendar', true), close: ',' },
      ...Array<Step>(2).fill(CSV_CELL),
      { ...PID, close: ',' },
      ...Array<Step>(7).fill(CSV_CELL),
      LEVEL,
    ],
    required: 1,
  },
  // PostgreSQL on Amazon RDS, where the client and the user may be empty.
  {
    signature: /^[\d-]{10} [\d:.]+ [A-Z]+:[^:]*:[^:]*:\[\d+\]:[A-Z]+\d?:/,
    steps: () => [
      { ...time('calendar', true), close: ':' },
      UP_TO_COLON,
      UP_TO_COLON,
      { ...PID, open: '[', close: ']:' },
      LEVEL,
    ],
    required: 1,
  },
  // Apple's `log show`: thread, type, activity, PID, time to live, program.
  {
    signature: /^[\d-]{10} [\d:.]+[-+]\d{4} 0x[\da-f]+ +[A-Z][a-z]+ +0x[\da-f]+ +\d+ +\d+ /,
    steps: () => [
      time(),
      { kind: 'word', field: 'thread' },
      { kind: 'word', field: 'level' },
      WORD,
      PID,
      WORD,
      { ...UP_TO_COLON, field: 'name' },
    ],
    required: 1,
  },
  // Apple's NSLog.
  {
    signature: /^[\d-]{10} [\d:.+-]+ [^[\]:]*[a-z)]\[\d+:[\da-f]+\] /,
    steps: () => [
      time(),
      { kind: 'word', stop: '[', spaces: true, field: 'name' },
      { ...PID, open: '[', close: ':' },
      { kind: 'word', stop: ']', field: 'thread' },
    ],
    required: 1,
  },
  // The X server.
  {
    signature: /^\[ *\d+\.\d{3}\] \((?:II|WW|EE)\) /,
    steps: () => [
      { ...time('elapsed'), open: '[', close: ']' },
      { ...LEVEL, open: '(', close: ')' },
    ],
    required: 1,
  },
  // Zabbix, whose date is eight digits after another number.
  { signature: /^ *\d+:\d{8}:\d{6}\.\d{3} /, steps: () => [{ ...PID, close: ':' }, time()], padded: true },
  // Linux's audit log.
  {
    signature: /^type=\S+ msg=audit\(\d{10}\./,
    steps: () => [
      WORD,
      { ...time('epoch'), open: 'msg=audit(' },
      { kind: 'key', key: 'pid=', anywhere: true, field: 'pid' },
    ],
  },
  // uWSGI's request lines.
  {
    signature: /^\[pid: \d+\|app: /,
    steps: () => [
      { ...PID, open: '[pid:' },
      { kind: 'time', format: 'calendar', suffix: true, seek: true, field: 'time' },
    ],
    required: 1,
  },
  // `strace -f`, to a file and to the terminal. On the terminal the first process goes unnamed while it is alone.
  {
    signature:
      /^\d{1,7} +(?:[\d:.]+ )?(?:\w+\(.*(?:\) += |<unfinished)|<\.\.\. \w+ resumed>|--- SIG|\+\+\+ )/,
    steps: (lines) => [PID, ...straceTime(lines)],
    required: 1,
  },
  {
    signature: /^\[pid +\d+\] (?:[\d:.]+ )?(?:\w+\(|<\.\.\. |--- SIG|\+\+\+ )/,
    steps: (lines) => [{ ...PID, open: '[pid', close: ']' }, ...straceTime(lines)],
    required: 0,
  },
];

/** With the share of `lines` that have its signature. */
export function findKnownLayout(lines: readonly string[]): { structure: Structure; share: number } | null {
  let best: KnownLayout | undefined;
  let matched: readonly string[] = [];
  for (const known of KNOWN) {
    const own = lines.filter((line) => known.signature.test(line));
    if (own.length > matched.length) [best, matched] = [known, own];
  }
  if (best === undefined) return null;
  const steps = best.steps(matched);
  return {
    structure: {
      kind: 'columns',
      steps,
      required: best.required ?? steps.length,
      padded: best.padded ?? false,
    },
    share: matched.length / lines.length,
  };
}
