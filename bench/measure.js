import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Corpus, DATA } from './corpora/corpus.js';
import { Glossa } from './engines/glossa.js';
import { Lucene, MiniSearch } from './engines/http-peer.js';
import { Postgres } from './engines/postgres.js';
import { cold, findings, smallCache, throughput, warm, warmUp } from './phases/searching.js';
import { busy, load, singleWrites } from './phases/writing.js';
import { loadQueries } from './queries.js';

export const ENGINES = { glossa: Glossa, postgres: Postgres, lucene: Lucene, minisearch: MiniSearch };
const IN_POSTGRES = ['glossa', 'postgres'];
export const PHASES = ['load', 'cold', 'warm', 'throughput', 'compare', 'writes', 'busy', 'cache'];

/** Runs the chosen phases on one corpus. Gives `{name, size, bytes, engines: {key: {label, phase: figures}}}`. */
export async function measure(name, options, databases) {
  const corpus = new Corpus(name);
  const run = { corpus, options, queries: loadQueries(name, options.kinds) };
  const wanted = (phase) => options.phases.includes(phase);
  const results = {};
  const engines = [];

  async function together(phase, chosen, action) {
    if (chosen.length === 0) return;
    const start = performance.now();
    process.stderr.write(`${name}: ${phase} (${chosen.map(({ key }) => key).join(', ')})`);
    const figures = await action(run, chosen);
    for (const [index, { key }] of chosen.entries()) results[key][phase] = figures[index];
    process.stderr.write(` ${((performance.now() - start) / 1000).toFixed(1)} s\n`);
  }

  async function apart(phase, chosen, action) {
    for (const engine of chosen) await together(phase, [engine], async () => [await action(run, engine)]);
  }

  try {
    for (const key of options.engines) {
      // MiniSearch would need some 15 GB of heap.
      if (key === 'minisearch' && name === 'tenfold') continue;
      const folder = join(DATA, name, key);
      mkdirSync(folder, { recursive: true });
      const databaseUrl = IN_POSTGRES.includes(key) && (await databases.open(`${name}_${key}`, wanted('load')));
      const engine = Object.assign(new ENGINES[key]({ corpus, options, folder, databaseUrl }), { key });
      engines.push(engine);
      await engine.start();
      results[key] = { label: engine.label };
      if (wanted('load') || (await engine.size(name)) !== corpus.size) await apart('load', [engine], load);
      results[key].storage = await engine.storage(name);
      await databases.checkpoint();
    }
    const durable = engines.filter((engine) => engine.durable);
    const glossa = engines.filter(({ key }) => key === 'glossa');
    if (wanted('cold')) await apart('cold', durable, cold);
    if (['warm', 'throughput', 'busy'].some(wanted)) await together('warmUp', engines, warmUp);
    if (wanted('warm')) await together('warm', engines, warm);
    if (wanted('throughput')) await apart('throughput', engines, throughput);
    if (wanted('compare')) await apart('findings', engines, findings);
    if (wanted('writes'))
      await together(
        'writes',
        engines.filter(({ key }) => IN_POSTGRES.includes(key)),
        singleWrites,
      );
    if (wanted('busy')) await apart('busy', durable, busy);
    if (wanted('cache')) await apart('cache', glossa, smallCache);
    for (const engine of engines) results[engine.key].memory = engine.process?.peakMemory();
  } finally {
    await Promise.all(engines.map((engine) => engine.stop()));
  }
  return { name, size: corpus.size, bytes: corpus.bytes, engines: results };
}
