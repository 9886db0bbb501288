import type { Sql } from 'postgres';
import { PAGES_PER_SEGMENT } from '../storage/pages.js';

const SEGMENTS_AT_ONCE = 5000;
const DOCUMENTS_AT_ONCE = 20_000;

/** Deletes what was replaced so long ago that no search can still read it. */
export async function reclaimRetired(client: Sql, graceMilliseconds: number): Promise<void> {
  const grace = `${graceMilliseconds} milliseconds`;
  await client`delete from glossa.replaced_documents where replaced_at < now() - ${grace}::interval`;
  for (let more = true; more; ) {
    more = await client.begin(async (sql) => {
      const removed = await sql<{ id: string; paged: boolean }[]>`
        delete from glossa.segments where id in (
          select id from glossa.segments where retired_at < now() - ${grace}::interval
          limit ${SEGMENTS_AT_ONCE} for update skip locked
        ) returning id, get_byte(head, length(head) - 1) = 10 as paged`;
      // A head that does not end with its line holds the body as well.
      for (const { id } of removed.filter(({ paged }) => paged)) {
        const first = Number(id) * PAGES_PER_SEGMENT;
        await sql`delete from glossa.segment_pages where id >= ${first} and id < ${first + PAGES_PER_SEGMENT}`;
      }
      return removed.length === SEGMENTS_AT_ONCE;
    });
  }
}

/** Deletes all that a deleted repository stored. The manifest goes last, so that an interrupted purge is resumed. */
export async function purgeRepository(sql: Sql, repositoryId: number): Promise<void> {
  const deleteSome = () => sql`
    delete from glossa.documents where repository_id = ${repositoryId} and id in (
      select id from glossa.documents where repository_id = ${repositoryId} limit ${DOCUMENTS_AT_ONCE})`;
  while ((await deleteSome()).count === DOCUMENTS_AT_ONCE);
  await sql.batch([
    // Waits for a merge that holds its sources, then for a write that began before the repository was deleted.
    sql`select from glossa.segments where repository_id = ${repositoryId} and retired_at is null for update`,
    sql`delete from glossa.manifests where repository_id = ${repositoryId}`,
    sql`update glossa.segments set retired_at = now() where repository_id = ${repositoryId} and retired_at is null`,
    sql`delete from glossa.deletions where repository_id = ${repositoryId}`,
    sql`delete from glossa.documents where repository_id = ${repositoryId}`,
  ]);
}

/**
 * A statement prepared while its table was small keeps a plan that reads the whole table, until the table is
 * analyzed. Autovacuum can take a minute to do that, which is most of an import.
 */
export async function analyzeGrownTables(sql: Sql): Promise<void> {
  const grown = await sql<{ name: string; key: string }[]>`
    select relname as name, attname as key from pg_class
    join pg_attribute on attrelid = pg_class.oid and attnum = 1
    where relnamespace = 'glossa'::regnamespace
      and relname in ('documents', 'segments', 'segment_pages', 'deletions', 'replaced_documents')
      and pg_relation_size(pg_class.oid) / 8192 > 8 * relpages::bigint + 32`;
  for (const { name, key } of grown) await sql`analyze (skip_locked) glossa.${sql(name)} (${sql(key)})`;
}
