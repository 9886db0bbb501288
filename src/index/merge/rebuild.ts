// The two ways to make new segments for old: from their postings, and from the stored documents.
import type { Sql, TransactionSql } from 'postgres';
import type { StoredDocument } from '../../documents/document.js';
import { sumCounts } from '../codec/language-counts.js';
import type { Layout } from '../codec/parts.js';
import type { SegmentView } from '../read/segment-view.js';
import type { Snapshot } from '../read/snapshot.js';
import type { AnalysisRecords } from '../store/analyses.js';
import { damagedIndex } from '../store/damage.js';
import { selectDeletions } from '../store/deletions.js';
import { type DocumentVersion, selectRange, selectVersions } from '../store/documents.js';
import { claimAtOnce, type NewSegment, type Replacement } from '../store/replace.js';
import type { SequenceRange } from '../store/segment-rows.js';
import type { LanguageContext } from '../write/guess-languages.js';
import type { IndexPlan } from '../write/index-plan.js';
import type { Batch, BuiltSegment } from '../write/segment-builder.js';
import { heldInMemory } from './join-built.js';
import type { MergeRunner, MergeSource } from './merge.js';
import { MOST_DOCUMENTS } from './merge-policy.js';
import { mergeSegments } from './merge-segments.js';

const CHUNK_DOCUMENTS = 2000;
const CHUNK_LENGTH = 4 * 1024 * 1024;
/** A chunk's documents are evidence for each other's languages, so a rebuild starts with this much text. */
const LEAST_FIRST_LENGTH = 64 * 1024;
/** A rebuild holds its chunks in memory until they make a segment of this size. */
const REBUILT_BYTES = 32 * 1024 * 1024;

type Client = Sql | TransactionSql;

/** Does the heavy steps, away from the thread that answers searches. */
export interface SegmentWorkers {
  build(plan: IndexPlan, batch: Omit<Batch, 'documents'> & { documents: StoredDocument[] }): Promise<BuiltSegment>;
  merge: MergeRunner;
}

export interface Tools {
  workers: SegmentWorkers;
  analyses: Pick<AnalysisRecords, 'save'>;
}

/** The replacement of neighbouring segments of a snapshot. It gives up at once if another gateway has any of them. */
export function replacing(snapshot: Snapshot, sources: SegmentView[]): Omit<Replacement, 'builder' | 'produce'> {
  const ids = sources.map(({ reader }) => reader.id);
  return {
    repositoryId: snapshot.repositoryId,
    sources: ids,
    firstSequence: sources[0].reader.firstSequence,
    lastSequence: sources[sources.length - 1].reader.lastSequence,
    asOf: snapshot.revision,
    claim: (sql) => claimAtOnce(sql, ids),
  };
}

const join = (sources: MergeSource[], workers: SegmentWorkers, layout: Layout): Promise<NewSegment> =>
  mergeSegments(sources, (task) => workers.merge(task), layout);

export async function* merge(sources: SegmentView[], { workers }: Tools, layout: Layout): AsyncGenerator<NewSegment> {
  const kept = sources
    .filter(({ size }) => size > 0)
    .map(({ reader, live }): MergeSource => {
      const { info, firstSequence, lastSequence, body } = reader;
      return { info, firstSequence, lastSequence, live, body };
    });
  if (kept.length > 0) yield await join(kept, workers, layout);
}

/** Reads up to `count` stored documents, and returns none at the end. */
export type DocumentSource = (count: number) => Promise<DocumentVersion[]>;

/**
 * Fails unless the missing documents have been deleted. One that is only out of reach, as on a Citus worker that has
 * yet to commit, would otherwise be left out of the index for good.
 */
async function requireDeleted(sql: Client, repositoryId: number, sequences: number[]): Promise<void> {
  const range = { firstSequence: sequences[0], lastSequence: sequences[sequences.length - 1] };
  const deleted = new Set(await selectDeletions(sql, repositoryId, range));
  const lost = sequences.find((sequence) => !deleted.has(sequence));
  if (lost !== undefined) throw damagedIndex(`the document with sequence number ${lost} is not stored`);
}

/** The documents that the segments show. Some that have been deleted since may be left out. */
export function visibleDocuments(sql: Client, repositoryId: number, sources: SegmentView[]): DocumentSource {
  async function* sequences(): AsyncGenerator<number> {
    for (const { reader, live } of sources) {
      for (const [document, offset] of (await reader.sequences()).entries()) {
        if (live?.[document] !== 0) yield reader.firstSequence + offset;
      }
    }
  }
  const remaining = sequences();
  return async function read(count): Promise<DocumentVersion[]> {
    const wanted: number[] = [];
    while (wanted.length < count) {
      const next = await remaining.next();
      if (next.done) break;
      wanted.push(next.value);
    }
    if (wanted.length === 0) return [];
    const found = await selectVersions(sql, repositoryId, wanted);
    const missing = wanted.filter((sequence) => !found.has(sequence));
    if (missing.length > 0) await requireDeleted(sql, repositoryId, missing);
    if (found.size === 0) return read(count);
    const versions = wanted.flatMap((sequence) => found.get(sequence) ?? []);
    return versions.map(({ encoded, ...version }) => ({ ...version, json: encoded.toString() }));
  };
}

/** The documents that are stored in a range. A check reads these, as it cannot trust the segments. */
export function storedDocuments(sql: Client, repositoryId: number, range: SequenceRange): DocumentSource {
  let next = range.firstSequence;
  return async (count) => {
    const documents = await selectRange(sql, repositoryId, [next, range.lastSequence], count);
    next = (documents.at(-1)?.sequence ?? range.lastSequence) + 1;
    return documents;
  };
}

/** The first chunk is small, as the documents may be huge. Later ones go by the size of those before. */
export async function* inChunks(read: DocumentSource): AsyncGenerator<DocumentVersion[]> {
  for (let documents = await read(16); documents.length > 0; ) {
    yield documents;
    const meanLength = documents.reduce((length, { json }) => length + json.length, 0) / documents.length;
    documents = await read(Math.min(CHUNK_DOCUMENTS, documents.length * 8, Math.ceil(CHUNK_LENGTH / meanLength)));
  }
}

/** Joins the first chunks, as long as they are short together. */
async function* withFullStart(chunks: AsyncGenerator<DocumentVersion[]>): AsyncGenerator<DocumentVersion[]> {
  let length = 0;
  const held: DocumentVersion[] = [];
  for await (const documents of chunks) {
    held.push(...documents);
    length += documents.reduce((sum, { json }) => sum + json.length, 0);
    if (length >= LEAST_FIRST_LENGTH) yield held.splice(0);
  }
  if (held.length > 0) yield held;
}

/** Analyzes stored documents into one segment in memory. Its sequence numbers count from the first document's. */
export function buildChunk(
  workers: SegmentWorkers,
  plan: IndexPlan,
  documents: DocumentVersion[],
  languages: Pick<Batch, 'context' | 'guesses'>,
) {
  const sequences = documents.map(({ sequence }) => sequence - documents[0].sequence);
  return workers.build(plan, { documents, sequences, lenient: true, ...languages });
}

export async function* rebuild(
  plan: IndexPlan,
  read: DocumentSource,
  { workers, analyses }: Tools,
  context: LanguageContext | undefined,
  layout: Layout,
  onProgress?: (documents: number) => void,
): AsyncGenerator<NewSegment> {
  const saved = new Set<string>();
  let chunks: MergeSource[] = [];
  let counts = context?.counts ?? [];
  for await (const documents of withFullStart(inChunks(read))) {
    const { analyses: used, ...segment } = await buildChunk(workers, plan, documents, {
      context: { ...context, counts },
    });
    counts = sumCounts([...counts, ...(segment.info.languageCounts ?? [])]);
    await analyses.save([...used].filter(([fingerprint]) => !saved.has(fingerprint)));
    for (const fingerprint of used.keys()) saved.add(fingerprint);
    const range = { firstSequence: documents[0].sequence, lastSequence: documents[documents.length - 1].sequence };
    chunks.push(heldInMemory(segment, range));
    onProgress?.(documents.length);
    const held = (measure: 'bytes' | 'documents') => chunks.reduce((sum, { info }) => sum + info[measure], 0);
    if (held('bytes') > REBUILT_BYTES || held('documents') > MOST_DOCUMENTS - CHUNK_DOCUMENTS) {
      yield await join(chunks, workers, layout);
      chunks = [];
    }
  }
  if (chunks.length > 0) yield await join(chunks, workers, layout);
}
