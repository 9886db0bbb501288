import { afterAll, expect, test } from 'vitest';
import { consolePages } from '../../src/console/pages.js';
import { createApplication } from '../sources/support.js';
import { ADMIN_TOKEN } from '../support/client.js';
import { useGateway } from '../support/gateway.js';
import { closed, control, describeInBrowser, eventually, press, signIn, titles } from './browser.js';

let app;
afterAll(() => app?.drop());
async function settings() {
  app = await createApplication();
  return { GLOSSA_SOURCE_URL: app.owner.url, GLOSSA_LIMIT_SEARCH_MILLISECONDS: '60000' };
}

const useServer = () => useGateway(settings, { pages: consolePages() });

describeInBrowser('changing data in the console', { useServer }, (gateway, visit) => {
  const admin = (search) => visit(search, { token: ADMIN_TOKEN });
  const alert = (page) => page.getByRole('alert').innerText();

  test('a dropped table is imported, once its reader has signed in and said how its dates read', async () => {
    const page = await visit();
    await page.getByText('Give Glossa something').waitFor();
    await page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], 'gear.csv'));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    }, 'sku,name,added,lang\nA-1,<b>Rain jacket,03/04/2025,en\nA-2,Too,many,cells,here\n');
    await signIn(page, ADMIN_TOKEN);
    await page.getByLabel('Repository').press('Enter');
    expect(await alert(page)).toContain('--date-order');
    await page.locator('select:focus').selectOption('dmy');
    await press(page, 'Import');
    await page.getByRole('button', { name: /^Search/ }).waitFor();
    expect(await page.locator('.troubled li').innerText()).toMatch(/^gear.csv:3 The row has 5 cells/);
    await page.keyboard.press('Enter');
    await eventually(() => page.locator('.hit').innerText()).toMatch(/Rain jacket.*Apr 3, 2025/s);
  });

  test('an edit keeps all that it does not touch, and warns of a change meanwhile', async () => {
    const name = await gateway.repository({ fields: [{ name: 'title' }, { name: 'price', type: 'INT' }] });
    const fields = `{ title: { en: "Kettle", ar: "غلاية" }, price: "on request",
      parts: [{ serial: 1234567890123456789, note: "a\\r\\nb", gone: null }] }`;
    const write = (language) =>
      gateway.data(`mutation {
        upsertDocuments(repository: "${name}", lenient: true, documents: { id: 1, language: "${language}", fields: ${fields} }) { count }
      }`);
    async function stored() {
      const query = `{ repository(name: "${name}") { document(id: 1) { declaredLanguage fields } } }`;
      const headers = { authorization: `Bearer ${ADMIN_TOKEN}` };
      return (await fetch(`${gateway.url}/graphql?${new URLSearchParams({ query })}`, { headers })).text();
    }
    await write('en-GB');
    const before = await stored();
    expect(before).toContain('1234567890123456789');
    const { token } = await gateway.signUp({ role: 'EDITOR' });
    const page = await visit(`?repository=${name}&document=1`, { token });
    await press(page, 'Edit');
    await control(page, 'Fields').fill((await control(page, 'Fields').inputValue()).replace('Kettle', 'Teapot'));
    await write('fr');
    await press(page, 'Save');
    expect(await alert(page)).toContain('while you edited it');
    await press(page, 'Save');
    await control(page, 'do not fit').check();
    await press(page, 'Save');
    await eventually(stored).toBe(before.replace('Kettle', 'Teapot'));

    await page.getByRole('dialog', { name: 'Teapot' }).waitFor();
    await press(page, 'Delete');
    await page.getByText('cannot be undone').waitFor();
    expect(await stored()).toContain('Teapot');
    await press(page, 'Delete');
    await page.getByText('No documents yet').waitFor();
    expect(await page.locator('.tab').allTextContents()).toEqual(['Search', 'Analysis', 'Import', 'API']);
  });

  test('hits are pinned and hidden by a rule, which can be edited and deleted', async () => {
    const documents = ['Jacket', 'Jacket hanger', 'Long winter jacket'].map((title, id) => ({ id, fields: { title } }));
    const name = await gateway.repository({ language: 'en', fields: [{ name: 'title' }] }, documents);
    const page = await admin(`?repository=${name}&q=jacket`);
    await press(page, 'Hide Jacket hanger for this query');
    await eventually(() => titles(page)).toEqual(['Jacket', 'Long winter jacket']);
    await press(page, 'Pin Long winter jacket for this query');
    await eventually(() => titles(page)).toEqual(['Long winter jacket', 'Jacket']);
    await press(page, 'Edit the rule');
    await control(page, 'Hidden').fill('0');
    await press(page, 'Save');
    await eventually(() => titles(page)).toEqual(['Long winter jacket', 'Jacket hanger']);

    await page.goto(`${gateway.url}/?view=repositories&repository=${name}&tab=rules`);
    await press(page, 'New rule');
    await control(page, 'Name').fill('jacket');
    await press(page, 'Save');
    expect(await alert(page)).toContain('is taken');
    await press(page, 'Cancel');
    await press(page, 'Delete jacket');
    await press(page, 'Delete');
    await page.getByText('No rules yet').waitFor();
  });

  test('a chosen glossary is loaded, tried and deleted', async () => {
    const page = await admin('?view=dictionaries');
    const buffer = Buffer.from('de,en\nHund,dog\n');
    await page.locator('[type=file]').setInputFiles({ name: 'pets.csv', mimeType: 'text/csv', buffer });
    await press(page, 'Load the dictionary');
    await page.getByLabel('Try a word').fill('dogs');
    expect(await page.locator('dd[lang=de]').innerText()).toBe('Hund');
    await press(page, 'Delete pets');
    await press(page, 'Delete');
    await eventually(() => gateway.data('{ dictionaries { name } }')).toEqual({ dictionaries: [] });
  });

  test('a table is followed, shows its failures and its problem, and is given up', async () => {
    await app.run(
      "create table prices (id int primary key, price numeric); insert into prices values (1, 2), (7, 'NaN')",
    );
    const page = await admin('?view=repositories');
    await press(page, 'Follow a table');
    await control(page, 'Repository').fill('prices');
    await control(page, 'Table or view').fill('prices');
    await control(page, 'Columns').fill('price');
    await press(page, 'Follow');
    await press(page, 'Re-sync');
    const panel = page.getByRole('region', { name: 'Followed table' });
    await panel.getByText(/Nothing needed mending|Mended/).waitFor();
    await panel.getByText('is not a finite number').waitFor();

    await app.run('alter table prices drop price');
    await page.goto(`${gateway.url}/?repository=prices&document=1`);
    await page.getByRole('dialog').getByText('come from a table').waitFor();
    expect(await page.getByRole('button', { name: 'Edit' }).count()).toBe(0);
    await page.goto(`${gateway.url}/?view=repositories&repository=prices`);
    expect(await panel.getByRole('alert').innerText()).toContain('was dropped or renamed');
    await press(page, 'Stop following');
    await press(page, 'Stop following');
    await closed(page);
    await page.getByRole('link', { name: 'Import files' }).waitFor();
  });
});
