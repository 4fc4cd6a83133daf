// Running a table-driven automaton over lines. The table's layout is in `query/automaton-table.ts`.
// Each step must wait for the one before it, so four lines run side by side to keep the processor busy.

const FINAL: u32 = 4;
const VERDICT: usize = 1024;

function step(state: u32, at: usize): u32 {
  return load<u32>(state + ((load<u8>(at) as u32) << 2));
}

function nextMarked(marks: usize, from: usize, count: usize): usize {
  while (from < count && load<u8>(marks + from) == 0) from++;
  return from;
}

function finish(state: u32, at: usize, mark: usize): void {
  while (!(state & FINAL)) state = step(state, at++);
  store<u8>(mark, load<u8>(state, VERDICT));
}

/**
 * Replaces each non-zero `marks[i]` with the verdict of the final state that line `i` reaches from `initial`.
 * Every line must be followed by a terminator.
 */
export function runAutomaton(starts: usize, count: usize, initial: u32, marks: usize): void {
  const lineA = nextMarked(marks, 0, count);
  const lineB = nextMarked(marks, lineA + 1, count);
  const lineC = nextMarked(marks, lineB + 1, count);
  let next = nextMarked(marks, lineC + 1, count);
  if (next >= count) {
    for (let line = lineA; line < count; line = nextMarked(marks, line + 1, count)) {
      finish(initial, load<u32>(starts + (line << 2)), marks + line);
    }
    return;
  }
  let markA = marks + lineA;
  let markB = marks + lineB;
  let markC = marks + lineC;
  let markD = marks + next;
  let atA: usize = load<u32>(starts + (lineA << 2));
  let atB: usize = load<u32>(starts + (lineB << 2));
  let atC: usize = load<u32>(starts + (lineC << 2));
  let atD: usize = load<u32>(starts + (next << 2));
  let a = initial;
  let b = initial;
  let c = initial;
  let d = initial;
  while (true) {
    // Final states lead only to themselves, so overshooting one is harmless.
    while (!((a | b | c | d) & FINAL)) {
      a = step(step(step(step(a, atA), atA + 1), atA + 2), atA + 3);
      b = step(step(step(step(b, atB), atB + 1), atB + 2), atB + 3);
      c = step(step(step(step(c, atC), atC + 1), atC + 2), atC + 3);
      d = step(step(step(step(d, atD), atD + 1), atD + 2), atD + 3);
      atA += 4;
      atB += 4;
      atC += 4;
      atD += 4;
    }
    next = inline.always(nextMarked(marks, next + 1, count));
    if (next >= count) break;
    const start: usize = load<u32>(starts + (next << 2));
    if (a & FINAL) {
      store<u8>(markA, load<u8>(a, VERDICT));
      markA = marks + next;
      atA = start;
      a = initial;
    } else if (b & FINAL) {
      store<u8>(markB, load<u8>(b, VERDICT));
      markB = marks + next;
      atB = start;
      b = initial;
    } else if (c & FINAL) {
      store<u8>(markC, load<u8>(c, VERDICT));
      markC = marks + next;
      atC = start;
      c = initial;
    } else {
      store<u8>(markD, load<u8>(d, VERDICT));
      markD = marks + next;
      atD = start;
      d = initial;
    }
  }
  finish(a, atA, markA);
  finish(b, atB, markB);
  finish(c, atC, markC);
  finish(d, atD, markD);
}
