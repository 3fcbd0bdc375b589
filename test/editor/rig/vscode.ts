import { launchChromium } from '../../browser/chromium.js';
import { startServer } from './server.js';
import { Workbench } from './workbench.js';

export type VSCode = Awaited<ReturnType<typeof startVSCode>>;

/** Starts real VS Code with the built extension. `open(folder)` gives a window on that folder. */
export async function startVSCode({ settings = {}, width = 1500, height = 1200, scale = 1 } = {}) {
  const server = await startServer(settings);
  const browser = await launchChromium().catch(async (error) => {
    await server.stop();
    throw error;
  });
  const context = await browser.newContext({
    viewport: { width, height },
    deviceScaleFactor: scale,
    colorScheme: 'dark',
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  context.setDefaultTimeout(60_000);

  return {
    profile: server.profile,
    async open(folder: string) {
      const page = await context.newPage();
      await page.goto(`${server.url}?folder=${encodeURIComponent(folder)}`);
      await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
      return new Workbench(page, folder);
    },
    async stop() {
      await browser.close();
      await server.stop();
    },
  };
}
