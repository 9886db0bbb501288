import { eq, sql } from 'drizzle-orm';
import type { Orm, Transaction } from '../db/connect.js';
import * as tables from '../db/tables/catalog.js';
import type { Catalog, Repository, SavedAnalyzer } from './model.js';

/** The id of a repository that is not stored yet. */
export const UNSAVED = 0;

/** A catalog being changed. Entries are replaced, never changed in place. */
export interface Draft {
  repositories: Map<string, Repository>;
  analyzers: Map<string, SavedAnalyzer>;
}

const byName = <Item extends { name: string }>(items: Item[]) => new Map(items.map((item) => [item.name, item]));

async function readEntries(transaction: Transaction): Promise<Draft> {
  const repositories = await transaction.select().from(tables.repositories);
  const analyzers = await transaction.select().from(tables.analyzers);
  return {
    repositories: byName(
      repositories.map(({ id, name, definition }) => ({
        id,
        name,
        ...(definition as Omit<Repository, 'id' | 'name'>),
      })),
    ),
    analyzers: byName(
      analyzers.map(({ name, definition }) => ({ name, ...(definition as Omit<SavedAnalyzer, 'name'>) })),
    ),
  };
}

function readCatalog(orm: Orm): Promise<Catalog> {
  return orm.transaction(
    async (transaction) => {
      const [{ version }] = await transaction.select().from(tables.catalog);
      return { version, ...(await readEntries(transaction)) };
    },
    { isolationLevel: 'repeatable read', accessMode: 'read only' },
  );
}

async function writeRepositories(transaction: Transaction, before: Catalog['repositories'], draft: Draft) {
  const table = tables.repositories;
  for (const { id, name } of before.values()) {
    if (!draft.repositories.has(name)) await transaction.delete(table).where(eq(table.id, id));
  }
  for (const repository of draft.repositories.values()) {
    if (repository === before.get(repository.name)) continue;
    const { id, name, ...definition } = repository;
    if (id === UNSAVED) {
      const [row] = await transaction.insert(table).values({ name, definition }).returning({ id: table.id });
      draft.repositories.set(name, { ...repository, id: row.id });
    } else {
      await transaction.update(table).set({ definition }).where(eq(table.id, id));
    }
  }
}

async function writeAnalyzers(transaction: Transaction, before: Catalog['analyzers'], draft: Draft) {
  const table = tables.analyzers;
  for (const name of before.keys()) {
    if (!draft.analyzers.has(name)) await transaction.delete(table).where(eq(table.name, name));
  }
  for (const analyzer of draft.analyzers.values()) {
    if (analyzer === before.get(analyzer.name)) continue;
    const { name, ...definition } = analyzer;
    await transaction
      .insert(table)
      .values({ name, definition })
      .onConflictDoUpdate({ target: table.name, set: { definition } });
  }
}

/** Keeps the whole catalog in memory, and reads it again when the version in Postgres has moved on. */
export class CatalogStore {
  #cached: Catalog;
  #reading: Promise<void> | undefined;

  private constructor(
    private readonly orm: Orm,
    catalog: Catalog,
  ) {
    this.#cached = catalog;
  }

  static async open(orm: Orm): Promise<CatalogStore> {
    return new CatalogStore(orm, await readCatalog(orm));
  }

  /** The newest that this gateway has seen. Another gateway may have changed it since. */
  get cached(): Catalog {
    return this.#cached;
  }

  /** For a version that was read from Postgres. Costs no query unless it is new. */
  atLeast(version: number): Catalog | Promise<Catalog> {
    return this.#cached.version >= version ? this.#cached : this.#catchUp(version);
  }

  async current(): Promise<Catalog> {
    const [{ version }] = await this.orm.$client`select version from glossa.catalog`;
    return this.atLeast(version);
  }

  /** Changes run one at a time across all gateways, each on the result of the last. If `edit` throws, nothing changes. */
  async change(edit: (draft: Draft) => void): Promise<Catalog> {
    const changed = await this.orm.transaction(async (transaction) => {
      const [{ version }] = await transaction.update(tables.catalog).set({ version: sql`version + 1` }).returning();
      const before = this.#cached.version === version - 1 ? this.#cached : await readEntries(transaction);
      const draft = { repositories: new Map(before.repositories), analyzers: new Map(before.analyzers) };
      edit(draft);
      await writeRepositories(transaction, before.repositories, draft);
      await writeAnalyzers(transaction, before.analyzers, draft);
      return { version, ...draft };
    });
    this.#keep(changed);
    return changed;
  }

  async #catchUp(version: number): Promise<Catalog> {
    // A reading that is under way may have begun before the change.
    await this.#reading;
    if (this.#cached.version < version) {
      this.#reading ??= readCatalog(this.orm)
        .then((catalog) => this.#keep(catalog))
        .finally(() => {
          this.#reading = undefined;
        });
      await this.#reading;
    }
    return this.#cached;
  }

  #keep(catalog: Catalog): void {
    if (catalog.version > this.#cached.version) this.#cached = catalog;
  }
}
