import { isDeepStrictEqual } from 'node:util';
import { sum, timed } from '../timing.js';

const TURN = 25;
const FEWEST = 20;
const CLIENTS = 8;
const CHECKED = 60;
const SMALL_CACHE_MB = 32;

const kindsOf = (queries, engine) => Object.keys(queries).filter((kind) => !engine.lacks.includes(kind));

/**
 * Asks each kind's queries one at a time, in turns, so that drift in the machine's speed falls on all engines and
 * kinds alike. An engine stops a kind once it has spent its `seconds` on it. Gives `{kind: times}` for each engine.
 */
async function inTurns({ corpus, queries }, engines, use, seconds) {
  const results = engines.map((engine) => Object.fromEntries(kindsOf(queries, engine).map((kind) => [kind, []])));
  for (let from = 0; from < Object.values(queries)[0][use].length; from += TURN) {
    for (const [index, engine] of engines.entries()) {
      for (const [kind, times] of Object.entries(results[index])) {
        let spent = sum(times);
        for (const query of queries[kind][use].slice(from, from + TURN)) {
          if (spent > seconds(engine, kind) * 1000 && times.length >= FEWEST) break;
          times.push(await timed(() => engine.search(corpus.name, query)));
          spent += times.at(-1);
        }
      }
    }
  }
  return results;
}

/** The first queries of a new process; for Postgres, of a new connection. The system's page cache stays warm. */
export async function cold(run, engine) {
  await engine.stop();
  await engine.start();
  const [times] = await inTurns(run, [engine], 'cold', () => run.options.seconds);
  return times;
}

/** Glossa and Lucene, whose compilers and caches gain the most from it, get the time to finish. */
export function warmUp(run, engines) {
  return inTurns(run, engines, 'warmUp', (engine) => run.options.seconds * engine.warmUp);
}

export function warm(run, engines) {
  // Targets rest on the p95 of `or`, which needs enough queries even where an engine is slow.
  return inTurns(run, engines, 'warm', (_, kind) => run.options.seconds * (kind === 'or' ? 10 : 1));
}

/** Gives the queries a second. It ends with the pool, or after that many seconds. */
async function fromSeveralClients({ corpus }, engine, pool, seconds) {
  const start = performance.now();
  let asked = 0;
  const client = async () => {
    while (asked < pool.length && performance.now() - start < seconds * 1000) {
      await engine.search(corpus.name, pool[asked++]);
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return (asked * 1000) / (performance.now() - start);
}

/** Queries a second, by kind, from several clients at once. */
export async function throughput(run, engine) {
  const { queries, options } = run;
  const kinds = kindsOf(queries, engine);
  // Off the clock, this opens the connections, and lets Glossa start its further threads and compile their code.
  const mixed = queries[kinds[0]].warmUp.flatMap((_, index) => kinds.map((kind) => queries[kind].warmUp[index]));
  await fromSeveralClients(run, engine, mixed, options.seconds * engine.warmUp * 4);
  const rates = {};
  for (const kind of kinds) {
    rates[kind] = await fromSeveralClients(run, engine, queries[kind].throughput, options.seconds / 4);
  }
  return rates;
}

async function answers({ corpus, queries, options }, engine) {
  const byKind = {};
  for (const kind of kindsOf(queries, engine)) {
    byKind[kind] = [];
    const deadline = performance.now() + options.seconds * 250;
    for (const query of queries[kind].cold.slice(0, CHECKED)) {
      const { hits, facet } = await engine.search(corpus.name, query);
      byKind[kind].push({ hits, facet, count: await engine.count(corpus.name, query) });
      if (engine.key !== 'glossa' && byKind[kind].length >= CHECKED / 4 && performance.now() > deadline) break;
    }
  }
  return byKind;
}

/** What an engine finds, for comparing with the others. Stops the run at an answer that contradicts itself. */
export async function findings(run, engine) {
  const summarize = ({ hits, facet, count }, query) => {
    const faults = {
      'a page that does not fit its count': hits.length !== Math.min(count, 10),
      'a hit without its stored text': hits.some(({ fields }) => fields.body?.length !== fields.size),
      'a facet that does not fit its count': facet?.length < 10 && sum(facet.map((value) => value.count)) !== count,
      'a hit outside its filter or order':
        query.kind === 'sorted' &&
        hits.some(
          ({ fields }, rank) =>
            fields.category !== query.category || fields.size < (hits[rank + 1]?.fields.size ?? query.minSize),
        ),
    };
    const fault = Object.keys(faults).find((name) => faults[name]);
    if (fault) throw new Error(`${engine.label} gave ${fault} for ${JSON.stringify(query)}`);
    return { ids: hits.map((hit) => hit.id), count };
  };
  return Object.fromEntries(
    Object.entries(await answers(run, engine)).map(([kind, list]) => [
      kind,
      list.map((answer, index) => summarize(answer, run.queries[kind].cold[index])),
    ]),
  );
}

/** Asks Glossa the same queries with its default cache and a small one: hits, scores, facets and counts must agree. */
export async function smallCache(run, glossa) {
  const expected = Object.values(await answers(run, glossa)).flat();
  await glossa.stop();
  await glossa.start({ GLOSSA_CACHE_MB: SMALL_CACHE_MB });
  const actual = Object.values(await answers(run, glossa)).flat();
  const [times] = await inTurns(run, [glossa], 'warm', () => run.options.seconds / 4);
  await glossa.stop();
  await glossa.start();
  const same = actual.filter((answer, index) => isDeepStrictEqual(answer, expected[index])).length;
  return { same, asked: expected.length, times };
}
