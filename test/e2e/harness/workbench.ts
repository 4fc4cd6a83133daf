/** One VS Code window in Chromium, with the things that tests do to it again and again. */
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import {
  type Browser,
  type CDPSession,
  expect,
  type FrameLocator,
  type Locator,
  type Page,
} from '@playwright/test';
import { launchChromium } from '../../../scripts/lib/chromium.mjs';
import { settingsPath, windowUrl } from '../../../scripts/lib/code-server.mjs';
import { RESULTS } from '../../../scripts/lib/paths.mjs';
import { Driver, type HostFunction } from './driver';
import { watchErrors } from './errors';
import { QuickInput } from './quick-input';
import { Rows } from './rows';
import { BASE_SETTINGS, type ServerAddress, THEMES } from './server';

const WINDOW_SIZE = { width: 1280, height: 800 };
const ACTION_TIMEOUT_MS = 30_000;
const LOAD_TIMEOUT_MS = 180_000;

export type Theme = keyof typeof THEMES;

const THEME_CLASSES: Record<Theme, string> = {
  dark: 'vs-dark',
  light: 'vs',
  'high-contrast': 'hc-black',
  'high-contrast-light': 'hc-light',
};

export class Workbench {
  readonly quickInput: QuickInput;
  readonly statusBar: Locator;
  readonly tabs: Locator;
  readonly notifications: Locator;
  /** A modal message. */
  readonly dialog: Locator;
  /** The viewer's page. With split editors, use `viewerAt`. */
  readonly viewer: FrameLocator;
  /** Returns and forgets the errors that a webview logged or that the extension left uncaught. */
  readonly takeErrors: () => string[];
  private folder: string;

  private constructor(
    private readonly address: ServerAddress,
    private readonly browser: Browser,
    private readonly browserSession: CDPSession,
    private readonly driver: Driver,
    readonly page: Page,
  ) {
    this.quickInput = new QuickInput(page);
    this.statusBar = page.locator('.part.statusbar');
    this.tabs = page.locator('.tabs-container .tab');
    this.notifications = page.locator('.notification-list-item');
    this.dialog = page.locator('.monaco-dialog-box');
    this.viewer = this.viewerAt(0);
    this.takeErrors = watchErrors(page, driver);
    this.folder = this.newFolder();
  }

  static async launch(address: ServerAddress): Promise<Workbench> {
    const browser = await launchChromium();
    const permissions = ['clipboard-read', 'clipboard-write'];
    const page = await browser.newPage({ viewport: WINDOW_SIZE, permissions, locale: 'en-US' });
    page.setDefaultTimeout(ACTION_TIMEOUT_MS);
    page.setDefaultNavigationTimeout(LOAD_TIMEOUT_MS);
    const session = await page.context().newCDPSession(page);
    const workbench = new Workbench(address, browser, session, new Driver(address.driverSocket), page);
    await workbench.load(() => page.goto(windowUrl(address.origin, address.workspace)));
    await workbench.reset();
    return workbench;
  }

  /** A path in this test's own folder, which is inside the workspace and is deleted after the test. */
  path(name: string): string {
    return join(this.folder, name);
  }

  /** Writes a file into this test's folder and returns its path. */
  write(name: string, content: string | Uint8Array): string {
    const path = this.path(name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  }

  /** Opens a file in the viewer and waits until its page has drawn something. */
  async open(path: string): Promise<FrameLocator> {
    await this.evaluate(
      (vscode, file) =>
        vscode.commands.executeCommand('vscode.openWith', vscode.Uri.file(file), 'hugeFile.viewer', {
          preview: false,
        }),
      path,
    );
    await expect(this.viewer.locator('body')).toHaveText(/\S/, { timeout: LOAD_TIMEOUT_MS });
    return this.viewer;
  }

  /** Opens a file in the viewer, waits for its rows and gives them the keyboard. */
  async openRows(path: string): Promise<Rows> {
    const rows = new Rows(await this.open(path));
    await rows.lines.first().waitFor();
    await rows.grid.focus();
    return rows;
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** The page of one of the webviews on screen, counted in the order in which they were first shown. */
  viewerAt(index: number): FrameLocator {
    return this.page
      .locator('iframe.webview:visible')
      .nth(index)
      .contentFrame()
      .frameLocator('#active-frame');
  }

  /** Opens the palette and types, leaving it open. */
  async palette(text: string): Promise<void> {
    await this.page.keyboard.press('F1');
    await expect(this.quickInput.input).toHaveValue(/^>/, { timeout: ACTION_TIMEOUT_MS / 3 });
    await this.quickInput.input.fill(`>${text}`);
  }

  /** Runs a command from the palette by its whole title, such as `Huge File: Go to…`. */
  async command(title: string): Promise<void> {
    // The palette lists the commands that applied when it opened, and a context key may be on its way.
    await expect(async () => {
      if (await this.quickInput.widget.isVisible()) await this.page.keyboard.press('Escape');
      await this.palette(title);
      await expect(this.quickInput.item(title)).toBeVisible({ timeout: 3000 });
    }).toPass({ timeout: ACTION_TIMEOUT_MS });
    await this.quickInput.item(title).click();
  }

  /** Runs a command by id, as a keybinding or another extension would, and waits for it to end. */
  async execute(command: string, ...args: unknown[]): Promise<void> {
    await this.evaluate(
      (vscode, all) => vscode.commands.executeCommand(all.command, ...all.args).then(() => {}),
      {
        command,
        args,
      },
    );
  }

  evaluate<A, R>(action: HostFunction<A, R>, argument?: A): Promise<R> {
    return this.driver.evaluate(action, argument);
  }

  statusItem(text: string | RegExp): Locator {
    return this.statusBar.locator('.statusbar-item', { hasText: text });
  }

  /** Chooses from the open context menu. */
  async chooseMenuItem(name: string | RegExp): Promise<void> {
    // A menu ignores the mouse for a moment after it opens, but never the keyboard.
    await this.page.locator('.monaco-menu').getByRole('menuitem', { name }).first().hover();
    await this.page.keyboard.press('Enter');
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Changes user settings until the end of the test. */
  async configure(settings: Record<string, unknown>): Promise<void> {
    const changes = Object.entries(settings).map(([key, value]) => ({ key, value }));
    await this.evaluate(async (vscode, all) => {
      for (const { key, value } of all) await vscode.workspace.getConfiguration().update(key, value, true);
    }, changes);
  }

  async theme(theme: Theme): Promise<void> {
    await this.configure({ 'workbench.colorTheme': THEMES[theme] });
    await expect(this.page.locator('.monaco-workbench')).toContainClass(THEME_CLASSES[theme]);
    if ((await this.page.locator('iframe.webview:visible').count()) === 0) return;
    await expect(this.viewer.locator('body')).toHaveAttribute('data-vscode-theme-kind', `vscode-${theme}`);
  }

  /** Acts with the window zoomed: as many pixels as before, and fewer and larger things in them. */
  async zoomed(factor: number, action: () => Promise<void>): Promise<void> {
    const scale = (by: number): Promise<unknown> =>
      this.browserSession.send('Emulation.setDeviceMetricsOverride', {
        width: WINDOW_SIZE.width / by,
        height: WINDOW_SIZE.height / by,
        deviceScaleFactor: by,
        mobile: false,
      });
    await scale(factor);
    await action().finally(() => scale(1));
  }

  /** Writes test-results/screenshots/NAME.png. */
  async screenshot(name: string): Promise<void> {
    // Playwright's own screenshot would undo `zoomed`.
    const { data } = await this.browserSession.send('Page.captureScreenshot');
    mkdirSync(join(RESULTS, 'screenshots'), { recursive: true });
    writeFileSync(join(RESULTS, 'screenshots', `${name}.png`), data, 'base64');
  }

  /** Reloads the window, as a user does. */
  async reload(): Promise<void> {
    await this.load(() => this.command('Developer: Reload Window'));
  }

  /** Closes all that is open, restores the settings and the window's size, and starts a new folder. */
  async reset(): Promise<void> {
    if (await this.dialog.isVisible()) await this.page.keyboard.press('Escape');
    await this.page.setViewportSize(WINDOW_SIZE);
    await this.evaluate(async ({ commands, env, window }) => {
      const run = commands.executeCommand;
      await run('workbench.action.closeQuickOpen');
      const tabs = () => window.tabGroups.all.flatMap((group) => group.tabs);
      for (let left = tabs().length; left > 0 && tabs().some((tab) => tab.isDirty); left--) {
        await run('workbench.action.revertAndCloseActiveEditor');
      }
      for (const name of ['closeAllGroups', 'closeSidebar', 'closePanel'])
        await run(`workbench.action.${name}`);
      await run('notifications.clearAll');
      await env.clipboard.writeText('');
    });
    const current = JSON.parse(readFileSync(settingsPath(this.address.profile), 'utf8'));
    const changed = Object.keys({ ...BASE_SETTINGS, ...current }).filter(
      (key) => current[key] !== BASE_SETTINGS[key],
    );
    await this.configure(Object.fromEntries(changed.map((key) => [key, BASE_SETTINGS[key]])));
    rmSync(this.folder, { recursive: true, force: true });
    this.folder = this.newFolder();
  }

  async close(): Promise<void> {
    // Leaving the page tells the server to end its extension host.
    await this.page.goto('about:blank');
    await this.browser.close();
    this.driver.close();
  }

  private async load(navigate: () => Promise<unknown>): Promise<void> {
    await this.driver.connectDuring(navigate);
    await this.statusBar.waitFor({ timeout: LOAD_TIMEOUT_MS });
  }

  /** A new name each time, so that nothing the extension remembers by path reaches another test. */
  private newFolder(): string {
    return mkdtempSync(join(this.address.workspace, 'files-'));
  }
}
