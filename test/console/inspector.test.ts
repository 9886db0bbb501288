import { expect, test } from 'vitest';
import { ADMIN_TOKEN } from '../support/client.js';
import { describeInBrowser, eventually } from './browser.js';

describeInBrowser('the analysis inspector', {}, (gateway, visit) => {
  const graph = (page) => page.locator('.graph .edge text').allTextContents();

  async function addFilter(page, type) {
    const filters = page.getByRole('group', { name: 'Token filters' });
    await filters.getByLabel('Choose a step').selectOption(type);
    await filters.getByRole('button', { name: 'Add' }).click();
  }

  test("shows what each stage did, and opens a built-in analyzer's chain for editing", async () => {
    const page = await visit('?view=analysis&analyzer=en');
    await page.getByRole('textbox', { name: 'Text' }).fill('The running foxes');
    await eventually(async () => (await graph(page)).slice(-2)).toEqual(['run', 'fox']);
    const stemming = page.locator('.stage', { hasText: 'snowballPorter' });
    expect(await stemming.locator('.changed').allTextContents()).toEqual(['run', 'fox']);
    await stemming.locator('summary').click();
    await eventually(() => stemming.locator('tr:last-child td').allTextContents()).toEqual(
      expect.arrayContaining(['fox', 'foxes', '12–17']),
    );

    await page.getByRole('button', { name: 'Edit this chain' }).click();
    await page.locator('.step', { hasText: 'snowballPorter' }).getByRole('button', { name: 'Remove' }).click();
    await eventually(async () => (await graph(page)).slice(-2)).toEqual(['running', 'foxes']);
  });

  test("builds a chain from the steps' schemas, draws its branches and saves it", async () => {
    const page = await visit('?view=analysis&text=NYC+taxis', { token: ADMIN_TOKEN });
    await page.getByRole('combobox', { name: 'Analyzer' }).selectOption('chain');
    await addFilter(page, 'synonymGraph');
    await page.getByRole('textbox', { name: /^synonyms/ }).pressSequentially('nyc, new york');
    await eventually(async () => (await graph(page)).sort()).toEqual(['new', 'nyc', 'taxis', 'york']);
    const heightOf = async (term) => (await page.locator('.graph .edge', { hasText: term }).boundingBox()).y;
    expect(await heightOf('new')).toBe(await heightOf('york'));
    expect(await heightOf('new')).not.toBe(await heightOf('nyc'));

    await page.locator('.step', { hasText: 'synonymGraph' }).getByRole('button', { name: 'Move up' }).click();
    await eventually(() => page.locator('.stage summary > code').allTextContents()).toEqual([
      'standard',
      'synonymGraph',
      'lowercase',
    ]);
    await page.reload();
    await page.getByRole('button', { name: 'Save as an analyzer' }).click();
    await page.getByRole('dialog').getByLabel('Name', { exact: true }).fill('cabs');
    await page.getByRole('button', { name: 'Save', exact: true }).click();
    await eventually(() => page.url()).toContain('analyzer=cabs');
    const { analyze } = await gateway.data('{ analyze(input: {analyzer: "cabs", text: "nyc"}) { tokens { term } } }');
    expect(analyze.tokens.map(({ term }) => term).sort()).toEqual(['new', 'nyc', 'york']);
  });

  test('names the option that a step lacks, and goes on once it is given', async () => {
    const page = await visit('?view=analysis&text=abc');
    await page.getByRole('combobox', { name: 'Analyzer' }).selectOption('chain');
    await addFilter(page, 'edgeNGram');
    expect(await page.getByRole('alert').innerText()).toMatch(/GramSize/);
    await page.getByLabel('minGramSize').fill('1');
    await page.getByLabel('maxGramSize').fill('2');
    await eventually(() => graph(page)).toEqual(['a', 'ab']);
  });

  test('has a control for every option of every token filter', async () => {
    const { analysisSteps } = await gateway.data('{ analysisSteps { type kind options } }');
    const steps = analysisSteps.filter(({ kind }) => kind === 'TOKEN_FILTER');
    const chain = { tokenizer: { type: 'standard' }, filters: steps.map(({ type }) => ({ type })) };
    const page = await visit(`?view=analysis&chain=${encodeURIComponent(JSON.stringify(chain))}`);
    const cards = page.getByRole('group', { name: 'Token filters' }).locator('.step');
    await cards.first().waitFor();
    const counts = await cards.evaluateAll(async (elements) => {
      const found = [];
      for (const card of elements) {
        card.querySelector('.step-name').click();
        await new Promise((resolve) => setTimeout(resolve));
        found.push(card.querySelectorAll('input, select, textarea').length);
      }
      return found;
    });
    expect(counts).toEqual(steps.map(({ options }) => Object.keys(options.properties ?? {}).length));
  });
});
