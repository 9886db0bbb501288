import { setTimeout as sleep } from 'node:timers/promises';
import { ADMIN_TOKEN_VIEWER } from '../../src/catalog/access.js';
import { merge, replacing } from '../../src/index/merge/rebuild.js';
import { replaceSegments } from '../../src/index/store/replace.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { Budget } from '../../src/util/budget.js';

export async function snapshotOf({ services }, repository) {
  const reader = {
    viewer: ADMIN_TOKEN_VIEWER,
    wantedLanguages: ['en'],
    budget: new Budget(DEFAULT_LIMITS, () => false),
  };
  return (await services.engine.open(repository, reader)).snapshot;
}

/** Merges neighbouring segments of a snapshot, whatever the merge policy would. Gives whether that was published. */
export async function mergeSnapshot(gateway, snapshot, sources = snapshot.segments) {
  if (sources.length === 0) return false;
  const { index } = gateway.services.engine;
  const { builder } = sources[0].reader;
  const produce = () => merge(sources, index, 'compact');
  return replaceSegments(index.sql, { ...replacing(snapshot, sources), builder, produce }, () => {});
}

export async function mergeNow(gateway, repository, choose = (segments) => segments) {
  const snapshot = await snapshotOf(gateway, repository);
  await mergeSnapshot(gateway, snapshot, choose(snapshot.segments));
}

export async function untilReindexed(gateway, repository) {
  const query = 'query($repository: String!) { repository(name: $repository) { reindexing { done } } }';
  while ((await gateway.data(query, { repository })).repository.reindexing) await sleep(20);
}

/** Spares a test the seconds for which an upgraded database waits for gateways of release 0.1. */
export const dismissOldRelease = (sql) =>
  sql`update glossa.catalog set old_release_pulse = null, version = version + 1`;
