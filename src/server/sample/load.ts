import { readFileSync } from 'node:fs';
import { analyzerForLanguage } from '../../catalog/analyzer-choice.js';
import { loadDetector } from '../../languages/detect.js';
import { answerFetch } from '../fetch-handler.js';
import type { Gateway } from '../gateway.js';
import { SAMPLE_GLOSSARY } from './glossary.js';
import { SAMPLE_REPOSITORY } from './repository.js';

/** Model-written, translations included. The ratings and dates are made up. */
const DOCUMENTS = new URL('../../../examples/sample.jsonl', import.meta.url);

async function ask({ handle, adminToken }: Gateway, query: string, variables?: object) {
  const request = new Request('http://localhost/graphql', {
    method: 'POST',
    headers: { authorization: `Bearer ${adminToken}`, 'content-type': 'application/json' },
    body: JSON.stringify({ query, variables }),
  });
  const { data, errors } = await (await answerFetch(handle, '', request)).json();
  if (errors) throw new Error(`The sample could not be loaded: ${errors[0].message}`);
  return data;
}

/** Leaves a repository of that name alone if it has documents. */
async function writeSample(gateway: Gateway, documents: object[]): Promise<void> {
  const { repository } = await ask(gateway, '{ repository(name: "sample") { documentCount } }');
  if (repository?.documentCount > 0) return;
  if (!repository) {
    const create = 'mutation($input: CreateRepositoryInput!) { createRepository(input: $input) { name } }';
    await ask(gateway, create, { input: SAMPLE_REPOSITORY });
  }
  const upsert =
    'mutation($all: [DocumentInput!]!) { upsertDocuments(repository: "sample", documents: $all) { count } }';
  await ask(gateway, upsert, { all: documents });
}

/** Leaves a dictionary of that name alone. */
async function writeGlossary(gateway: Gateway): Promise<void> {
  if ((await ask(gateway, '{ dictionary(name: "sample") { name } }')).dictionary) return;
  const save = 'mutation($entries: [JSON!]!) { saveDictionary(name: "sample", entries: $entries) { name } }';
  await ask(gateway, save, { entries: SAMPLE_GLOSSARY });
}

export async function loadSample(gateway: Gateway): Promise<void> {
  const lines = readFileSync(DOCUMENTS, 'utf8').trim().split('\n');
  const documents: { language: string }[] = lines.map((line) => JSON.parse(line));
  const { library } = gateway.services;
  const analyzers = documents.map(({ language }) =>
    library.build(analyzerForLanguage(new Map(), library, language, null)),
  );
  // These requests are no client's, and their lines would come before the banner.
  const { level } = gateway.log;
  if (level === 'info') gateway.log.level = 'warn';
  await writeSample(gateway, documents);
  await writeGlossary(gateway);
  gateway.log.level = level;
  // The first search would otherwise wait for every dictionary.
  await Promise.all([loadDetector(), ...analyzers.map((analyzer) => analyzer.load())]);
}
