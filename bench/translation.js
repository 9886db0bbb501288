// What a large dictionary costs to load, and a translated search beside a plain one. See docs/search-across-languages.md.
import { openDictionary } from '../dist/import/dictionaries/files.js';
import { Corpus } from './corpora/corpus.js';
import { loadQueries } from './queries.js';
import { CREATE, freedictIndex, UPSERT, withGateway } from './scratch-gateway.js';
import { percentile, ratioAt, timed } from './timing.js';

const DICTIONARY = freedictIndex('deu-eng');
const KINDS = { word: 'one word', and: 'two words', or: 'three words', sentence: 'six words in a row' };
/** Of each kind, for each use. */
const COUNT = 200;
const MOST_RATIO = 3;
const BATCH = 2000;
/** The same question, as a reader of each language would ask it. */
const WAYS = {
  plain: { language: 'en', args: 'language: "en"' },
  stated: { language: 'de', args: 'language: "de", translate: true' },
  detected: { language: 'de', args: 'translate: true' },
};

const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`;

/** For each English word, the German word that most entries give for it. */
async function germanWords() {
  const votes = new Map();
  for await (const entries of (await openDictionary(DICTIONARY, { note() {} })).entries) {
    for (const { de, en } of entries.filter(({ de }) => /^\p{L}+$/u.test(de[0]))) {
      for (const word of en.filter((text) => !text.includes(' '))) votes.set(word, [...(votes.get(word) ?? []), de[0]]);
    }
  }
  const commonest = (all) => {
    const countOf = (word) => all.filter((other) => other === word).length;
    return all.toSorted((a, b) => countOf(b) - countOf(a) || a.length - b.length)[0];
  };
  return (word) => votes.has(word) && commonest(votes.get(word));
}

/** `{kind: {use: [{en, de}]}}`, of the benchmark's queries whose every word has a German one. */
async function pairedQueries() {
  const inGerman = await germanWords();
  const paired = Object.entries(loadQueries('gcide', Object.keys(KINDS))).map(([kind, uses]) => {
    const pairs = Object.values(uses)
      .flat()
      .filter(({ words }) => words.every(inGerman))
      .map(({ words }) => ({ en: words.join(' '), de: words.map(inGerman).join(' ') }));
    return [kind, Object.fromEntries(['warmUp', 'stated', 'detected'].map((use) => [use, pairs.splice(0, COUNT)]))];
  });
  return Object.fromEntries(paired);
}

async function measureLoad(server, glossa) {
  const before = server.peakMemory();
  const start = performance.now();
  const { result, peakMemory } = await glossa('dictionaries', 'load', DICTIONARY);
  const seconds = Math.round((performance.now() - start) / 1000);
  console.log(`${result[0].entryCount} entries in ${seconds} s. Peak memory of the command: ${megabytes(peakMemory)}.`);
  console.log(`Peak memory of the gateway: ${megabytes(before)} before, ${megabytes(server.peakMemory())} after.\n`);
}

async function loadCorpus(ask, server) {
  const corpus = new Corpus('gcide');
  await ask(CREATE, { input: { name: 'gcide', language: 'en', fields: [{ name: 'title' }, { name: 'body' }] } });
  for (let from = 0; from < corpus.size; from += BATCH) {
    await ask(UPSERT, { name: 'gcide', documents: corpus.documents(from, BATCH) });
  }
  await server.idle();
}

/** The two take turns at going first, since the first may fill the cache for the other. */
async function timeBesidePlain(ask, pairs, way) {
  const times = { plain: [], translated: [] };
  for (const [at, pair] of pairs.entries()) {
    const turns = Object.entries({ plain: WAYS.plain, translated: way });
    for (const [name, { language, args }] of at % 2 ? turns : turns.reverse()) {
      const search = `query($text: String!) {
        search(repository: "gcide", query: $text, ${args}) { nodes { score document { id } } } }`;
      times[name].push(await timed(() => ask(search, { text: pair[language] })));
    }
  }
  return times;
}

/** Prints translated ÷ plain at p50 and p95, and gives those at p50. */
async function measureSearches(ask, queries) {
  for (const { warmUp } of Object.values(queries)) {
    for (const way of [WAYS.stated, WAYS.detected]) await timeBesidePlain(ask, warmUp, way);
  }
  console.log('| query | plain, p50 | `language` given, new | again | no `language`, new | again |');
  console.log('|---|--:|--:|--:|--:|--:|');
  const medians = [];
  for (const [kind, uses] of Object.entries(queries)) {
    const runs = [];
    for (const use of ['stated', 'stated', 'detected', 'detected'])
      runs.push(await timeBesidePlain(ask, uses[use], WAYS[use]));
    const ratios = runs.map(({ plain, translated }) => [50, 95].map((rank) => ratioAt(rank, translated, plain)));
    const cells = ratios.map((both) => both.map((ratio) => ratio.toFixed(1)).join(', '));
    console.log(`| ${KINDS[kind]} | ${percentile(runs[0].plain, 50).toFixed(1)} ms | ${cells.join(' | ')} |`);
    medians.push(...ratios.map(([median]) => median));
  }
  return medians;
}

const queries = await pairedQueries();
const medians = await withGateway(async (ask, server, glossa) => {
  await measureLoad(server, glossa);
  await loadCorpus(ask, server);
  return measureSearches(ask, queries);
});
const worst = Math.max(...medians);
console.log(
  `\nTranslated ÷ plain at the median: at most ${worst.toFixed(1)}${worst > MOST_RATIO ? ' (bar missed)' : ''}`,
);
process.exitCode = worst > MOST_RATIO ? 1 : 0;
