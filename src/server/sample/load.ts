import { readFileSync } from 'node:fs';
import { answerFetch } from '../fetch-handler.js';
import type { Gateway } from '../gateway.js';
import { SAMPLE_REPOSITORY } from './repository.js';

/** Model-written, translations included. The ratings and dates are made up. */
const DOCUMENTS = new URL('../../../examples/sample.jsonl', import.meta.url);

export const SAMPLE_QUERY =
  '{ search(repository: "sample", query: "tomates", first: 3) { totalCount nodes { document { text(field: "title") } } } }';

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
export async function loadSample(gateway: Gateway): Promise<void> {
  const { repository } = await ask(gateway, '{ repository(name: "sample") { documentCount } }');
  if (repository?.documentCount > 0) return;
  if (!repository) {
    const create = 'mutation($input: CreateRepositoryInput!) { createRepository(input: $input) { name } }';
    await ask(gateway, create, { input: SAMPLE_REPOSITORY });
  }
  const lines = readFileSync(DOCUMENTS, 'utf8').trim().split('\n');
  const upsert =
    'mutation($all: [DocumentInput!]!) { upsertDocuments(repository: "sample", documents: $all) { count } }';
  await ask(gateway, upsert, { all: lines.map((line) => JSON.parse(line)) });
}
