import { createHash } from 'node:crypto';
import { toJsonl } from '../corpora/corpus.js';
import { timed } from '../timing.js';
import { BATCH } from './loading.js';

const WINDOW = 300;
/** As many as each kind of query gets. */
const WARM_UP = 1500;
const TURN = 25;
const FEWEST_SEARCHES = 100;

/** A real document with a word of its own, and the query that finds it. */
function markedDocument(corpus, number) {
  const [{ language, fields }] = corpus.documents((number * 7919) % corpus.size, 1);
  // Markers that were each other's typos would make this a measure of correcting them.
  const digits = createHash('sha1').update(`${number}`).digest('hex').slice(0, 10);
  const marker = `q${[...digits].map((digit) => 'bcdfghjklmnpqrtv'[Number.parseInt(digit, 16)]).join('')}q`;
  const id = `single-${number}`;
  return {
    id,
    jsonl: toJsonl([{ id, language, fields: { ...fields, title: `${fields.title} ${marker}` } }]),
    query: { kind: 'word', language, words: [marker] },
  };
}

/** Times each write of a window, and the search straight after it that must find it. Engines take turns. */
async function writeAndFind(corpus, engines, name, first) {
  const times = engines.map(() => ({ write: [], found: [] }));
  for (let turn = first; turn < first + WINDOW; turn += TURN) {
    for (const [index, engine] of engines.entries()) {
      for (let number = turn; number < turn + TURN; number++) {
        const { id, jsonl, query } = markedDocument(corpus, number);
        const start = performance.now();
        await engine.write(name, jsonl);
        times[index].write.push(performance.now() - start);
        const { hits } = await engine.search(name, query);
        times[index].found.push(performance.now() - start);
        if (!hits.some((hit) => hit.id === id)) throw new Error(`${engine.label} did not find ${id} after writing it`);
      }
    }
  }
  return times;
}

/** One document at a time into an empty collection, timed after a warm-up and again after `--writes` of them. */
export async function singleWrites({ corpus, options }, engines) {
  const name = `${corpus.name}_singles`;
  for (const engine of engines) await engine.create(name);
  for (let first = 0; first < WARM_UP; first += WINDOW) await writeAndFind(corpus, engines, name, first);
  const early = await writeAndFind(corpus, engines, name, WARM_UP);
  const after = Math.max(options.writes, WARM_UP + WINDOW);
  for (let turn = WARM_UP + WINDOW; turn < after; turn += WINDOW) {
    for (const engine of engines) {
      for (let number = turn; number < Math.min(turn + WINDOW, after); number++) {
        await engine.write(name, markedDocument(corpus, number).jsonl);
      }
    }
  }
  const late = await writeAndFind(corpus, engines, name, after);
  return engines.map((_, index) => ({ early: early[index], late: late[index], after }));
}

/** Searches a collection at rest, then while another client imports more documents into it. */
export async function busy({ corpus, queries, options }, engine) {
  const pool = (queries.or ?? Object.values(queries)[0]).busy;
  const search = (query) => timed(() => engine.search(corpus.name, query));
  const pause = () => new Promise((resolve) => setTimeout(resolve, 2));
  const batches = Array.from({ length: Math.min(60, Math.floor(corpus.size / BATCH)) }, (_, number) =>
    corpus.documents(number * BATCH, BATCH),
  );
  // Encoded beforehand, since the client's own work would delay its searches.
  const encoded = batches.map((batch) =>
    toJsonl(batch.map((document) => ({ ...document, id: `busy-${document.id}` }))),
  );
  batches.length = 0;

  async function searchUntil(share, done) {
    const times = [];
    const deadline = performance.now() + options.seconds * 2000;
    for (const query of share) {
      times.push(await search(query));
      if (done() || (performance.now() > deadline && times.length >= FEWEST_SEARCHES)) break;
      await pause();
    }
    return times;
  }

  const idle = await searchUntil(pool.slice(0, 400), () => false);
  await engine.write(corpus.name, encoded.pop());
  let over = false;
  let written = 0;
  const start = performance.now();
  const importing = async () => {
    for (; written < encoded.length && !over; written++) await engine.write(corpus.name, encoded[written]);
    over = true;
  };
  const searching = async () => {
    const times = await searchUntil(pool.slice(400), () => over);
    over = true;
    return times;
  };
  const [during] = await Promise.all([searching(), importing()]);
  const rate = (written * BATCH * 1000) / (performance.now() - start);
  await engine.settle(corpus.name);
  return { idle, during, rate };
}
