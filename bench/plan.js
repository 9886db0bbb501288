// What is measured on each corpus: as much of what the flags choose as makes sense there.
import { SEARCH_SERVERS } from './measure.js';
import { kindsIn } from './queries.js';

const WITH_POSTGRES = ['glossa', 'postgres', 'lucene'];

/** What a corpus is limited to. */
const SUITED = {
  gcide: { except: ['mixed'] },
  help: {},
  // MiniSearch would need some 15 GB of heap.
  tenfold: { engines: WITH_POSTGRES, except: ['undeclared', 'mixed'] },
  shop: { engines: ['glossa'], phases: ['load', 'cold', 'warm'] },
  sets: { engines: SEARCH_SERVERS, phases: ['load', 'undeclared', 'mixed'] },
};

/** What the main targets need. Postgres only loads. */
const SHORT = {
  gcide: { engines: WITH_POSTGRES, phases: ['load', 'undeclared', 'warm', 'compare'] },
  help: { engines: WITH_POSTGRES, phases: ['load', 'undeclared', 'mixed'] },
  tenfold: { engines: SEARCH_SERVERS, phases: ['load', 'first', 'warm', 'throughput', 'compare'] },
  shop: { engines: [] },
  sets: {},
};

/** The options for one corpus, or undefined if they leave nothing to measure on it. */
export function planFor(name, options) {
  const limits = options.short ? [SUITED[name], SHORT[name]] : [SUITED[name]];
  const allowed = (list) => (item) =>
    limits.every((limit) => (limit[list]?.includes(item) ?? true) && !limit.except?.includes(item));
  const engines = options.engines.filter(allowed('engines'));
  // Two gateways cannot each have a repository of one name in one database.
  const phases = options.phases
    .filter(allowed('phases'))
    .filter((phase) => phase !== 'undeclared' || !options.databaseUrl);
  const kinds = name === 'sets' ? [] : kindsIn(name, options.kinds);
  if (engines.length === 0 || phases.length === 0 || (kinds.length === 0 && name !== 'sets')) return undefined;
  return { ...options, engines, phases, kinds, searching: options.short ? SEARCH_SERVERS : engines };
}
