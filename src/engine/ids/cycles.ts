// The state machine of a summary. Workers run the user's regexes and report what matched; this sees those
// matches in file order and decides where each id's cycles begin and end.

/** The values of one regex's named groups; null where a group took no part in the match. */
export type Captures = readonly (string | null)[];

/** A line on which at least one regex matched. */
export interface LineMatches {
  readonly id: string;
  readonly line: number;
  /** One entry a regex, the end pattern last; null where it did not match. */
  readonly captures: readonly (Captures | null)[];
}

/** `partial`: the end pattern came before all the others had matched. `unfinished`: no end came. */
export type CycleStatus = 'complete' | 'partial' | 'unfinished';

export interface Cycle {
  readonly id: string;
  readonly firstLine: number;
  lastLine: number;
  readonly captures: (Captures | null)[];
}

export interface CycleRules {
  /** Not counting the end pattern. */
  readonly patternCount: number;
  readonly hasEnd: boolean;
  /** Past either of these, the cycles that began first are given up as unfinished. */
  readonly maxOpenCycles: number;
  readonly maxOpenCharacters: number;
}

/** Cycles go in batches, because finding a map's first entry means stepping over all the deleted ones. */
const EVICTED_SHARE = 0.01;

function charactersIn(captures: Captures | null): number {
  return captures?.reduce((sum, value) => sum + (value?.length ?? 0), 0) ?? 0;
}

export class Cycles {
  /** How many cycles were given up to stay within the limits. */
  evicted = 0;
  private readonly open = new Map<string, Cycle>();
  private characters = 0;

  constructor(
    private readonly rules: CycleRules,
    private readonly write: (cycle: Cycle, status: CycleStatus) => void,
  ) {}

  add({ id, line, captures }: LineMatches): void {
    const { patternCount, hasEnd } = this.rules;
    let cycle = this.open.get(id);
    // Without an end pattern, only the first regex coming again shows that a cycle was cut short.
    if (cycle && !hasEnd && captures[0] && cycle.captures[0]) {
      this.close(cycle, 'unfinished');
      cycle = undefined;
    }
    cycle ??= this.begin(id, line, captures.length);
    cycle.lastLine = line;
    let matched = 0;
    for (const [pattern, values] of captures.entries()) {
      if (values && !cycle.captures[pattern]) {
        cycle.captures[pattern] = values;
        this.characters += charactersIn(values);
      }
      if (pattern < patternCount && cycle.captures[pattern]) matched++;
    }
    if (hasEnd ? captures[patternCount] : matched === patternCount) {
      this.close(cycle, matched === patternCount ? 'complete' : 'partial');
    }
    this.evict();
  }

  get openCount(): number {
    return this.open.size;
  }

  /** Writes up to `count` open cycles as unfinished, those that began first. */
  abandon(count: number): void {
    for (const cycle of this.open.values()) {
      if (count-- === 0) return;
      this.close(cycle, 'unfinished');
    }
  }

  private begin(id: string, line: number, patterns: number): Cycle {
    const cycle = { id, firstLine: line, lastLine: line, captures: Array<null>(patterns).fill(null) };
    this.open.set(id, cycle);
    this.characters += id.length;
    return cycle;
  }

  private close(cycle: Cycle, status: CycleStatus): void {
    this.open.delete(cycle.id);
    this.characters -= cycle.captures.reduce((sum, values) => sum + charactersIn(values), cycle.id.length);
    this.write(cycle, status);
  }

  private evict(): void {
    while (this.open.size > this.rules.maxOpenCycles || this.characters > this.rules.maxOpenCharacters) {
      const count = Math.ceil(this.open.size * EVICTED_SHARE);
      this.abandon(count);
      this.evicted += count;
    }
  }
}
