import DataLoader from 'dataloader';
import type { PendingQuery, Sql, TransactionSql } from 'postgres';
import { DamagedSegment, seal, unseal } from '../codec/segment-info.js';
import { PAGE_BYTES } from '../codec/span.js';
import { type Cell, copyRows } from './copy.js';
import { vanishedSegment, withStamps } from './guarded-reads.js';
import { readPatiently } from './patience.js';
import type { SegmentIdentity } from './segment-rows.js';

export { PAGE_BYTES };
export const PAGES_PER_SEGMENT = 2 ** 20;

export function pageCount(bytes: number): number {
  return Math.ceil(bytes / PAGE_BYTES);
}

export function pageOf(body: Uint8Array, page: number): Uint8Array {
  return body.subarray(page * PAGE_BYTES, (page + 1) * PAGE_BYTES);
}

/** A page's checksum is seeded with its id, so that the right bytes in the wrong row fail it. */
const placeOf = (pageId: number): number => pageId % 2 ** 32;

export function writePages(sql: TransactionSql, segmentId: number, body: Uint8Array, firstPage = 0): Promise<void> {
  function* rows(): Generator<Cell[]> {
    // A row is copied before the next is asked for, so one buffer serves them all.
    const room = Buffer.allocUnsafe(4 + PAGE_BYTES);
    for (let page = 0; page < pageCount(body.length); page++) {
      const id = segmentId * PAGES_PER_SEGMENT + firstPage + page;
      yield [BigInt(id), seal(pageOf(body, page), placeOf(id), room)];
    }
  }
  return copyRows(sql`copy glossa.segment_pages (id, data) from stdin (format binary)`, rows());
}

export async function deletePages(sql: Sql | TransactionSql, segmentId: number): Promise<void> {
  const first = segmentId * PAGES_PER_SEGMENT;
  await sql`delete from glossa.segment_pages where id >= ${first} and id < ${first + PAGES_PER_SEGMENT}`;
}

function selectPages(sql: Sql, ids: number[]): PendingQuery<{ id: string; data: Buffer }[]> {
  return sql`select id, data from glossa.segment_pages where id = any(${ids}::bigint[])`;
}

/** Reads from the primary, with no second try. A page that fails its checksum is null, and a missing one has no entry. */
export async function inspectPages(sql: Sql, ids: number[]): Promise<Map<number, Uint8Array | null>> {
  const rows = await selectPages(sql, ids);
  return new Map(rows.map(({ id, data }) => [Number(id), unseal(data, placeOf(Number(id))) ?? null]));
}

interface WantedPage {
  segment: SegmentIdentity;
  page: number;
}

const idOf = ({ segment, page }: WantedPage): number => segment.id * PAGES_PER_SEGMENT + page;

/** Gives each page's bytes or what is wrong with it, and undefined where the segment is there but the page is not. */
async function readPages(sql: Sql, wanted: WantedPage[]): Promise<(Uint8Array | Error | undefined)[]> {
  const segmentIds = [...new Set(wanted.map(({ segment }) => segment.id))];
  const [rows, stamps] = await withStamps(sql, segmentIds, selectPages(sql, wanted.map(idOf)));
  const found = new Map(rows.map(({ id, data }) => [Number(id), data]));
  return wanted.map((each) => {
    if (!stamps.has(each.segment.stamp)) return vanishedSegment(each.segment);
    const sealed = found.get(idOf(each));
    if (!sealed) return undefined;
    return (
      unseal(sealed, placeOf(idOf(each))) ?? new DamagedSegment(each.segment.id, `page ${each.page} fails its checksum`)
    );
  });
}

/** Reads segments' pages, all that are asked for at one time in one round trip, and checks each. */
export class PageStore {
  readonly #loader = new DataLoader((wanted: readonly WantedPage[]) => this.#load(wanted), {
    cache: false,
    maxBatchSize: 256,
  });
  /** After a failure the replica is left alone for a while, so that no search waits for it twice. */
  #replicaRestsUntil = 0;

  constructor(
    private readonly sql: Sql,
    private readonly replica?: Sql,
  ) {}

  read(segment: SegmentIdentity, page: number): Promise<Uint8Array> {
    return this.#loader.load({ segment, page });
  }

  /** A replica may lag, or still follow a primary that has been replaced. The primary is asked for what it gets wrong. */
  async #readFromReplica(replica: Sql, wanted: WantedPage[]): Promise<(Uint8Array | undefined)[]> {
    try {
      return (await readPages(replica, wanted)).map((page) => (page instanceof Error ? undefined : page));
    } catch {
      this.#replicaRestsUntil = Date.now() + 10_000;
      return [];
    }
  }

  async #load(wanted: readonly WantedPage[]): Promise<(Uint8Array | Error)[]> {
    const replica = Date.now() < this.#replicaRestsUntil ? undefined : this.replica;
    const read = async (places: readonly number[], attempt: number) => {
      const missing = places.map((place) => wanted[place]);
      const pages = await (replica && attempt === 0
        ? this.#readFromReplica(replica, missing)
        : readPages(this.sql, missing));
      return pages.flatMap((page, at): [number, Uint8Array | Error][] => (page ? [[places[at], page]] : []));
    };
    const found = await readPatiently([...wanted.keys()], read, replica ? 2 : 1);
    return wanted.map(
      ({ segment, page }, place) => found.get(place) ?? new DamagedSegment(segment.id, `page ${page} is missing`),
    );
  }
}
