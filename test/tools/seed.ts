/** The seed of every randomised test. It is fixed so that a run can be repeated; HUGE_FILE_SEED tries others. */
export const SEED = Number(process.env.HUGE_FILE_SEED ?? 1);

if (!Number.isSafeInteger(SEED)) throw new Error('HUGE_FILE_SEED must be a whole number.');
