import { timed } from '../timing.js';

export const BATCH = 1000;
/** A small corpus is loaded a batch at a time, so that it still takes this many turns. */
const FEWEST_TURNS = 20;
const MOST_BATCHES_IN_A_TURN = 5;

/** Gives the milliseconds of one engine's turn. Outside it the engine is suspended, so it merges in nobody else's time. */
async function turnOf(engine, action) {
  engine.process?.resume();
  const milliseconds = await timed(action);
  engine.process?.suspend();
  return milliseconds;
}

async function write(engine, corpus, from, to) {
  for (let at = from; at < Math.min(to, corpus.size); at += BATCH) {
    await engine.write(corpus.name, corpus.batch(at, BATCH));
  }
}

async function checkSize(engine, corpus) {
  const size = await engine.size(corpus.name);
  if (size !== corpus.size) throw new Error(`${engine.label} holds ${size} of ${corpus.size} documents`);
}

/**
 * Batches of 1,000 from one client, each durable and searchable before the next is sent. Engines take turns, so that
 * drift in the machine's speed falls on all alike. Each loads its own `corpus`.
 */
export async function load({ corpus: { name, size } }, engines) {
  const step = BATCH * Math.max(1, Math.min(MOST_BATCHES_IN_A_TURN, Math.floor(size / BATCH / FEWEST_TURNS)));
  const results = engines.map(() => ({ seconds: 0 }));
  try {
    for (const engine of engines) await turnOf(engine, () => engine.create(name));
    for (let from = 0; from < size; from += step) {
      for (const [index, engine] of engines.entries()) {
        results[index].seconds += (await turnOf(engine, () => write(engine, engine.corpus, from, from + step))) / 1000;
      }
    }
    for (const [index, engine] of engines.entries()) {
      const result = results[index];
      result.rate = size / result.seconds;
      result.settling = (await turnOf(engine, () => engine.settle(name))) / 1000;
      result.memory = engine.process?.peakMemory();
    }
  } finally {
    for (const engine of engines) engine.process?.resume();
  }
  for (const engine of engines) await checkSize(engine, engine.corpus);
  return results;
}

/** Loads those of the corpora that the engine does not hold, off the clock. */
export async function provide(engine, corpora) {
  const lacking = [];
  for (const corpus of corpora) if ((await engine.size(corpus.name)) !== corpus.size) lacking.push(corpus);
  for (const corpus of lacking) {
    await engine.create(corpus.name);
    await write(engine, corpus, 0, corpus.size);
    await checkSize(engine, corpus);
  }
  if (lacking.length > 0) await engine.settle(lacking[0].name);
}
