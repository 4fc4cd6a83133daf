import { expect, type Locator, type Page } from '@playwright/test';
import { escapeRegex } from '../../../src/model/regex-escape';

/** The box at the top of the window: the palette, quick picks, input boxes and, in a remote window, file dialogs. */
export class QuickInput {
  readonly widget: Locator;
  readonly input: Locator;
  readonly title: Locator;
  /** The prompt, or what is wrong with the input. */
  readonly message: Locator;
  readonly items: Locator;

  constructor(page: Page) {
    this.widget = page.locator('.quick-input-widget');
    this.input = this.widget.locator('.quick-input-box input');
    this.title = this.widget.locator('.quick-input-title');
    this.message = this.widget.locator('.quick-input-message');
    this.items = this.widget.locator('.quick-input-list .monaco-list-row');
  }

  /** The item with this label. A string must be the whole label, icons aside. */
  item(label: string | RegExp): Locator {
    const hasText = typeof label === 'string' ? new RegExp(`^\\s*${escapeRegex(label)}\\s*$`) : label;
    return this.items.filter({ has: this.widget.page().locator('.label-name', { hasText }) }).first();
  }

  /** Types into an input box and presses Enter. */
  async enter(text: string): Promise<void> {
    await this.input.fill(text);
    await this.input.press('Enter');
  }

  /** Chooses an item. A string is typed first, since a long list draws only what is in view. */
  async pick(label: string | RegExp): Promise<void> {
    if (typeof label === 'string') await this.input.fill(label);
    await this.item(label).locator('.label-name').first().click();
  }

  /** Answers a save or open dialog. */
  async choosePath(path: string): Promise<void> {
    // The dialog fills in its first folder some time after it appears, over anything typed by then.
    await expect(this.input).toHaveValue(/^\//);
    await expect(this.items.first()).toBeVisible();
    const dialog = this.title.filter({ hasText: await this.title.innerText() });
    await this.input.fill(path);
    // It drops an Enter that comes before it has listed the typed folder.
    await expect(async () => {
      if (await dialog.isVisible()) {
        if ((await this.input.inputValue()) !== path) await this.input.fill(path, { timeout: 1000 });
        await this.input.press('Enter', { timeout: 1000 });
      }
      await expect(dialog).toBeHidden({ timeout: 3000 });
    }).toPass();
  }
}
