import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Page } from 'playwright-core';

/** One VS Code window, in the words of its user. */
export class Workbench {
  readonly page: Page;
  readonly folder: string;

  constructor(page: Page, folder: string) {
    this.page = page;
    this.folder = folder;
  }

  /** The document of the visible timeline, which lies two frames deep. */
  get timeline() {
    return this.page
      .locator('iframe.webview.ready[src*="extensionId=chainscope.chainscope"]:visible')
      .last()
      .contentFrame()
      .frameLocator('#active-frame');
  }

  /** The text editor that shows a file. */
  editor(path: string) {
    return this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${path}"]`).first();
  }

  /** The line of a file that first holds `text`, from 1. */
  lineOf(path: string, text: string) {
    const lines = readFileSync(join(this.folder, path), 'utf8').split('\n');
    const index = lines.findIndex((line) => line.includes(text));
    if (index < 0) throw new Error(`${path} has no line with ${text}`);
    return index + 1;
  }

  async command(title: string) {
    await this.#pick(`>${title}`, title);
  }

  async openFile(path: string) {
    await this.#pick(path, basename(path));
    await this.page
      .locator('.editor-group-container.active .tab.active', { hasText: basename(path) })
      .waitFor();
  }

  async goTo(path: string, line: number, column = 1) {
    await this.openFile(path);
    await this.#type(`:${line}:${column}`);
    await this.page.keyboard.press('Enter');
  }

  async #type(text: string) {
    // A click works wherever the focus is; a shortcut does not reach VS Code from a terminal.
    await this.page.locator('.command-center-center').click({ timeout: 5000 });
    await this.page.locator('.quick-input-widget input[type=text]').fill(text, { timeout: 5000 });
  }

  async #pick(query: string, label: string) {
    const item = this.page
      .locator('.quick-input-widget .label-name')
      .getByText(label, { exact: true });
    // An open list does not refresh when an extension registers late, so it is opened again.
    for (let triesLeft = 10; ; triesLeft--) {
      try {
        await this.#type(query);
        return await item.first().click({ timeout: 5000 });
      } catch (error) {
        if (triesLeft === 0) throw error;
        await this.page.keyboard.press('Escape');
      }
    }
  }
}
