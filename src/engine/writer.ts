import type { TransactionSql } from 'postgres';
import { hasRole, type Viewer, writableRepository } from '../catalog/access.js';
import type { Repository } from '../catalog/model.js';
import type { StoredDocument } from '../documents/document.js';
import { GlossaError } from '../errors.js';
import { isInline } from '../index/codec/segment-info.js';
import {
  commitDeletions,
  commitDocuments,
  commitSelectedDeletions,
  excludingWriters,
  type Target,
} from '../index/store/commit.js';
import { isUnmetExpectation } from '../index/store/expect.js';
import { type Client, inTransaction, limitSilence, withSpareConnection } from '../index/store/transaction.js';
import type { IndexPlan } from '../index/write/index-plan.js';
import { type DocumentInput, validateBatch } from '../index/write/validate.js';
import { checkLimit } from '../limits.js';
import type { Filter } from '../search/rewrite/filters.js';
import type { Scope } from '../search/scope.js';
import type { Budget } from '../util/budget.js';
import { Slots } from '../util/slots.js';
import { Turns } from '../util/turns.js';
import type { Analysis } from './batch-builder.js';
import { passing, sequencesIn } from './matching.js';
import { applyPatches, type DocumentPatch } from './patches.js';
import type { SearchIndex } from './search-index.js';

/** The first attempt goes by the cache, and the second by a fresh catalog. More are for swaps and failovers in between. */
const MOST_ATTEMPTS = 20;

/** Postgres waits this long for a write that keeps the others waiting, and twice the time of its earlier attempts. */
const SILENCE_SECONDS = 30;

/** A staged write has nothing left to work out, so a gateway that is silent in the middle of it has stalled. */
const STAGED_SILENCE_SECONDS = 10;

/** Looking for a merge costs two queries, so small writes share one look. */
const SMALL_WRITES_PER_LOOK = 24;

/** A batch that has been validated, and whose analysis has begun. */
interface Prepared extends Analysis {
  plan: IndexPlan;
  documents: StoredDocument[];
}

/** Runs a commit once it is its turn. */
type Committer = <T>(commit: (sql: Client) => Promise<T>) => Promise<T>;

/** Documents that have been analyzed, and wait for their commit. */
export interface Staged {
  /** Why each of the others was refused, by its id. */
  refusals: Map<string, string>;
  /** One transaction does what `first` does, deletes, and stores. A swap fails it, and nothing is retried. */
  commit(deletions: string[], first: (sql: TransactionSql) => Promise<void>): Promise<void>;
}

/** Adds, replaces, patches and deletes documents. */
export class Writer {
  /** Commits to one repository exclude each other anyway. Waiting here leaves the connections to searches. */
  readonly #turns = new Turns<number>();
  /** For the writes that hold a connection while they read through another. */
  readonly #exclusive: Slots;
  #smallWrites = 0;

  constructor(
    private readonly index: SearchIndex,
    private readonly lookForMerges: () => void,
  ) {
    this.#exclusive = new Slots(Math.max(1, Math.floor(index.sql.options.max / 4)));
  }

  #prepare(plan: IndexPlan, documents: StoredDocument[], lenient: boolean): Prepared {
    return { plan, documents, ...this.index.batches.start(plan, documents, lenient) };
  }

  #inTurn({ repository }: Target): Committer {
    return (commit) => this.#turns.take(repository.id, () => commit(this.index.sql));
  }

  async #commit(prepared: Prepared, target: Target, committer: Committer, basis?: number[]): Promise<void> {
    const { plan, documents, segment: building, overlaps } = prepared;
    const { index } = this;
    const { id } = plan.repository;
    const ready = overlaps ? building : await building;
    const forOldRelease = index.catalog.cached.hasOldRelease;
    const write = { ...target, documents, builder: index.builder(plan), forOldRelease, basis };
    const committing = committer((sql) => commitDocuments(sql, write, ready));
    const [segment, commit] = await Promise.all([building, committing]);
    index.snapshots.noteCommit(id, commit, segment);
    if (!isInline(segment.info) || ++this.#smallWrites % SMALL_WRITES_PER_LOOK === 0) this.lookForMerges();
  }

  /**
   * Asking for the catalog would double the cost of a small write, so a write goes by the cached one and its commit
   * checks that. If it was outdated, the write is tried again. Settings that change even later do not stop it: its
   * segment is then rebuilt like any other.
   */
  async #attempt<T>(name: string, viewer: Viewer, write: (plan: IndexPlan, target: Target) => Promise<T>): Promise<T> {
    const { index } = this;
    let catalog = index.catalog.cached;
    for (let attempt = 1; attempt <= MOST_ATTEMPTS; attempt++) {
      const catalogStamp = attempt === 1 ? catalog.stamp : undefined;
      try {
        const repository = writableRepository(viewer, catalog, name);
        return await write(index.plan(catalog, repository), { repository, catalogStamp });
      } catch (error) {
        // A refusal by the cached catalog counts only once that is known to be today's.
        const isDoubtful = error instanceof GlossaError && attempt === 1;
        if (!isDoubtful && !isUnmetExpectation(error)) throw error;
        catalog = await index.catalog.current();
        if (isDoubtful && catalog.stamp === catalogStamp) throw error;
      }
    }
    throw new GlossaError('UNAVAILABLE', 'The database kept changing under this write. Nothing was written.');
  }

  /**
   * For a write that goes by what it has read, and whose commit checks that this still holds. Its first attempt is in
   * no one's way. Later ones keep the other writers waiting, as a busy repository would otherwise never let it through.
   */
  #readThenWrite<T>(
    name: string,
    viewer: Viewer,
    write: (plan: IndexPlan, target: Target, committer: Committer, isRepeated: boolean) => Promise<T>,
  ): Promise<T> {
    const { sql } = this.index;
    let started: number | undefined;
    return this.#attempt(name, viewer, (plan, target) => {
      if (started === undefined) {
        started = performance.now();
        return write(plan, target, this.#inTurn(target), false);
      }
      const silence = SILENCE_SECONDS + 2 * Math.ceil((performance.now() - started) / 1000);
      const alone = () =>
        excludingWriters(sql, target, silence, (held) => write(plan, target, (commit) => commit(held), true));
      return this.#exclusive.take(() => withSpareConnection(sql, () => this.#turns.take(target.repository.id, alone)));
    });
  }

  upsert(name: string, viewer: Viewer, inputs: DocumentInput[], lenient: boolean): Promise<number> {
    // Like a deletion of nothing, it only finds out whether the viewer may write there.
    if (inputs.length === 0) return this.delete(name, viewer, []);
    let prepared: Prepared | undefined;
    return this.#attempt(name, viewer, async (plan, target) => {
      // The analysis still holds if the change was to another repository, or if the database lost the analyzers' records.
      if (prepared?.plan === plan) await this.index.analyses.save((await prepared.segment).analyses);
      else {
        const leniency = { values: lenient, limits: lenient && hasRole(viewer, 'ADMIN') };
        const documents = await validateBatch(plan.repository, inputs, this.index.limits, leniency);
        prepared = this.#prepare(plan, documents, lenient);
      }
      await this.#commit(prepared, target, this.#inTurn(target));
      return prepared.documents.length;
    });
  }

  /** For a follower of a table, which orders its commits itself, and whose bad rows must not hold up the good. */
  async stage(repository: Repository, inputs: DocumentInput[]): Promise<Staged> {
    const { index } = this;
    const target = { repository };
    const plan = index.plan(index.catalog.cached, repository);
    const refusals = new Map<string, string>();
    const refuse = (id: string, { message }: GlossaError) => refusals.set(id, message);
    let documents: StoredDocument[] = [];
    for (let from = 0; from < inputs.length; from += index.limits.batchSize) {
      const batch = inputs.slice(from, from + index.limits.batchSize);
      const strictly = { values: false, limits: false };
      documents.push(...(await validateBatch(plan.repository, batch, index.limits, strictly, refuse)));
    }
    let prepared: Prepared | undefined;
    while (!prepared && documents.length > 0) {
      const attempt = { ...this.#prepare(plan, documents, false), overlaps: false };
      try {
        await attempt.segment;
        prepared = attempt;
      } catch (error) {
        const refused = error instanceof GlossaError && documents.find(({ id }) => id === error.details.document);
        if (!refused) throw error;
        refuse(refused.id, error);
        documents = documents.filter((document) => document !== refused);
      }
    }
    const commit: Staged['commit'] = async (deletions, first) => {
      const committer: Committer = (store) =>
        this.#inTurn(target)((pool) =>
          inTransaction(pool, async (sql) => {
            await limitSilence(sql, STAGED_SILENCE_SECONDS);
            await first(sql);
            await commitDeletions(sql, target, deletions);
            return store(sql);
          }),
        );
      if (!prepared) return committer(async () => {});
      const { analyses } = await prepared.segment;
      await this.#commit(prepared, target, committer).catch(async (error) => {
        // The database may have lost the analyzers' records, which the next attempt needs.
        if (isUnmetExpectation(error)) await index.analyses.save(analyses);
        throw error;
      });
    };
    return { refusals, commit };
  }

  update(name: string, viewer: Viewer, patches: DocumentPatch[], budget: Budget): Promise<number> {
    if (patches.length === 0) return this.delete(name, viewer, []);
    return this.#readThenWrite(name, viewer, async (plan, target, committer, isRepeated) => {
      const { documents, basis } = await applyPatches(this.index, plan.repository, patches, budget);
      const prepared = this.#prepare(plan, documents, false);
      // The earlier attempt may have failed because the database lost the analyzers' records.
      if (isRepeated) await this.index.analyses.save((await prepared.segment).analyses);
      await this.#commit(prepared, target, committer, basis);
      return documents.length;
    });
  }

  async delete(name: string, viewer: Viewer, ids: string[]): Promise<number> {
    return this.#attempt(name, viewer, (_plan, target) => {
      checkLimit(this.index.limits, 'batchSize', ids.length);
      return this.#inTurn(target)((sql) => commitDeletions(sql, target, ids));
    });
  }

  /** `open` gives the repository as of now. */
  deleteWhere(name: string, viewer: Viewer, filter: Filter, open: () => Promise<Scope>): Promise<number> {
    return this.#readThenWrite(name, viewer, async (_plan, target, committer) => {
      const matches = await passing(await open(), filter);
      if (matches.size === 0) return 0;
      const { revision, segments } = matches;
      const { lastSequence } = segments[segments.length - 1].reader;
      const selection = { revision, lastSequence, sequences: sequencesIn(matches) };
      return committer((sql) => commitSelectedDeletions(sql, target, selection));
    });
  }
}
