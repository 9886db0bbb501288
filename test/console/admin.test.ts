import { expect, onTestFinished, test } from 'vitest';
import { ADMIN_TOKEN } from '../support/client.js';
import { startGateway } from '../support/gateway.js';
import { closed, control, describeInBrowser, eventually, press, signIn } from './browser.js';

describeInBrowser('the admin pages', {}, (gateway, visit) => {
  const admin = (search) => visit(search, { token: ADMIN_TOKEN });

  test('an empty server says how to import, and a wrong token is refused', async () => {
    const page = await visit();
    await page.getByText('npx glossa import products').waitFor();
    await page.goto(`${gateway.url}/?view=users`);
    await page.getByText('This page is for admins').waitFor();
    await press(page, 'Sign in');
    await control(page, 'Token').fill('wrong');
    await page.keyboard.press('Enter');
    await page.getByRole('dialog').getByRole('alert').waitFor();
    await page.keyboard.press('Escape');
    await signIn(page, ADMIN_TOKEN);
    await page.getByText('No users yet').waitFor();
  });

  test('creates, changes and deletes a repository and its fields', async () => {
    const read = async () =>
      (
        await gateway.data(
          '{ repository(name: "books") { public language labels { language text } fields { name type boost searchable list } } }',
        )
      ).repository;
    const page = await admin('?view=repositories');
    await press(page, 'New repository');
    await control(page, 'Name').fill('books');
    await control(page, 'Public').check();
    await control(page, /^Language/).fill('not a tag');
    await press(page, 'Add a label');
    await page.locator('[name=labelLanguage]').fill('fr');
    await page.locator('[name=labelText]').fill('Livres');
    await press(page, 'Save');
    expect(await page.getByRole('alert').innerText()).toContain('not a tag');
    await control(page, /^Language/).fill('fr_ca');
    await press(page, 'Save');

    for (const [name, type] of [
      ['title', 'TEXT'],
      ['year', 'INT'],
      ['tag', 'KEYWORD'],
    ]) {
      await press(page, 'New field');
      await control(page, 'Name').fill(name);
      await control(page, 'Type').selectOption(type);
      await press(page, 'Save');
      await closed(page);
    }
    await press(page, 'Edit title');
    await control(page, 'Boost').fill('2.5');
    await control(page, 'Searched by default').uncheck();
    await control(page, 'Holds several values').check();
    await press(page, 'Save');
    await press(page, 'Delete tag');
    await press(page, 'Delete');
    await eventually(read).toEqual({
      public: true,
      language: 'fr-CA',
      labels: [{ language: 'fr', text: 'Livres' }],
      fields: [
        { name: 'title', type: 'TEXT', boost: 2.5, searchable: false, list: true },
        { name: 'year', type: 'INT', boost: 1, searchable: false, list: false },
      ],
    });

    await page.getByRole('main').getByRole('link', { name: 'Repositories' }).click();
    await press(page, 'Delete books');
    await control(page, 'to confirm').fill('book');
    await press(page, 'Delete');
    await page.getByRole('alert').waitFor();
    expect(await read()).not.toBeNull();
    await control(page, 'to confirm').fill('books');
    await press(page, 'Delete');
    await eventually(read).toBeNull();
  });

  test('saving a form untouched loses no setting', async () => {
    const labels = [{ language: 'de', text: 'Wert' }];
    const analyzer = await gateway.analyzer({
      extends: 'fr',
      language: 'fr-CA',
      variant: 'qc',
      stopWords: [],
      keepAccents: false,
      synonyms: ['char, voiture'],
    });
    const fields = [
      { name: 'text', analyzer, searchAnalyzer: 'auto', boost: 3, positionGap: 0, offsetGap: 2, labels },
      {
        name: 'size',
        type: 'LONG',
        searchable: true,
        list: true,
        precisionStep: 8,
        valueLabels: [{ value: '1', labels }],
      },
    ];
    const name = await gateway.repository({ analyzer: 'de', language: 'de', labels, fields });
    const read = () =>
      gateway.data(`{
        analyzers { name language variant definition { extends chain stopWords useStopWords keepAccents synonyms } }
        repository(name: "${name}") {
          analyzerName language public labels { text }
          fields { searchable list analyzerName searchAnalyzerName boost positionGap offsetGap precisionStep labels { text } valueLabels { value } }
        }
      }`);
    const before = await read();
    const page = await admin(`?view=repositories&repository=${name}`);
    for (const opener of ['Settings', 'Edit text', 'Edit size', `Edit ${analyzer}`]) {
      if (opener.endsWith(analyzer)) await page.getByRole('link', { name: 'Analyzers' }).click();
      await press(page, opener);
      await press(page, 'Save');
      await closed(page);
    }
    expect(await read()).toEqual(before);
  });

  test('saves an analyzer, and will not replace one by accident', async () => {
    const page = await admin('?view=analyzers');
    for (const synonyms of ['sofa, couch', 'lost, gone']) {
      await press(page, 'New analyzer');
      await control(page, 'Name').fill('furniture');
      await control(page, 'Based on').selectOption('en');
      await control(page, 'Synonyms').fill(synonyms);
      await press(page, 'Save');
      await page.getByRole('link', { name: 'furniture' }).waitFor();
    }
    expect(await page.getByRole('alert').innerText()).toContain('is taken');
    const { analyzers } = await gateway.data('{ analyzers { name definition { synonyms } } }');
    expect(analyzers.find(({ name }) => name === 'furniture').definition.synonyms).toEqual(['sofa, couch']);
  });

  test('issues a token that works until it is revoked', async () => {
    const name = await gateway.repository();
    const page = await admin('?view=users');
    await press(page, 'New user');
    await control(page, 'Name').fill('Ada');
    await control(page, 'Role').selectOption('EDITOR');
    await press(page, 'Save');
    await page.getByRole('link', { name: 'Ada' }).click();
    await press(page, 'New token');
    await page.getByRole('checkbox', { name, exact: true }).check();
    await press(page, 'Issue');
    const token = await page.getByRole('textbox', { name: 'Token' }).inputValue();
    expect(await gateway.data('{ me { role } repositories { name } }', {}, { token })).toEqual({
      me: { role: 'EDITOR' },
      repositories: [{ name }],
    });

    const hers = await visit('', { token });
    await hers.locator('.account').waitFor();
    await press(page, 'Close');
    await press(page, 'Revoke');
    await page.getByRole('dialog').getByRole('button', { name: 'Revoke' }).click();
    await page.getByText('No tokens yet').waitFor();
    await hers.getByRole('link', { name: 'Analysis' }).click();
    await hers.getByText('you are signed out').waitFor();
  });

  test('follows re-indexing to its end', async () => {
    const documents = ['1', '2', '3'].map((id) => ({ id, fields: { text: 'chevaux' } }));
    const name = await gateway.repository({ fields: [{ name: 'text', language: 'en' }] }, documents);
    const page = await admin(`?view=repositories&repository=${name}`);
    await page.getByText('Up to date').waitFor();
    await gateway.services.engine.maintenance.stop();
    await press(page, 'Edit text');
    await control(page, /^Language/).fill('fr');
    await press(page, 'Save');
    expect(await page.getByRole('progressbar').evaluate(({ value, max }) => [value, max])).toEqual([0, 3]);

    const other = await startGateway({ DATABASE_URL: gateway.database.url });
    onTestFinished(() => other.stop());
    await page.getByText('Up to date').waitFor();
  });
});
