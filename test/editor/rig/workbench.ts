import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Locator, Page } from 'playwright-core';

/** One VS Code window, in the words of its user. What is shown is given as locators to wait on. */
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

  get runs() {
    return this.timeline.getByRole('listbox', { name: 'Runs' }).getByRole('option');
  }

  step(name: RegExp, options: { selected?: boolean } = {}) {
    return this.timeline
      .getByRole('tree', { name: 'Steps' })
      .getByRole('treeitem', { name, ...options });
  }

  tab(title: string) {
    return this.page.locator('.editor-group-container .tab', { hasText: title });
  }

  get activeTab() {
    return this.page.locator('.editor-group-container.active .tab.active');
  }

  /** The text editor that shows a file. */
  editor(path: string) {
    return this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${path}"]`).first();
  }

  /** The visible line that holds `text`. The editor draws spaces as no-break spaces. */
  line(path: string, text: string) {
    return this.editor(path).locator('.view-line', { hasText: text }).first();
  }

  lenses(path: string) {
    return this.editor(path).locator('.codelens-decoration a');
  }

  /** The text drawn after the end of a line. */
  outcomeBeside(path: string, text: string) {
    return this.line(path, text).evaluate((line) =>
      [...line.querySelectorAll('span')]
        .map((span) => /^"(.*)"$/.exec(getComputedStyle(span, '::after').content)?.[1] ?? '')
        .join(''),
    );
  }

  viewHeading(view: string) {
    return this.page.locator(`.pane-header h3:text-is("${view}")`);
  }

  /** The rows of a view in the side bar, such as Chain Stack. */
  rowsOf(view: string) {
    return this.page.locator('.pane', { has: this.viewHeading(view) }).locator('.monaco-list-row');
  }

  async showProblems(filter: string) {
    await this.command('Problems: Focus on Problems View');
    await this.page.locator('.panel .viewpane-filter input').fill(filter);
  }

  problem(text: string) {
    return this.page.locator('.markers-panel .monaco-list-row', { hasText: text });
  }

  notification(text: string) {
    return this.page.locator('.notification-toast', { hasText: text });
  }

  get terminal() {
    return this.page.locator('.terminal-wrapper.active .xterm-rows');
  }

  /** The line of a file that first holds `text`, from 1. */
  lineOf(path: string, text: string) {
    const lines = readFileSync(join(this.folder, path), 'utf8').split('\n');
    const index = lines.findIndex((line) => line.includes(text));
    if (index < 0) throw new Error(`${path} has no line with ${text}`);
    return index + 1;
  }

  /** Waits until a file's cursor is on the line that holds `text`. */
  async waitForCursor(path: string, text: string) {
    const number = String(this.lineOf(path, text));
    await this.editor(path)
      .locator('.active-line-number')
      .getByText(number, { exact: true })
      .waitFor();
  }

  async command(title: string) {
    await this.#pick(`>${title}`, title);
  }

  /** Starts the launch configuration of this name. */
  async launch(name: string) {
    await this.#pick(`debug ${name}`, name);
  }

  async openFile(path: string) {
    await this.#pick(path, basename(path));
    await this.activeTab.filter({ hasText: basename(path) }).waitFor();
  }

  /** Opens a file, with the cursor just inside the first occurrence of `text`. */
  async goTo(path: string, text: string) {
    const line = this.lineOf(path, text);
    const column = readFileSync(join(this.folder, path), 'utf8')
      .split('\n')
      [line - 1].indexOf(text);
    await this.#pick(`${path}:${line}:${column + 2}`, basename(path));
    await this.waitForCursor(path, text);
    await this.editor(path).and(this.page.locator('.focused')).waitFor();
  }

  /** Chooses from the list that an extension has opened. */
  async choose(label: string) {
    await this.#item(label).click();
  }

  /** Gives a path to an open or save dialog. */
  async answerDialog(path: string) {
    const dialog = this.page.locator('.quick-input-widget');
    await this.#item('..').waitFor();
    await dialog.locator('input[type=text]').fill(join(this.folder, path));
    await dialog.getByRole('button', { name: 'OK' }).click();
  }

  /** Opens the quick fixes at the cursor, and gives the one of this title. */
  async quickFixes(title: RegExp) {
    const action = this.page.locator('.action-widget .monaco-list-row', { hasText: title }).first();
    await this.#retry(async () => {
      await this.command('Quick Fix...');
      await action.waitFor({ timeout: 5000 });
    });
    return action;
  }

  async quickFix(title: RegExp) {
    const action = await this.quickFixes(title);
    // The menu ignores clicks until the pointer has moved over it.
    await action.hover({ force: true });
    await action.click();
  }

  async setBreakpoint(path: string, text: string) {
    await this.goTo(path, text);
    await this.page.keyboard.press('F9');
    await this.editor(path).locator('.codicon-debug-breakpoint').first().waitFor();
  }

  /** Presses a button of the debug toolbar. */
  async debug(action: 'Continue' | 'Stop' | 'Disconnect' | 'Restart' | 'Step Over') {
    await this.page.locator('.debug-toolbar').getByRole('button', { name: action }).last().click();
  }

  /** Waits until the debugger is stopped on the line that holds `text`. */
  async waitForPause(path: string, text: string) {
    await this.editor(path).locator('.debug-top-stack-frame-line').first().waitFor();
    await this.waitForCursor(path, text);
  }

  async waitForDebuggingToEnd() {
    await this.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
  }

  async stopDebugging() {
    if (!(await this.page.locator('.debug-toolbar').isVisible())) return;
    await this.command('Debug: Stop');
    await this.waitForDebuggingToEnd();
  }

  async typeInTerminal(command: string) {
    await this.terminal.filter({ hasText: /[$#%>]\s*$/ }).waitFor();
    await this.page.locator('.terminal-wrapper.active .xterm').click();
    await this.page.keyboard.type(`${command}\n`);
  }

  #item(label: string): Locator {
    return this.page
      .locator('.quick-input-widget .label-name')
      .getByText(label, { exact: true })
      .first();
  }

  async #pick(query: string, label: string) {
    await this.#retry(async () => {
      // A click works wherever the focus is; a shortcut does not reach VS Code from a terminal.
      await this.page.locator('.command-center-center').click({ timeout: 5000 });
      await this.page
        .locator('.quick-input-widget input[type=text]')
        .fill(query, { timeout: 5000 });
      await this.#item(label).click({ timeout: 5000 });
    });
  }

  /** An open list does not refresh when an extension registers late, so it is opened again. */
  async #retry(open: () => Promise<void>) {
    for (let triesLeft = 8; ; triesLeft--) {
      try {
        return await open();
      } catch (error) {
        if (triesLeft === 0) throw error;
        await this.page.keyboard.press('Escape');
      }
    }
  }
}
