// JSON Lines and logfmt: a field is found by its key's name, and then its values must bear that out.

import type { FieldKeys, Structure } from '../../../model/layout';
import { FIELDS, type Field } from '../../../model/log';
import { parseLevel } from '../levels';
import { TimeScanner } from '../time-scanner';
import { share, shareMatching, spread } from './sample';

/** Best first; compared in lower case, without `_`, `-`, `@` and `$`. A nested key counts only by its whole path. */
const NAMES: Readonly<Record<Field, string>> = {
  time: 'timestamp time ts t t.date datetime date asctime eventtime logtime timemillis realtimetimestamp instant.epochsecond record.time.timestamp timeunixnano created',
  level:
    'level severity levelname loglevel log.level lvl severitytext priority errorseverity record.level.name l s status',
  pid: 'pid process.pid processid process.id procid process record.process.id context.pid meta.pid metadata.pid fields.pid properties.processid resource.process.pid',
  thread:
    'thread threadname thread.name process.thread.name tid threadid thread.id process.thread.id record.thread.name context.tid properties.threadid goroutine ctx',
  name: 'syslogidentifier comm processname process.name record.process.name program app appname service service.name name',
};

/** Keys repeat from line to line, so fewer lines do than for columns, and they can be far longer. */
const MAX_LINES = 32;
const MAX_LINE_LENGTH = 8192;
/** A key on fewer lines belongs to one kind of message, such as the PID of a child that was started. */
const MIN_SHARE = 0.25;

const JSON_TOKEN = /"((?:[^"\\]|\\.)*)"?(\s*:)?|[{}[\]]|[^\s,"{}[\]]+/g;
const LOGFMT_PAIR = /([^\s="]+)(?:=(?:"((?:[^"\\]|\\.)*)"?|(\S*)))?/g;

type Pairs = Map<string, string>;

/** Tolerates a line that was cut short, which `JSON.parse` would not. */
function jsonPairs(line: string): Pairs {
  const pairs: Pairs = new Map();
  const path: string[] = [];
  for (const token of line.matchAll(JSON_TOKEN)) {
    const first = token[0][0];
    if (first === '{' || first === '[') path.push('[]');
    else if (first === '}' || first === ']') path.pop();
    else if (token.at(2) !== undefined) path[Math.max(0, path.length - 1)] = token[1];
    else if (path.length <= 3 && token[0] !== 'null') pairs.set(path.join('.'), token.at(1) ?? token[0]);
  }
  return pairs;
}

function logfmtPairs(line: string): Pairs {
  return new Map([...line.matchAll(LOGFMT_PAIR)].map((pair) => [pair[1], pair.at(2) ?? pair.at(3) ?? '']));
}

function isTime(value: string, scanner: TimeScanner): boolean {
  const bytes = Buffer.from(value.slice(0, 64));
  return scanner.scanAny(bytes, 0, bytes.length) >= bytes.length * 0.6 && scanner.written.kind !== 'elapsed';
}

function keysOf(records: readonly Pairs[]): FieldKeys {
  const scanner = new TimeScanner();
  const paths = [...new Set(records.flatMap((pairs) => [...pairs.keys()]))];
  const plainPaths = paths.map((path) => path.toLowerCase().replace(/[-_@$]/g, ''));
  const fits: Record<Field, (value: string, path: string) => boolean> = {
    time: (value) => isTime(value, scanner),
    // Only under its usual names is a number a level: a `priority` of 3 or an `s` of 20 may be anything.
    level: (value, path) =>
      parseLevel(value) !== null && (/^\D/.test(value) || /level|lvl|severity|^PRIORITY/.test(path)),
    pid: (value, path) => /^\d+$/.test(value) || /id$/i.test(path),
    thread: (_, path) => path !== 'ctx' || paths.includes('t.$date'),
    name: () => true,
  };
  const keys: Partial<Record<Field, string[]>> = {};
  for (const field of FIELDS) {
    const named = NAMES[field]
      .split(' ')
      .flatMap((name) => paths.filter((_, index) => plainPaths[index] === name));
    const chosen: string[] = [];
    let lacking = records;
    for (const path of named) {
      const values = lacking.flatMap((pairs) => pairs.get(path) || []);
      // A second key serves the lines of a second writer, which never have the first.
      const alongside =
        records.filter((pairs) => pairs.has(path)).length > values.length && chosen.length > 0;
      if (alongside || share(values, (value) => fits[field](value, path)) < 0.6) continue;
      chosen.push(path);
      lacking = lacking.filter((pairs) => !pairs.has(path));
    }
    if (lacking.length <= records.length * (1 - MIN_SHARE)) keys[field] = chosen;
  }
  if (keys.time === undefined) {
    const written = (value = ''): boolean => value.includes(':') && isTime(value, scanner);
    const path = [...records[0].keys()].find(
      (key) => !key.includes('[]') && share(records, (pairs) => written(pairs.get(key))) > 0.9,
    );
    if (path !== undefined) keys.time = [path];
  }
  if (keys.pid === undefined) delete keys.name;
  return keys;
}

/** With the share of `lines` that are of its kind. `structure` is null for such lines without any field. */
export function findKeyedLayout(
  lines: readonly string[],
): { structure: Structure | null; share: number } | null {
  const heads = lines.map((line) => line.slice(0, 256));
  const shapes = { json: /^\{\s*"/, logfmt: /^[\w.@-]+=(?:"[^"]*"|\S*) +[\w.@-]+=/ };
  const kind = shareMatching(heads, shapes.json) >= shareMatching(heads, shapes.logfmt) ? 'json' : 'logfmt';
  const own = lines.filter((_, index) => shapes[kind].test(heads[index]));
  if (own.length === 0) return null;
  const parse = kind === 'json' ? jsonPairs : logfmtPairs;
  const keys = keysOf(spread(own, MAX_LINES).map((line) => parse(line.slice(0, MAX_LINE_LENGTH))));
  return {
    structure: Object.keys(keys).length > 0 ? { kind, keys } : null,
    share: own.length / lines.length,
  };
}
