import { isDeepStrictEqual } from 'node:util';
import { percentile, sum, timed } from '../timing.js';

const TURN = 25;
const FEWEST = 20;
const CLIENTS = 8;
const CHECKED = 60;
const SMALL_CACHE_MB = 32;
/** These need something that an engine may work out on first use. */
export const FIRST_KINDS = ['typo', 'sorted', 'faceted'];
const RESTARTS = 3;
const AFTER_A_RESTART = 10;

const kindsOf = (queries, engine) => Object.keys(queries).filter((kind) => !engine.lacks.includes(kind));

/**
 * Asks each kind's queries one at a time, in turns, so that drift in the machine's speed falls on all engines and
 * kinds alike. An engine stops a kind once it has spent its `seconds` on it. Gives `{kind: times}` for each engine.
 * A query may name another `collection` than the corpus.
 */
export async function inTurns({ corpus, queries }, engines, use, seconds) {
  const results = engines.map((engine) => Object.fromEntries(kindsOf(queries, engine).map((kind) => [kind, []])));
  for (let from = 0; from < Object.values(queries)[0][use].length; from += TURN) {
    for (const [index, engine] of engines.entries()) {
      for (const [kind, times] of Object.entries(results[index])) {
        let spent = sum(times);
        for (const query of queries[kind][use].slice(from, from + TURN)) {
          if (spent > seconds(engine, kind) * 1000 && times.length >= FEWEST) break;
          times.push(await timed(() => engine.search(query.collection ?? corpus.name, query)));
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

/**
 * Each kind as the very first request to a new process, and the slowest of the first ten. Gives `{kind: {start, first,
 * slowest}}` for each engine: medians of three restarts, in milliseconds. `start` is the wait until it is ready.
 */
export async function firstUses({ corpus, queries }, engines) {
  const results = engines.map(() => ({}));
  for (const kind of FIRST_KINDS.filter((wanted) => queries[wanted])) {
    const samples = engines.map(() => []);
    for (let from = 0; from < RESTARTS * AFTER_A_RESTART; from += AFTER_A_RESTART) {
      for (const [index, engine] of engines.entries()) {
        await engine.stop();
        const start = await timed(() => engine.start());
        const times = [];
        for (const query of queries[kind].cold.slice(from, from + AFTER_A_RESTART)) {
          times.push(await timed(() => engine.search(corpus.name, query)));
        }
        samples[index].push({ start, first: times[0], slowest: Math.max(...times) });
        // What it still reads or compiles would slow the next engine's start.
        engine.process.suspend();
      }
    }
    for (const [index, own] of samples.entries()) {
      const median = (key) =>
        percentile(
          own.map((sample) => sample[key]),
          50,
        );
      results[index][kind] = { start: median('start'), first: median('first'), slowest: median('slowest') };
    }
  }
  for (const engine of engines) engine.process.resume();
  return results;
}

/** Glossa and Lucene, whose compilers and caches gain the most from it, get the time to finish. */
export function warmUp(run, engines) {
  return inTurns(run, engines, 'warmUp', (engine) => run.options.seconds * engine.warmUp);
}

export function warm(run, engines) {
  // Targets rest on the p95 of `or`, which needs enough queries even where an engine is slow.
  return inTurns(run, engines, 'warm', (_, kind) => run.options.seconds * (kind === 'or' ? 10 : 1));
}

/** Several clients ask the queries until they or the time run out. */
async function fromClients({ corpus }, engine, pool, seconds) {
  const start = performance.now();
  let asked = 0;
  const client = async () => {
    while (asked < pool.length && performance.now() - start < seconds * 1000) {
      await engine.search(corpus.name, pool[asked++]);
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return { asked, seconds: (performance.now() - start) / 1000 };
}

/** Queries a second, by kind, from several clients at once. Engines take turns. */
export async function throughput(run, engines) {
  const { queries, options } = run;
  // Off the clock, this lets Glossa start its further threads and compile their code.
  for (const engine of engines) {
    const kinds = kindsOf(queries, engine);
    if (kinds.length === 0) continue;
    const all = queries[kinds[0]].warmUp.flatMap((_, index) => kinds.map((kind) => queries[kind].warmUp[index]));
    await fromClients(run, engine, all, options.seconds * engine.warmUp * 4);
  }
  const rates = engines.map(() => ({}));
  for (const [kind, { throughput: pool, warmUp: known }] of Object.entries(queries)) {
    const half = Math.floor(pool.length / 2);
    const spells = engines.map(() => []);
    for (const share of [pool.slice(0, half), pool.slice(half)]) {
      for (const [index, engine] of engines.entries()) {
        if (engine.lacks.includes(kind)) continue;
        // Opens the connections, off the clock.
        await fromClients(run, engine, known.slice(0, CLIENTS), Infinity);
        spells[index].push(await fromClients(run, engine, share, options.seconds / 4));
      }
    }
    for (const [index, own] of spells.entries()) {
      if (own.length === 0) continue;
      rates[index][kind] = sum(own.map(({ asked }) => asked)) / sum(own.map(({ seconds }) => seconds));
    }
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
