/**
 * An endless, time-ordered log of a made-up shop. The same seed gives the same bytes, however they are taken.
 *
 *     2026-03-01T10:00:01.123Z [4312] [http-3] INFO  http: GET /api/v2/orders/17 200 …
 */
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { Random } from '../random';
import { compile, LineWriter, type Template } from './line-writer';
import { BATCH, EXITED, type Message, type Role, SERVICES, STARTED } from './messages';

export const LOG_START = Date.UTC(2026, 2, 1, 10);

/** More than any one record takes. */
const RECORD_BYTES = 4096;
const WRITE_BYTES = 1 << 20;
/** Load and trouble change after about this many records, which gives a histogram its shape. */
const PHASE_RECORDS = 20_000;
const FIRST_PID = 4312;
/** Linux's default on 64-bit systems. */
const PID_LIMIT = 4_194_304;
const BATCH_SLOTS = 4;

interface Script {
  threads: Uint8Array[];
  choices: { weight: number; template: Template }[];
  totalWeight: number;
  errors: Template[];
}

interface Process {
  pid: number;
  script: Script;
  written: number;
  lifetime: number;
}

const compileMessage = (level: Message[1], text: string): Template => compile(`${level.padEnd(5)} ${text}\n`);

function compileRole({ threads, messages }: Role): Script {
  const choices = messages.map(([weight, level, text]) => ({
    weight,
    level,
    template: compileMessage(level, text),
  }));
  return {
    threads: threads.map((thread) => Buffer.from(`] [${thread}] `)),
    choices,
    totalWeight: choices.reduce((sum, { weight }) => sum + weight, 0),
    errors: choices.filter(({ level }) => level === 'ERROR').map(({ template }) => template),
  };
}

const BATCH_SCRIPT = compileRole(BATCH);
const FIRST_WORDS = compileMessage('INFO', STARTED);
const LAST_WORDS = compileMessage('INFO', EXITED);
const BEFORE_PID = Buffer.from('Z [');

export class LogGenerator {
  private readonly random: Random;
  private readonly services: Process[];
  private readonly batches: Process[];
  private nextPid = FIRST_PID;
  private time = LOG_START;
  private second = { start: 0, text: Buffer.alloc(0) };
  private phase = { recordsLeft: 0, longestGapMs: 0, extraErrors: 0 };

  constructor(seed = 1) {
    this.random = new Random(seed);
    this.services = SERVICES.map((role) => this.spawn(compileRole(role), Infinity));
    this.batches = Array.from({ length: BATCH_SLOTS }, () => this.spawnBatch());
  }

  /** The next whole records: as few as make up at least `size` bytes. */
  take(size: number): Buffer {
    const writer = new LineWriter(Buffer.allocUnsafe(size + RECORD_BYTES), this.random);
    while (writer.length < size) this.writeRecord(writer);
    return writer.bytes.subarray(0, writer.length);
  }

  private spawn(script: Script, lifetime: number): Process {
    const pid = this.nextPid;
    this.nextPid = pid < PID_LIMIT - 100 ? pid + 1 + this.random.skewed(40) : FIRST_PID + 1000;
    return { pid, script, written: 0, lifetime };
  }

  private spawnBatch(): Process {
    return this.spawn(BATCH_SCRIPT, 5 + this.random.skewed(2000));
  }

  private writeRecord(writer: LineWriter): void {
    const process = this.nextProcess();
    this.writeTime(writer);
    writer.copy(BEFORE_PID);
    writer.decimal(process.pid);
    writer.copy(this.random.pick(process.script.threads));
    writer.fill(this.nextMessage(process));
  }

  private nextProcess(): Process {
    const { random, services, batches } = this;
    if (random.fraction() > 0.08) return services[Math.min(random.below(services.length), random.below(20))];
    const slot = random.below(batches.length);
    if (batches[slot].written === batches[slot].lifetime) batches[slot] = this.spawnBatch();
    return batches[slot];
  }

  private nextMessage(process: Process): Template {
    const { choices, totalWeight, errors } = process.script;
    if (++process.written === 1) return FIRST_WORDS;
    if (process.written === process.lifetime) return LAST_WORDS;
    if (this.random.fraction() < this.phase.extraErrors) return this.random.pick(errors);
    let rest = this.random.fraction() * totalWeight;
    let index = 0;
    while (index < choices.length - 1 && (rest -= choices[index].weight) >= 0) index++;
    return choices[index].template;
  }

  private writeTime(writer: LineWriter): void {
    const { random } = this;
    if (this.phase.recordsLeft-- === 0) {
      const incident = random.fraction() < 0.1;
      this.phase = {
        recordsLeft: random.below(2 * PHASE_RECORDS),
        longestGapMs: incident ? 4 : 5 + random.below(12),
        extraErrors: incident ? 0.08 : 0,
      };
    }
    this.time += random.below(this.phase.longestGapMs);
    if (this.time - this.second.start >= 1000) {
      const start = this.time - (this.time % 1000);
      this.second = { start, text: Buffer.from(new Date(start).toISOString().slice(0, -4)) };
    }
    writer.copy(this.second.text);
    writer.decimal(this.time - this.second.start, 3);
  }
}

/** Writes whole records to a new file until it has at least `size` bytes. */
export function writeLog(path: string, size: number, seed = 1): void {
  const generator = new LogGenerator(seed);
  const file = openSync(path, 'w');
  try {
    for (let written = 0; written < size;) {
      const records = generator.take(Math.min(WRITE_BYTES, size - written));
      writeFileSync(file, records);
      written += records.length;
    }
  } finally {
    closeSync(file);
  }
}
