import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { DATA } from './corpora/corpus.js';
import { Glossa } from './engines/glossa.js';
import { Lucene, MiniSearch } from './engines/http-peer.js';
import { Postgres } from './engines/postgres.js';
import { load } from './phases/loading.js';
import { mixed } from './phases/mixed.js';
import { cold, findings, firstUses, smallCache, throughput, warm, warmUp } from './phases/searching.js';
import { busy, singleWrites } from './phases/writing.js';
import { loadQueries } from './queries.js';

export const ENGINES = { glossa: Glossa, postgres: Postgres, lucene: Lucene, minisearch: MiniSearch };
const IN_POSTGRES = ['glossa', 'postgres'];
/** These have a process that can restart, an analyzer for each language, and a detector. */
export const SEARCH_SERVERS = ['glossa', 'lucene'];
export const PHASES = [
  'load',
  'undeclared',
  'first',
  'cold',
  'warm',
  'throughput',
  'compare',
  'mixed',
  'writes',
  'busy',
  'cache',
];

const among = (engines, keys) => engines.filter(({ key }) => keys.includes(key));

/**
 * Runs the chosen phases on one corpus. Gives `{name, size, bytes, failures, engines: {key: {label, phase: figures}}}`.
 * A phase that fails after the load is listed in `failures`, and the others still run.
 */
export async function measure(corpus, options, databases) {
  const { name } = corpus;
  const run = { corpus, options, queries: options.kinds.length > 0 ? loadQueries(name, options.kinds) : {} };
  const wanted = (phase) => options.phases.includes(phase);
  const isLoading = wanted('load') || wanted('undeclared');
  const results = {};
  const failures = [];
  const opened = [];

  /** `role` tells a second process of an engine, with data of its own, from the first. */
  async function open(key, own, role) {
    const label = role ? `${key}_${role}` : key;
    const folder = join(DATA, name, label);
    mkdirSync(folder, { recursive: true });
    const databaseUrl = IN_POSTGRES.includes(key) && (await databases.open(`${name}_${label}`, isLoading));
    const engine = new ENGINES[key]({ corpus: own, options, folder, databaseUrl });
    opened.push(Object.assign(engine, { key, role, corpus: own }));
    await engine.start();
    results[key] ??= { label: engine.label };
    return engine;
  }

  async function record(phase, chosen, action) {
    if (chosen.length === 0) return;
    const start = performance.now();
    process.stderr.write(`${name}: ${phase} (${chosen.map(({ key }) => key).join(', ')})`);
    const figures = await action(run, chosen);
    for (const [index, { key, role }] of chosen.entries()) results[key][role ?? phase] = figures[index];
    process.stderr.write(` ${((performance.now() - start) / 1000).toFixed(1)} s\n`);
  }

  async function together(phase, chosen, action) {
    try {
      await record(phase, chosen, action);
    } catch (error) {
      console.error('', error);
      failures.push(`${phase}: ${error.message}`);
      for (const engine of chosen) engine.process?.resume();
    }
  }

  async function apart(phase, chosen, action) {
    for (const engine of chosen) await together(phase, [engine], async () => [await action(run, engine)]);
  }

  async function loadAll(engines) {
    const loading = [];
    for (const engine of engines) if (isLoading || (await engine.size(name)) !== corpus.size) loading.push(engine);
    const detecting = wanted('undeclared') ? among(engines, SEARCH_SERVERS) : [];
    const undeclared = detecting.length > 0 ? corpus.undeclared() : undefined;
    for (const { key } of detecting) loading.push(await open(key, undeclared, 'undeclared'));
    await record('load', loading, load);
    for (const engine of loading) if (engine.role) await engine.stop();
    for (const engine of engines) results[engine.key].storage = await engine.storage(name);
    await databases.checkpoint();
  }

  try {
    const engines = [];
    for (const key of options.engines) engines.push(await open(key, corpus));
    await loadAll(engines);
    const searching = among(engines, options.searching);
    const durable = searching.filter((engine) => engine.durable);
    if (wanted('first')) await together('first', among(engines, SEARCH_SERVERS), firstUses);
    if (wanted('cold')) await apart('cold', durable, cold);
    if (['warm', 'throughput', 'busy'].some(wanted)) await together('warmUp', searching, warmUp);
    if (wanted('warm')) await together('warm', searching, warm);
    if (wanted('throughput')) await together('throughput', searching, throughput);
    if (wanted('compare')) await apart('findings', searching, findings);
    if (wanted('mixed')) await together('mixed', among(engines, SEARCH_SERVERS), mixed);
    if (wanted('writes')) await together('writes', among(engines, IN_POSTGRES), singleWrites);
    if (wanted('busy')) await apart('busy', durable, busy);
    if (wanted('cache')) await apart('cache', among(engines, ['glossa']), smallCache);
    for (const engine of engines) results[engine.key].memory = engine.process?.peakMemory();
  } finally {
    await Promise.all(opened.map((engine) => engine.stop()));
  }
  return { name, size: corpus.size, bytes: corpus.bytes, failures, engines: results };
}
