import type { Page } from '@playwright/test';
import type { Driver } from './driver';

/** The workbench logs errors of its own. Ours come from the extension's files or from inside a webview. */
const OURS = /huge-file-viewer|\/webview\/browser\/pre\/fake\.html/;

/** Starts collecting the extension's errors, and returns a function that hands them over. */
export function watchErrors(page: Page, driver: Driver): () => string[] {
  const errors: string[] = [];
  page.on('console', (message) => {
    const text = `${message.text()} (${message.location().url})`;
    if (message.type() === 'error' && OURS.test(message.location().url)) errors.push(text);
  });
  page.on('pageerror', ({ stack = '' }) => {
    if (OURS.test(stack)) errors.push(stack);
  });
  return () => [...errors.splice(0), ...driver.uncaught.splice(0).filter((stack) => OURS.test(stack))];
}
