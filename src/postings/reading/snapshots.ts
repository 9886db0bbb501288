import type { Sql } from 'postgres';
import type { Eventually } from '../eventually.js';
import { free } from '../format/free.js';
import { decodeHead } from '../format/head.js';
import { firstWhere } from '../sorted.js';
import { damagedIndex } from '../storage/damage.js';
import { readChanges, type SegmentRecord } from '../storage/manifest.js';
import { InlineBody, PagedBody, type PageSource, type SegmentBody } from './segment-body.js';
import { SegmentReader } from './segment-reader.js';
import { SegmentView } from './segment-view.js';
import { Snapshot } from './snapshot.js';

/** Keeps the newest snapshot of each repository, and moves it on by reading only what has changed. */
export class Snapshots {
  readonly #newest = new Map<number, Snapshot>();
  readonly #refreshing = new Map<number, Promise<Snapshot>>();
  /** Bodies of the segments that this gateway has written and not yet opened. */
  readonly #written;

  constructor(
    private readonly sql: Sql,
    private readonly pages: PageSource,
  ) {
    this.#written = pages.cache.table<number, Uint8Array>((body) => body.length, 'read');
  }

  get all(): Snapshot[] {
    return [...this.#newest.values()];
  }

  atLeast(repositoryId: number, generation: number): Eventually<Snapshot> {
    const known = this.#newest.get(repositoryId);
    if (known && known.generation >= generation) return known;
    // A refresh under way may have read the manifest before that generation.
    const running = this.#refreshing.get(repositoryId);
    if (running) return running.then(() => this.atLeast(repositoryId, generation));
    const refreshed = this.#refresh(repositoryId, known).finally(() => this.#refreshing.delete(repositoryId));
    this.#refreshing.set(repositoryId, refreshed);
    return refreshed;
  }

  /** Takes over the body. */
  noteWritten(segmentId: number, body: Uint8Array): void {
    if (body.length <= this.pages.cache.capacity / 4) this.#written.put(segmentId, body);
    else free(body);
  }

  forget(repositoryId: number): void {
    for (const { reader } of this.#newest.get(repositoryId)?.segments ?? []) reader.release();
    this.#newest.delete(repositoryId);
  }

  #pagedBody(segmentId: number, length: number): SegmentBody {
    const body = new PagedBody(segmentId, length, this.pages);
    const written = this.#written.take(segmentId);
    if (written) {
      body.seed(written);
      free(written);
    }
    return body;
  }

  open(record: SegmentRecord): SegmentReader {
    const { head, body: inline } = decodeHead(record.id, Buffer.from(record.head ?? '', 'base64'));
    const body = inline ? new InlineBody(inline) : this.#pagedBody(record.id, head.bytes);
    return new SegmentReader(record, head, body, this.pages.cache);
  }

  async #refresh(repositoryId: number, known: Snapshot | undefined): Promise<Snapshot> {
    const changes = await readChanges(this.sql, repositoryId, known?.generation ?? -1);
    const { generation, documents, segments, deletions } = changes;
    const retired = new Map(known?.segments.map((segment) => [segment.reader.id, segment]));
    const before = (sequence: number) => firstWhere(0, deletions.length, (index) => deletions[index] >= sequence);
    const views = await Promise.all(
      segments.map(async (record) => {
        const view = retired.get(record.id) ?? new SegmentView(this.open(record));
        retired.delete(record.id);
        return view.without(deletions.slice(before(record.firstSequence), before(record.lastSequence + 1)));
      }),
    );
    const snapshot = new Snapshot(repositoryId, generation, views);
    if (snapshot.size !== documents) throw damagedIndex(`it shows ${snapshot.size} of ${documents} documents`);
    for (const { reader } of retired.values()) reader.release();
    this.#newest.set(repositoryId, snapshot);
    return snapshot;
  }
}
