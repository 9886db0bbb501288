import { setTimeout as sleep } from 'node:timers/promises';
import { ADMIN_TOKEN_VIEWER } from '../../src/catalog/access.js';
import { replaceSegments } from '../../src/postings/storage/replace.js';
import { merge } from '../../src/postings/upkeep/rewrite.js';

export async function snapshotOf({ services }, repository) {
  const reader = { viewer: ADMIN_TOKEN_VIEWER, wantedLanguages: ['en'], signal: new AbortController().signal };
  return (await services.engine.open(repository, reader)).snapshot;
}

/** Merges the neighbouring segments that `choose` picks, whatever the merge policy would. */
export async function mergeNow(gateway, repository, choose = (segments) => segments) {
  const { index } = gateway.services.engine;
  const { repositoryId, generation, segments } = await snapshotOf(gateway, repository);
  const sources = choose(segments);
  if (sources.length === 0) return;
  const job = { repositoryId, sources: sources.map(({ reader }) => reader), asOf: generation };
  await replaceSegments(
    index.sql,
    job,
    () => merge(sources, index),
    () => {},
  );
}

export async function untilReindexed(gateway, repository) {
  const query = 'query($repository: String!) { repository(name: $repository) { reindexing { done } } }';
  while ((await gateway.data(query, { repository })).repository.reindexing) await sleep(20);
}
