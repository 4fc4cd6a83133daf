/** The seed of every randomised test. It is fixed so that a run can be repeated; HUGE_FILE_SEED tries others. */
export const SEED = Number(process.env.HUGE_FILE_SEED ?? 1);

if (!Number.isSafeInteger(SEED)) throw new Error('HUGE_FILE_SEED must be a whole number.');

/** The options of a property that is tried `count` times. HUGE_FILE_RUNS multiplies that, for a longer hunt. */
export const runs = (count: number) => ({
  numRuns: Math.ceil(count * Number(process.env.HUGE_FILE_RUNS ?? 1)),
  // Shrinking a case that uses workers can take longer than the test may.
  interruptAfterTimeLimit: process.env.HUGE_FILE_RUNS ? 100_000 : undefined,
});
