import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { consolePages } from '../../src/console/pages.js';
import { useGateway } from '../support/gateway.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const PATIENCE = 60_000;

const executablePath =
  process.env.GLOSSA_TEST_CHROMIUM ||
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

export const hasBrowser = executablePath !== undefined;
export const launchBrowser = () => chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });

/** `eventually(() => locator.innerText()).toBe(…)`. */
export const eventually = (read) => expect.poll(read, { timeout: PATIENCE });

/** Interpolated values are wrapped in invisible isolates, which this looks past. */
export const worded = (text) => new RegExp(`^${[...text].join('[\\u2068\\u2069]?')}[\\u2069]?$`);

/**
 * Describes tests that run in Chromium against a gateway of their own. `define` gets the gateway and `visit(search,
 * options)`, which opens a page. A script error, a breach of the content security policy or a request to another
 * origin fails the test. `useServer` starts another server in the gateway's place, and gives what will have its `url`.
 */
export function describeInBrowser(name, { env = {}, useServer = undefined, ...serverOptions }, define) {
  if (!executablePath) {
    process.stderr.write(`Skipped "${name}": Chromium is not on PATH, and GLOSSA_TEST_CHROMIUM is not set.\n`);
  }
  describe.skipIf(!executablePath)(name, { timeout: 3 * PATIENCE }, () => {
    const gateway =
      useServer?.() ??
      useGateway({ GLOSSA_LIMIT_SEARCH_MILLISECONDS: '60000', ...env }, { ...serverOptions, pages: consolePages() });
    let browser;
    beforeAll(async () => {
      browser = await launchBrowser();
    });
    afterAll(() => browser?.close());

    /** A new page starts a process with an empty cache, so those with the usual options are used again. */
    const spare = [];
    const park = (page) => page.goto(`${gateway.url}/health`);

    async function putBack(page) {
      for (const event of ['pageerror', 'console', 'request']) page.removeAllListeners(event);
      await page.unrouteAll({ behavior: 'ignoreErrors' });
      await park(page);
      await Promise.all([page.evaluate(() => sessionStorage.clear()), page.context().clearCookies()]);
      spare.push(page);
    }

    async function visit(search = '', { token = '', ...options } = {}) {
      const isUsual = Object.keys(options).length === 0;
      const page = (isUsual && spare.pop()) || (await browser.newPage({ reducedMotion: 'reduce', ...options }));
      page.setDefaultTimeout(PATIENCE);
      const faults = [];
      page.on('pageerror', (error) => faults.push(error.message));
      page.on('console', (message) => /Content Security|Trusted/.test(message.text()) && faults.push(message.text()));
      page.on(
        'request',
        (request) =>
          /^data:/.test(request.url()) || request.url().startsWith(gateway.url) || faults.push(request.url()),
      );
      onTestFinished(async ({ task }) => {
        const hasFailed = task.result?.state === 'fail';
        if (hasFailed) console.error(`The page said:\n${await page.locator('body').innerText()}`);
        await (isUsual && !hasFailed ? putBack(page) : page.close());
        expect(faults).toEqual([]);
      });
      if (token) {
        if (page.url() === 'about:blank') await park(page);
        await page.evaluate((secret) => sessionStorage.setItem('glossa.token', secret), token);
      }
      await page.goto(`${gateway.url}/${search}`);
      return page;
    }
    define(gateway, visit);
  });
}

export async function signIn(page, token) {
  await page.getByRole('banner').getByRole('button', { name: 'Sign in' }).click();
  await page.keyboard.insertText(token);
  await page.keyboard.press('Enter');
  await page.locator('.account').waitFor();
}

export const press = (page, name) =>
  page
    .getByRole('button', { name: worded(name) })
    .last()
    .click();
export const control = (page, label) => page.getByRole('dialog').last().getByLabel(label).first();
export const closed = (page) => page.getByRole('dialog').waitFor({ state: 'detached' });

export const titles = (page) => page.locator('.hit h2').allTextContents();
