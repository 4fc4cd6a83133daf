/**
 * Runs `action` at most once per interval: soon after the first call, and again after the last. No timer is
 * left while nothing calls, and none after `signal` aborts.
 */
export function throttle(action: () => void, milliseconds: number, signal: AbortSignal): () => void {
  let timer: NodeJS.Timeout | undefined;
  let lastRun = -Infinity;
  signal.addEventListener('abort', () => clearTimeout(timer), { once: true });
  const run = (): void => {
    timer = undefined;
    lastRun = performance.now();
    action();
  };
  return () => {
    if (!signal.aborted) timer ??= setTimeout(run, Math.max(0, lastRun + milliseconds - performance.now()));
  };
}
