import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../chromium.js';
import { Timeline } from './timeline.js';

/** Starts Chromium for a file's tests. A page is closed when its test ends, and must have had no error. */
export function useTimelines() {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser.close());

  function watched(timeline: Timeline) {
    timeline.page.setDefaultTimeout(15_000);
    onTestFinished(async () => {
      await timeline.page.close();
      expect(timeline.errors).toEqual([]);
    });
    return timeline;
  }

  return {
    blank: async () => watched(new Timeline(await browser.newPage())),
    /** A page that has been sent `trace`, if one is given, as a session that has ended. */
    async open(trace?: string, options = {}) {
      const timeline = watched(await Timeline.open(browser, options));
      if (trace !== undefined) await timeline.show(trace);
      return timeline;
    },
  };
}

export const eventually = <Value>(read: () => Promise<Value>) =>
  expect.poll(read, { timeout: 15_000 });

export const labelsOf = (locator) => locator.evaluateAll((all) => all.map((one) => one.title));
