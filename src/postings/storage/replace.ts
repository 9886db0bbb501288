import type { Sql, TransactionSql } from 'postgres';
import { encodeHead, isInline, type Segment } from '../format/head.js';
import { raiseGeneration } from './commit.js';
import { writePages } from './pages.js';

export interface SequenceRange {
  firstSequence: number;
  lastSequence: number;
}

export interface Replacement {
  repositoryId: number;
  /** Neighbours, in order. */
  sources: (SequenceRange & { id: number })[];
  /** The generation whose deletions the new segments leave out. */
  asOf: number;
}

export type NewSegment = Segment & SequenceRange;

async function insertUnpublished(sql: TransactionSql, job: Replacement, segment: NewSegment): Promise<number> {
  const [{ id }] = await sql`
    insert into glossa.segments (repository_id, first_sequence, last_sequence, as_of, published_in, head)
    values (${job.repositoryId}, ${segment.firstSequence}, ${segment.lastSequence}, ${job.asOf}, 0, ${encodeHead(segment)})
    returning id`;
  if (!isInline(segment.head)) await writePages(sql, Number(id), segment.body);
  return Number(id);
}

/**
 * Replaces segments by those that `produce` yields, in one transaction. Its row locks on the sources keep
 * every other gateway from doing the same work, and vanish with a gateway that dies. Writers wait only for the
 * last step. Returns false if another gateway has the sources or has already replaced them.
 */
export function replaceSegments(
  client: Sql,
  job: Replacement,
  produce: () => AsyncIterable<NewSegment>,
  onWritten: (id: number, segment: Segment) => void,
): Promise<boolean> {
  const { repositoryId, sources, asOf } = job;
  const retired = sources.map(({ id }) => id);
  return client.begin(async (sql) => {
    const claimed = await sql`
      select id from glossa.segments where id = any(${retired}::bigint[]) and retired_at is null
      for update skip locked`;
    if (claimed.length < retired.length) return false;

    const published: number[] = [];
    for await (const segment of produce()) {
      published.push(await insertUnpublished(sql, job, segment));
      onWritten(published[published.length - 1], segment);
    }
    await sql.batch([
      sql`update glossa.segments set retired_at = clock_timestamp() where id = any(${retired}::bigint[])`,
      sql`
        delete from glossa.deletions where repository_id = ${repositoryId} and generation <= ${asOf}
          and sequence between ${sources[0].firstSequence} and ${sources[sources.length - 1].lastSequence}`,
      raiseGeneration(sql, repositoryId),
      sql`
        update glossa.segments
        set published_in = (select generation from glossa.manifests where repository_id = ${repositoryId})
        where id = any(${published}::bigint[])`,
    ]);
    return true;
  });
}
