import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import type { HostMessage } from '../../../../client/messages.js';
import { dist } from '../../../../scripts/paths.mjs';
import { lookOf, type Theme } from './themes.js';

const ORIGIN = 'http://127.0.0.1';
const POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; font-src data:";

/** Stands where the editor's API does: it keeps what the page posts, and its state over a reload. */
function provideHost() {
  const posted: unknown[] = [];
  const api = {
    postMessage(message: unknown) {
      posted.push(message);
    },
    getState() {
      return JSON.parse(sessionStorage.getItem('state') ?? 'null') ?? undefined;
    },
    setState(state: unknown) {
      sessionStorage.setItem('state', JSON.stringify(state));
    },
  };
  Object.assign(window, {
    posted,
    acquireVsCodeApi() {
      return api;
    },
  });
}

/** The built page in Chromium, in the words of its user, with the test as its host. */
export class Timeline {
  /** Uncaught errors, and breaches of the content security policy. */
  readonly errors: string[] = [];

  constructor(readonly page: Page) {
    page.on('pageerror', (error) => this.errors.push(String(error.stack)));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
  }

  static async open(
    browser: Browser,
    { view = 'live', width = 640, height = 800, scale = 1 } = {},
  ) {
    const page = await browser.newPage({ viewport: { width, height }, deviceScaleFactor: scale });
    const timeline = new Timeline(page);
    const html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Timeline</title>
      <meta http-equiv="Content-Security-Policy" content="${POLICY}">
      <link rel="stylesheet" href="timeline.css">
      <body data-view="${view}"><script src="timeline.js"></script>`;
    await page.route(`${ORIGIN}/`, (route) =>
      route.fulfill({ contentType: 'text/html', body: html }),
    );
    await page.route(`${ORIGIN}/timeline.*`, (route) =>
      route.fulfill({ path: join(dist, 'timeline', new URL(route.request().url()).pathname) }),
    );
    await page.addInitScript(provideHost);
    await page.goto(ORIGIN);
    await timeline.setTheme('dark');
    return timeline;
  }

  setTheme(theme: Theme) {
    return this.page.evaluate(({ className, variables }) => {
      document.body.className = className;
      document.documentElement.style.cssText = variables;
    }, lookOf(theme));
  }

  async send(...messages: HostMessage[]) {
    for (const message of messages) {
      await this.page.evaluate(
        (data) => dispatchEvent(new MessageEvent('message', { data })),
        message,
      );
    }
  }

  begin(id = 'one', info = {}) {
    return this.send({ type: 'session', session: { id, name: id, live: false, ...info } });
  }

  write(text: string, fields = {}) {
    return this.page.evaluate(
      ({ text, ...message }) => {
        const data = { ...message, bytes: new TextEncoder().encode(text) };
        dispatchEvent(new MessageEvent('message', { data }));
      },
      { text, type: 'bytes', session: 'one', file: 'a.chaintrace', pending: 0, ...fields },
    );
  }

  /** Sends a whole session that has ended. */
  async show(text: string, session = 'one', info = {}) {
    await this.begin(session, info);
    await this.write(text, { session, last: true });
  }

  /** What the page has asked of its host. */
  posted(type: string): Promise<any[]> {
    return this.page.evaluate(
      (type) => (window as any).posted.filter((m: any) => m.type === type),
      type,
    );
  }

  get runs() {
    return this.page.getByRole('listbox', { name: 'Runs' }).getByRole('option');
  }

  run(name: RegExp) {
    return this.runs.and(this.page.getByRole('option', { name }));
  }

  get tree() {
    return this.page.getByRole('tree', { name: 'Steps' });
  }

  get steps() {
    return this.tree.getByRole('treeitem');
  }

  step(name: RegExp) {
    return this.tree.getByRole('treeitem', { name });
  }

  get selectedStep() {
    return this.tree.getByRole('treeitem', { selected: true });
  }

  get summary() {
    return this.page.getByRole('status', { name: 'Summary' });
  }

  get details() {
    return this.page.getByRole('region', { name: 'Details' });
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  openTab(name: string) {
    return this.page.getByRole('tab', { name }).click();
  }

  /** The text of each cell of each visible row of the table. */
  table() {
    return this.page
      .locator('[role=row]:has([role=gridcell])')
      .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
  }

  /** Where a step's row has solid pixels of a colour, as shares of the width of the bars. */
  barOf(name: RegExp, colour = 'ok') {
    return this.step(name).evaluate((row, colour) => {
      const canvas = document.querySelector<HTMLCanvasElement>('.bars canvas')!;
      const y = row.getBoundingClientRect().y - canvas.getBoundingClientRect().y + 7;
      const probe = document.createElement('canvas').getContext('2d')!;
      probe.fillStyle = getComputedStyle(document.body).getPropertyValue(`--${colour}`);
      probe.fillRect(0, 0, 1, 1);
      const wanted = probe.getImageData(0, 0, 1, 1).data.join();
      const { data } = canvas.getContext('2d')!.getImageData(0, y, canvas.width, 1);
      const columns = [...Array(canvas.width).keys()].filter(
        (x) => data.slice(4 * x, 4 * x + 4).join() === wanted,
      );
      const share = (x: number) => (x - 8) / (canvas.width - 16);
      return { left: share(columns[0]), right: share(columns.at(-1)! + 1), pixels: columns.length };
    }, colour);
  }
}
