import { checkLimit } from '../limits.js';
import { isInline } from './format/head.js';
import type { IndexPlan } from './indexing/index-plan.js';
import { type DocumentInput, validateBatch } from './indexing/validate.js';
import type { SearchIndex } from './search-index.js';
import { commitDeletions, commitDocuments } from './storage/commit.js';
import { Turns } from './storage/turns.js';

/** Looking for a merge costs two queries, so small writes share one look. */
const SMALL_WRITES_PER_LOOK = 24;

export class Writer {
  /** Commits to one repository exclude each other anyway. Waiting here leaves the connections to searches. */
  readonly #turns = new Turns<number>();
  #smallWrites = 0;

  constructor(
    private readonly index: SearchIndex,
    private readonly lookForMerges: () => void,
  ) {}

  /** If the plan is outdated by the time of the commit, the segment is simply rebuilt like any other. */
  async upsert(plan: IndexPlan, inputs: DocumentInput[]): Promise<number> {
    const { sql, limits, workers, analyses } = this.index;
    const { id } = plan.repository;
    const documents = validateBatch(plan.repository, inputs, limits);
    if (documents.length === 0) return 0;
    const segment = await workers.build(plan, { documents });
    await analyses.save(segment.analyses);
    const segmentId = await this.#turns.take(id, () => commitDocuments(sql, id, documents, segment));
    this.index.noteWritten(segmentId, segment);
    if (!isInline(segment.head) || ++this.#smallWrites % SMALL_WRITES_PER_LOOK === 0) this.lookForMerges();
    return documents.length;
  }

  async delete({ repository }: IndexPlan, ids: string[]): Promise<number> {
    const { sql, limits } = this.index;
    checkLimit(limits, 'batchSize', ids.length);
    return ids.length === 0 ? 0 : this.#turns.take(repository.id, () => commitDeletions(sql, repository.id, ids));
  }
}
