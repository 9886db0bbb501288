import type { Sql, TransactionSql } from 'postgres';
import { rebuild, storedDocuments } from '../merge/rebuild.js';
import { raiseGeneration } from '../store/commit.js';
import { readRevisions } from '../store/manifest.js';
import { replaceSegments } from '../store/replace.js';
import { READ_COMMITTED } from '../store/transaction.js';
import { type CheckedIndex, currentPlan } from './checked-index.js';
import { isStillLive, overlapping, readGroups, type SegmentGroup } from './groups.js';

/** "glos" in ASCII. The second key is the repository's id. */
const REPAIR_LOCK = 0x676c6f73;

/**
 * Waits for merges and other repairs, and returns false if they have changed the group. Repairs take an advisory lock
 * too, since a group whose segments are all lost has no row to lock.
 */
async function claim(sql: TransactionSql, group: SegmentGroup): Promise<boolean> {
  await sql`select pg_advisory_xact_lock(${REPAIR_LOCK}::int, ${group.repositoryId}::int)`;
  const isInGroup = sql`
    repository_id = ${group.repositoryId} and retired_at is null
    and first_sequence <= ${group.lastSequence} and last_sequence >= ${group.firstSequence}`;
  const [, live] = await sql.batch([
    sql`select from glossa.segments where ${isInGroup} for update`,
    sql<{ stamp: string }[]>`select stamp from glossa.segments where ${isInGroup}`,
  ]);
  const expected = new Set(group.segments.map(({ stamp }) => stamp));
  return live.length === expected.size && live.every(({ stamp }) => expected.has(stamp));
}

/** Segments overlap where sequence numbers were given out twice. The documents that share one each get a new one. */
async function renumberTwins(client: Sql, { repositoryId }: SegmentGroup): Promise<void> {
  const twins = await client<{ ids: string[] }[]>`
    select array_agg(id) as ids from glossa.documents where repository_id = ${repositoryId}
    group by sequence having count(*) > 1`;
  const ids = twins.flatMap((row) => row.ids);
  if (ids.length === 0) return;
  await client.begin(READ_COMMITTED, async (sql) => {
    const [{ next_sequence }] = await raiseGeneration(sql, repositoryId, ids.length);
    const first = Number(next_sequence) - ids.length;
    await sql.batch(
      ids.map(
        (id, place) =>
          sql`update glossa.documents set sequence = ${first + place} where repository_id = ${repositoryId} and id = ${id}`,
      ),
    );
  });
}

/**
 * Replaces a group's segments by ones made from its stored documents. They are published like a merge, under new
 * ids, so no gateway goes on using what it has cached of the old ones.
 */
async function rebuildGroup(index: CheckedIndex, group: SegmentGroup): Promise<void> {
  const { repositoryId, segments } = group;
  const plan = await currentPlan(index, repositoryId);
  if (!plan) return;
  if (overlapping(group).length > 0) await renumberTwins(index.sql, group);
  const asOf = (await readRevisions(index.sql)).byRepository.get(repositoryId);
  if (!asOf) return;
  const sources = segments.map(({ id }) => id);
  const context = await index.languageContext(plan, sources);
  const forOldRelease = (await index.catalog.current()).hasOldRelease;
  const layout = forOldRelease ? 'plain' : 'compact';
  await replaceSegments(
    index.sql,
    {
      ...group,
      sources,
      asOf,
      builder: index.builder(plan),
      forOldRelease,
      claim: (sql) => claim(sql, group),
      produce: (sql) => rebuild(plan, storedDocuments(sql, repositoryId, group), index, context, layout),
    },
    (stamp, segment) => index.snapshots.noteWritten(stamp, segment),
  );
}

/** A check takes long, and merges may have replaced the group since. Its successors then have its damage. */
export async function repairGroup(index: CheckedIndex, group: SegmentGroup): Promise<void> {
  if (await isStillLive(index.sql, group)) return rebuildGroup(index, group);
  for (const later of await readGroups(index.sql, group.repositoryId)) {
    const overlaps = later.firstSequence <= group.lastSequence && later.lastSequence >= group.firstSequence;
    if (overlaps) await rebuildGroup(index, later);
  }
}
