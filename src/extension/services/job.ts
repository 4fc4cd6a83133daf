import * as vscode from 'vscode';
import { formatPercent, formatSize } from '../../model/format';
import { STALLED } from '../../model/status';
import { abortWith } from './lifetime';
import { plainText } from './plain-text';
import { throttle } from './throttle';

/** Work that ends sooner than this feels immediate, and a notification would only flicker. */
const QUIET_MILLISECONDS = 400;
const REPORT_MILLISECONDS = 200;

export interface RunningJob {
  readonly signal: AbortSignal;
  /** In bytes. */
  readonly onProgress: (done: number, total: number) => void;
  /** Says so in the notification, until there is progress again. */
  readonly onStall: () => void;
}

/** Runs long work with a progress notification. Its Cancel button and the owner's closing both abort it. */
export async function runJob<T>(
  owner: { readonly signal: AbortSignal },
  title: string,
  work: (job: RunningJob) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const unlink = abortWith(owner.signal, controller);
  let latest = { done: 0, total: 0, stalled: false };
  let report = (): void => {};
  const onProgress = (done: number, total: number): void => {
    latest = { done, total, stalled: false };
    report();
  };
  const onStall = (): void => {
    latest = { ...latest, stalled: true };
    report();
  };
  const result = Promise.resolve().then(() => work({ signal: controller.signal, onProgress, onStall }));

  const timer = setTimeout(() => {
    const location = vscode.ProgressLocation.Notification;
    void vscode.window.withProgress(
      { location, title: plainText(title), cancellable: true },
      (bar, token) => {
        token.onCancellationRequested(() => controller.abort());
        let shown = 0;
        const draw = (): void => {
          const { done, total, stalled } = latest;
          if (stalled) return bar.report({ message: STALLED });
          if (total === 0) return;
          const increment = Math.max(0, (done / total) * 100 - shown);
          shown += increment;
          bar.report({ increment, message: `${formatPercent(done, total)} of ${formatSize(total)}` });
        };
        report = throttle(draw, REPORT_MILLISECONDS, controller.signal);
        report();
        return result.catch(() => undefined);
      },
    );
  }, QUIET_MILLISECONDS);

  try {
    return await result;
  } finally {
    clearTimeout(timer);
    unlink();
    controller.abort();
  }
}
