import { GlossaError, wordedError } from '../errors.js';
import type { AnalyzerLibrary } from '../languages/library.js';
import { fieldAnalyzer } from './analyzer-choice.js';
import { lineage } from './analyzers.js';
import type { Catalog, Repository } from './model.js';
import { sortedByName } from './names.js';

export const ROLES = ['READER', 'EDITOR', 'ADMIN'] as const;
export type Role = (typeof ROLES)[number];

export interface User {
  id: string;
  name: string;
  role: Role;
  locale: string | null;
}

export interface Scope {
  /** The only repositories that may be used, by name. Null for all. */
  repositories: readonly string[] | null;
  /** The Filter input as JSON. It binds everything that reveals content. Null for none. */
  filter: unknown;
}

/** Who sent a request. */
export interface Viewer extends Scope {
  /** What the token may do, which a scope makes less than its user may. Null for the anonymous user. */
  role: Role | null;
  user: User | null;
  /** Whether it reads public repositories beside those of its scope. */
  readsPublic?: boolean;
}

export const ANONYMOUS: Viewer = { role: null, user: null, repositories: null, filter: null };

export const ADMIN_TOKEN_VIEWER: Viewer = {
  role: 'ADMIN',
  user: { id: 'admin', name: 'admin', role: 'ADMIN', locale: null },
  repositories: null,
  filter: null,
};

/** A scoped token never administers, as it could make itself a wider one. A filtered one never writes past its filter. */
export function viewerOf(user: User, { repositories, filter }: Scope): Viewer {
  let { role } = user;
  if (repositories !== null && role === 'ADMIN') role = 'EDITOR';
  if (filter !== null) role = 'READER';
  return { role, user, repositories, filter };
}

export function hasRole(viewer: Viewer, role: Role): boolean {
  return viewer.role !== null && ROLES.indexOf(viewer.role) >= ROLES.indexOf(role);
}

export function requireRole(viewer: Viewer, role: Role): void {
  if (viewer.role === null) throw wordedError('UNAUTHENTICATED', 'unauthenticated');
  if (!hasRole(viewer, role)) throw wordedError('FORBIDDEN', 'forbidden');
}

export function readsEverything(viewer: Viewer): boolean {
  return viewer.role !== null && viewer.repositories === null && viewer.filter === null;
}

/** Rules and default boosts name documents and values, which a visitor or a token with a filter is not to learn of. */
export function readsCuration(viewer: Viewer, { name }: Repository): boolean {
  return viewer.role !== null && viewer.filter === null && (viewer.repositories?.includes(name) ?? true);
}

/** An admin, or the user with a token that has no scope. */
export function requireSelfOrAdmin(viewer: Viewer, userId: string): void {
  if (viewer.user?.id !== userId || !readsEverything(viewer)) requireRole(viewer, 'ADMIN');
}

function canRead(viewer: Viewer, repository: Repository): boolean {
  if (viewer.role === null) return repository.public;
  if (viewer.readsPublic && repository.public) return true;
  return viewer.repositories === null || viewer.repositories.includes(repository.name);
}

export function visibleRepository(
  viewer: Viewer,
  catalog: Pick<Catalog, 'repositories'>,
  name: string,
): Repository | undefined {
  const repository = catalog.repositories.get(name);
  return repository && canRead(viewer, repository) ? repository : undefined;
}

export function visibleRepositories(viewer: Viewer, catalog: Catalog): Repository[] {
  return sortedByName(catalog.repositories.values()).filter((repository) => canRead(viewer, repository));
}

/** One that the viewer may not read fails exactly as one that does not exist. */
export function readableRepository(viewer: Viewer, catalog: Pick<Catalog, 'repositories'>, name: string): Repository {
  const repository = visibleRepository(viewer, catalog, name);
  if (!repository) throw wordedError('NOT_FOUND', 'unknownRepository', { repository: name });
  return repository;
}

/** Of a repository that the viewer may read. */
export const canWrite = (viewer: Viewer, { source }: Repository): boolean => hasRole(viewer, 'EDITOR') && !source;

export function writableRepository(viewer: Viewer, catalog: Catalog, name: string): Repository {
  requireRole(viewer, 'EDITOR');
  const repository = readableRepository(viewer, catalog, name);
  if (canWrite(viewer, repository)) return repository;
  const message = `The repository "${name}" follows a table, so it takes no writes. Change the table, or unfollow it.`;
  throw new GlossaError('CONFLICT', message, { repository: name });
}

/** Running an analyzer gives its word lists away, so a viewer gets only those that its repositories use. */
export function visibleAnalyzers(viewer: Viewer, catalog: Catalog, library: AnalyzerLibrary): Catalog['analyzers'] {
  const { analyzers } = catalog;
  if (readsEverything(viewer) || analyzers.size === 0) return analyzers;
  const used = visibleRepositories(viewer, catalog).flatMap((repository) =>
    repository.fields
      .filter((field) => field.type === 'TEXT')
      .flatMap((field) => [
        fieldAnalyzer(analyzers, library, repository, field, null, 'INDEX').name,
        fieldAnalyzer(analyzers, library, repository, field, null, 'SEARCH').name,
      ]),
  );
  return new Map([...new Set(used)].flatMap((name) => lineage(analyzers, name)).map((saved) => [saved.name, saved]));
}
