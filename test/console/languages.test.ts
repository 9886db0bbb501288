import { expect, test } from 'vitest';
import { en } from '../../src/console/messages/en.js';
import { PAGE_LANGUAGES } from '../../src/console/messages/translate.js';
import { ADMIN_TOKEN } from '../support/client.js';
import { describeInBrowser, eventually, titles } from './browser.js';

test.each(PAGE_LANGUAGES)('the messages in %s have the placeholders of the English ones', async (tag) => {
  const messages = (await import(`../../src/console/messages/${tag}.ts`))[tag];
  const placeholders = (message) => (message.other ?? message).match(/\{\w+\}/g)?.sort();
  for (const key of Object.keys(en)) expect(placeholders(messages[key]), key).toEqual(placeholders(en[key]));
});

describeInBrowser('languages in the console', { env: { GLOSSA_LANGUAGES: 'en,fr,de' } }, (gateway, visit) => {
  const switcher = (page) => page.locator('.language-switcher .two-lines > *').allTextContents();
  const writing = (locator) => locator.evaluate(({ lang, dir }) => `${lang} ${dir}`);
  const books = () =>
    gateway.repository({ public: true, fields: [{ name: 'title' }, { name: 'body' }] }, [
      { id: '1', language: 'he', fields: { title: { en: 'The sea', ar: 'البحر', sv: 'Havet' }, body: 'הים הגדול' } },
    ]);

  test('the switcher says where the language came from, and can hand the choice back', async () => {
    const page = await visit('', { locale: 'de-AT' });
    await eventually(() => switcher(page)).toEqual(['Deutsch', 'aus Ihrem Browser']);
    await page.locator('.language-switcher').click();
    await page.getByRole('button', { name: 'Français' }).click();
    await eventually(() => switcher(page)).toEqual(['Français', 'votre choix']);
    await page.reload();
    await eventually(() => switcher(page)).toEqual(['Français', 'd’après la session']);
    await page.locator('.language-switcher').click();
    await page.getByRole('button', { name: 'Automatique' }).click();
    await eventually(() => switcher(page)).toEqual(['Deutsch', 'aus Ihrem Browser']);
  });

  test("signing in brings the user's language", async () => {
    const { token } = await gateway.signUp({ locale: 'ja' });
    const page = await visit('', { token });
    await eventually(() => switcher(page)).toEqual(['日本語', 'アカウントから']);
  });

  test('the page and each text have their own language and direction', async () => {
    const name = await books();
    const page = await visit(`?repository=${name}&lang=ar`);
    await eventually(() => titles(page)).toEqual(['البحر']);
    expect(await writing(page.locator('html'))).toBe('ar rtl');
    expect(await writing(page.locator('.hit p'))).toBe('he rtl');
    await page.locator('input[type=search]').fill('sea');
    await eventually(() => writing(page.locator('.hit h2'))).toBe('en ltr');

    await page.goto(`${gateway.url}/?repository=${name}&lang=sv`);
    await eventually(() => titles(page)).toEqual(['Havet']);
    expect(await writing(page.locator('html'))).toBe('en ltr');
  });

  test('no page is wider than a phone', async () => {
    const name = await books();
    const views = {
      search: '.hit',
      analysis: '.stage',
      import: '.file-picker',
      repositories: '.segmented',
      dictionaries: '.file-picker:not(:has(button ~ button))',
      analyzers: '.built-ins',
      users: '.empty, .flush',
    };
    for (const lang of ['de', 'ar']) {
      const page = await visit(`?lang=${lang}`, { token: ADMIN_TOKEN, viewport: { width: 340, height: 700 } });
      for (const [view, content] of Object.entries(views)) {
        // As the back button does, which is much quicker than loading the page again.
        await page.evaluate((search) => {
          history.pushState(null, '', search);
          dispatchEvent(new PopStateEvent('popstate'));
        }, `?view=${view}&repository=${name}`);
        await page.locator(content).first().waitFor();
        expect(
          await page.evaluate(() => document.documentElement.scrollWidth),
          `${view} in ${lang}`,
        ).toBeLessThanOrEqual(340);
      }
    }
  });
});
