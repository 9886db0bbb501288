import type { Sql, TransactionSql } from 'postgres';
import { escapeText } from '../../db/escape-text.js';

export interface Versions {
  catalog: number;
  /** Of the named repositories that exist, by id. */
  generations: Map<number, number>;
}

/** The one query of a warm search. */
export async function readVersions(sql: Sql, names: readonly string[]): Promise<Versions> {
  const storable = names.map(escapeText);
  const isNamed = storable.length === 1 ? sql`name = ${storable[0]}` : sql`name = any(${storable}::text[])`;
  const rows = await sql`
    select catalog.version, repository.id, manifest.generation
    from glossa.catalog
    left join glossa.repositories repository on ${isNamed}
    left join glossa.manifests manifest on manifest.repository_id = repository.id`.values();
  return {
    catalog: Number(rows[0][0]),
    generations: new Map(rows.map(([, id, generation]) => [id, Number(generation)])),
  };
}

/** The generation of every repository that has been written to, deleted ones included. */
export async function readGenerations(sql: Sql): Promise<Map<number, number>> {
  const rows = await sql`select repository_id, generation from glossa.manifests`.values();
  return new Map(rows.map(([id, generation]) => [id, Number(generation)]));
}

export interface SegmentRecord {
  id: number;
  firstSequence: number;
  lastSequence: number;
  /** In base 64. Only for a segment published after the generation that the reader knows. */
  head: string | null;
}

export interface ManifestChanges {
  generation: number;
  /** How many the segments must show. */
  documents: number;
  /** All that are live, in the order of their sequence numbers. */
  segments: SegmentRecord[];
  /** Sequence numbers, ascending: all that the reader lacks, for its old segments and for the new ones. */
  deletions: number[];
}

/** One statement, so that all parts are of one generation. */
export async function readChanges(
  sql: Sql | TransactionSql,
  repositoryId: number,
  known: number,
): Promise<ManifestChanges> {
  const [[generation, documents, segments, deletions]] = await sql`
    with live as (
      select id, first_sequence, last_sequence, as_of, published_in, head from glossa.segments
      where repository_id = ${repositoryId} and retired_at is null
    )
    select
      (select generation from glossa.manifests where repository_id = ${repositoryId}),
      (select documents from glossa.manifests where repository_id = ${repositoryId}),
      (select json_agg(json_build_object(
          'id', id, 'firstSequence', first_sequence, 'lastSequence', last_sequence,
          'head', case when published_in > ${known} then encode(head, 'base64') end
        ) order by first_sequence) from live),
      (select json_agg(sequence order by sequence) from glossa.deletions
        where repository_id = ${repositoryId}
          and generation > least(${known}, (select min(as_of) from live where published_in > ${known})))`.values();
  return {
    generation: Number(generation),
    documents: Number(documents),
    segments: segments ?? [],
    deletions: deletions ?? [],
  };
}
