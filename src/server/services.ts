import { CatalogEditor } from '../catalog/editor.js';
import { CatalogStore } from '../catalog/store.js';
import { TokenStore } from '../catalog/tokens.js';
import { UserStore } from '../catalog/users.js';
import type { Database } from '../db/connect.js';
import { Engine } from '../engine/engine.js';
import { DictionaryMaintenance } from '../engine/maintenance/dictionaries.js';
import type { Services } from '../graphql/context.js';
import type { AnalyzerLibrary } from '../languages/library.js';
import { Sources } from '../sources/sources.js';
import type { Logger } from './log.js';
import type { Settings } from './settings.js';

/** What the resolvers use. None of its background work is started. */
export async function createServices(
  { application, limits, plugins, cacheBytes, sourceUrl }: Omit<Settings, 'jwt' | 'adminToken'>,
  { database, library, log }: { database: Database; library: AnalyzerLibrary; log: Logger },
): Promise<{ services: Services; upkeep: DictionaryMaintenance }> {
  const { sql, replica, orm } = database;
  const { language } = application;
  const catalog = await CatalogStore.open(orm);
  const engine = new Engine({ sql, replica, catalog, library, limits, plugins, cacheBytes, language, log });
  const { index, writer, maintenance } = engine;
  const upkeep = new DictionaryMaintenance(database, library, limits, log);
  index.dictionaries.onChange = () => upkeep.wake();
  const services: Services = {
    application,
    limits,
    library,
    catalog,
    editor: new CatalogEditor(catalog, library, limits, engine, () => maintenance.wake()),
    engine,
    sources: new Sources(sourceUrl, { index, writer, log, onWrite: () => maintenance.stayAwake() }),
    dictionaries: upkeep.store,
    users: new UserStore(orm),
    tokens: new TokenStore(orm),
  };
  return { services, upkeep };
}
