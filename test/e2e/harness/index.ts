/** What a spec imports. Its `workbench` is one shared window, which is put back in order after each test. */
import { test as base, expect } from '@playwright/test';
import { Workbench } from './workbench';

const SET_UP_TIMEOUT_MS = 300_000;

export const test = base.extend<{ workbench: Workbench }, { sharedWorkbench: Workbench }>({
  sharedWorkbench: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const workbench = await Workbench.launch(JSON.parse(process.env.HUGE_FILE_SERVER!));
      await use(workbench);
      await workbench.close();
    },
    { scope: 'worker', timeout: SET_UP_TIMEOUT_MS },
  ],

  workbench: async ({ sharedWorkbench: workbench }, use, info) => {
    await use(workbench);
    if (info.status === info.expectedStatus) await workbench.reset();
    else await workbench.page.screenshot({ path: info.outputPath('failure.png') });
    expect(workbench.takeErrors(), 'errors in the webview or the extension host').toEqual([]);
  },
});

export { expect };
export type { Theme, Workbench } from './workbench';
