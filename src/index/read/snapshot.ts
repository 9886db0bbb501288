import { after, type Eventually, each } from '../../util/eventually.js';
import { firstWhere, indexOf } from '../../util/sorted.js';
import type { NormTotals } from '../codec/norms.js';
import { type Lane, type StreamName, uniteLanes } from '../codec/streams.js';
import type { Revision } from '../store/manifest.js';
import type { SegmentView } from './segment-view.js';
import type { StreamReader } from './stream-reader.js';

/**
 * Snapshots that came from one another share this object, and a sequence number means the same in all of them. A new
 * lineage begins where the database has gone back in time.
 */
export interface Lineage {
  repositoryId: number;
  /** The repository's name. Undefined if it had been deleted. */
  name: string | undefined;
}

/** A repository's index as of one revision. */
export class Snapshot {
  readonly size: number;
  readonly #readers = new Map<string, (StreamReader | undefined)[]>();
  readonly #totals = new Map<string, NormTotals>();
  #lanes: Lane[] | undefined;

  constructor(
    readonly lineage: Lineage,
    readonly revision: Revision,
    /** In the order of their sequence numbers. */
    readonly segments: SegmentView[],
  ) {
    this.size = segments.reduce((size, segment) => size + segment.size, 0);
  }

  get repositoryId(): number {
    return this.lineage.repositoryId;
  }

  /** The same revision, with only some of its segments or documents. */
  withSegments(segments: SegmentView[]): Snapshot {
    return new Snapshot(this.lineage, this.revision, segments);
  }

  /** Where the document with a sequence number lies, even if it is deleted or hidden. */
  async locate(sequence: number): Promise<{ segment: SegmentView; document: number } | undefined> {
    const { segments } = this;
    const segment = segments.at(
      firstWhere(0, segments.length, (index) => segments[index].reader.lastSequence >= sequence),
    );
    if (!segment) return undefined;
    const document = indexOf(await segment.reader.sequences(), sequence - segment.reader.firstSequence);
    return document < 0 ? undefined : { segment, document };
  }

  get lanes(): Lane[] {
    this.#lanes ??= uniteLanes(this.segments.flatMap(({ reader }) => reader.info.lanes));
    return this.#lanes;
  }

  /** An element for each segment: undefined where it lacks the stream, or has no visible document. */
  readers(name: StreamName): readonly (StreamReader | undefined)[] {
    let readers = this.#readers.get(name);
    if (!readers) {
      readers = this.segments.map(({ size, reader }) => (size > 0 ? reader.stream(name) : undefined));
      this.#readers.set(name, readers);
    }
    return readers;
  }

  /** Of the visible documents only, so that no merge changes a score. */
  totals(name: StreamName): Eventually<NormTotals> {
    const known = this.#totals.get(name);
    if (known) return known;
    const parts = each(this.segments, (segment) => {
      const stream = segment.reader.stream(name);
      return stream && segment.totals(stream);
    });
    return after(parts, (totals) => {
      const sum = { documents: 0, totalLength: 0 };
      for (const part of totals) {
        sum.documents += part?.documents ?? 0;
        sum.totalLength += part?.totalLength ?? 0;
      }
      this.#totals.set(name, sum);
      return sum;
    });
  }
}
