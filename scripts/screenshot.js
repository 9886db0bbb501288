// Retakes docs/console.png from a build. The picture shows a search's time, so run it on a quiet machine.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { consolePages } from '../dist/console/pages.js';
import { loadSample } from '../dist/server/sample/load.js';
import { startServer } from '../dist/server/serve.js';
import { readSettings } from '../dist/server/settings.js';

const WARMING_SEARCHES = ['garlic', 'onions', 'butter', 'rice', 'milk'];

const dataDir = mkdtempSync(join(tmpdir(), 'glossa-'));
const settings = readSettings({ PORT: '0', GLOSSA_DATA_DIR: dataDir, GLOSSA_LOG_LEVEL: 'error' });
const server = await startServer(settings, { pages: consolePages(), prepare: loadSample });
try {
  const browser = await chromium.launch({ executablePath: process.env.GLOSSA_TEST_CHROMIUM ?? '/usr/bin/chromium' });
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(`${server.url}/?repository=sample&translate=on`);
  // A language's first search loads its analyzer, which later ones do not wait for.
  for (const query of [...WARMING_SEARCHES, 'eggs']) {
    const answered = page.waitForResponse((response) => response.request().postData()?.includes(`"${query}"`));
    await page.getByRole('combobox', { name: 'Search' }).fill(query);
    await answered;
    await page.locator('.hits[aria-busy=false]').waitFor();
  }
  await page.getByRole('combobox', { name: 'Search' }).blur();
  await page.screenshot({ path: fileURLToPath(new URL('../docs/console.png', import.meta.url)) });
  await browser.close();
} finally {
  await server.stop();
  rmSync(dataDir, { recursive: true, force: true });
}
