import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { consolePages } from '../../src/console/pages.js';
import { answerFetch } from '../../src/server/fetch-handler.js';
import { useGateway } from '../support/gateway.js';
import { lastEvents, upload, uploadRequest } from '../support/upload.js';

const gateway = useGateway({}, { pages: consolePages() });
const TABLE = { 'teas.csv': 'sku,name\nA-1,Green tea\nA-2,Black tea,extra\nA-3,White tea\n' };

let temporary;
beforeAll(() => {
  temporary = mkdtempSync(join(tmpdir(), 'glossa-test-'));
  vi.stubEnv('TMPDIR', temporary);
});
afterEach(() => expect(readdirSync(temporary)).toEqual([]));
afterAll(() => {
  vi.unstubAllEnvs();
  rmSync(temporary, { recursive: true });
});

function limit(changes) {
  const before = { ...gateway.services.limits };
  Object.assign(gateway.services.limits, changes);
  onTestFinished(() => void Object.assign(gateway.services.limits, before));
}

/** A body with no length, which sends this text and never ends. */
const stalled = (text) => new ReadableStream({ start: (controller) => controller.enqueue(Buffer.from(text)) });

test('a mounted gateway reads a folder as the command does, and names files as they were dropped', async () => {
  const files = {
    'site/a.md': '# Tea',
    'site/fr/a.md': '# Thé',
    'site/logo.png': 'x',
    'site/teas.csv': TABLE['teas.csv'],
  };
  const request = uploadRequest('http://localhost/search', { name: 'site' }, files);
  const { outcome } = await lastEvents(await answerFetch(gateway.server.gateway.handle, '/search', request));
  expect(outcome).toMatchObject({ imported: 4, problems: [{ where: 'site/teas.csv:3' }] });
  expect(outcome.notes[0].message).toContain('1 file (site/logo.png)');
  const { repository } = await gateway.data('{ repository(name: "site") { documents { nodes { id } } } }');
  expect(repository.documents.nodes.map(({ id }) => id).sort()).toEqual(['A-1', 'A-3', 'a.md', 'fr/a.md']);
});

test('a path that leaves the upload, and a type that a form can send, are refused', async () => {
  const { error } = await upload(gateway, { name: 'a' }, { 'a/../../out.csv': 'a' });
  expect(error.message).toContain('must stay inside');
  expect((await upload(gateway, { name: 'a' }, TABLE, { headers: { 'content-type': 'text/plain' } })).status).toBe(415);
});

test('too many bytes are refused, whether or not their number is declared', async () => {
  limit({ uploadBytes: 50 });
  for (const init of [{}, { body: stalled('x'.repeat(51)) }]) {
    expect((await upload(gateway, { name: 'a' }, TABLE, init)).error.message).toContain('uploadBytes');
  }
});

test('an upload holds its place until its client leaves or its time is up', async () => {
  limit({ uploads: 1 });
  const leaving = new AbortController();
  const left = upload(gateway, {}, {}, { body: stalled('{'), signal: leaving.signal }).catch(() => {});
  await expect.poll(() => readdirSync(temporary), { timeout: 30_000 }).toHaveLength(1);
  expect((await upload(gateway, { name: 'a' }, TABLE)).status).toBe(429);
  leaving.abort();
  await left;
  await expect.poll(() => readdirSync(temporary), { timeout: 30_000 }).toEqual([]);

  Object.assign(gateway.services.limits, { uploads: 2, uploadMilliseconds: 50 });
  expect((await upload(gateway, {}, {}, { body: stalled('{') })).error.message).toContain('uploadMilliseconds');
});

test('a glossary is loaded, and its words are translated in any form', async () => {
  const { outcome } = await upload(gateway, { into: 'dictionary' }, { 'pets.csv': 'de,en,fr\nHund,dog|hound,chien\n' });
  expect(outcome.dictionaries).toMatchObject([{ name: 'pets', entryCount: 1 }]);
  const { some, none } = await gateway.data(`{
    some: translations(text: "Hunde", language: "de-AT") { language text }
    none: translations(text: "?", language: "de") { text }
  }`);
  expect(some.map(({ language, text }) => `${language} ${text}`)).toEqual(['en dog', 'en hound', 'fr chien']);
  expect(none).toEqual([]);
});
