// MiniSearch behind node:http, with one index for each language. It keeps nothing on disk.
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import MiniSearch from 'minisearch';
import { english, french, german, greek, russian, spanish } from 'multilingual-stemmer';
import { parseJsonl } from '../corpora/corpus.js';

const STEMMERS = { en: english, de: german, fr: french, es: spanish, ru: russian, el: greek };
// Without a stop list, a sentence would score nearly every document.
const STOP_WORDS = new Set('a an and are as at be but by for in is it not of on or that the to was with'.split(' '));
const segmenter = new Intl.Segmenter('und', { granularity: 'word' });

const splitAtSpaces = (text) => text.match(/[\p{L}\p{N}]+/gu) ?? [];
const segment = (text) =>
  splitAtSpaces(text).flatMap((run) => Array.from(segmenter.segment(run), (part) => part.segment));

function newIndex(language) {
  const stemmer = STEMMERS[language];
  const stems = new Map();
  const stem = (word) => stems.get(word) ?? stems.set(word, stemmer(word)).get(word);
  return new MiniSearch({
    fields: ['title', 'body'],
    storeFields: ['fields'],
    extractField: (document, name) => document[name] ?? document.fields[name],
    tokenize: stemmer ? splitAtSpaces : segment,
    processTerm(term) {
      const word = term.toLowerCase();
      if (language === 'en' && STOP_WORDS.has(word)) return null;
      return stemmer ? stem(word) : word;
    },
  });
}

function matches(indexes, { kind, language, words, category, minSize }) {
  const results = indexes.get(language).search(words.join(' '), {
    combineWith: kind === 'and' ? 'AND' : 'OR',
    prefix: kind === 'prefix',
    fuzzy: kind === 'typo' && 2,
  });
  if (kind !== 'sorted') return results;
  return results
    .filter(({ fields }) => fields.category === category && fields.size >= minSize)
    .sort((a, b) => b.fields.size - a.fields.size);
}

function facet(results) {
  const counts = new Map();
  for (const { fields } of results) counts.set(fields.category, (counts.get(fields.category) ?? 0) + 1);
  return Array.from(counts, ([value, count]) => ({ value, count }))
    .sort((a, b) => b.count - a.count)
    .slice(0, 10);
}

const ACTIONS = {
  create: (indexes) => indexes.clear(),
  commit: () => null,
  storage: () => ({}),
  size: (indexes) => [...indexes.values()].reduce((sum, index) => sum + index.documentCount, 0),
  write(indexes, body) {
    for (const document of parseJsonl(body)) {
      if (!indexes.has(document.language)) indexes.set(document.language, newIndex(document.language));
      indexes.get(document.language).add(document);
    }
  },
  count: (indexes, body) => matches(indexes, JSON.parse(body)).length,
  search(indexes, body) {
    const query = JSON.parse(body);
    const results = matches(indexes, query);
    const hits = results.slice(0, 10).map(({ id, score, fields }) => ({ id, score, fields }));
    return { hits, facet: query.kind === 'faceted' ? facet(results) : undefined };
  },
};

const collections = new Map();

createServer(async (request, response) => {
  const [, name, action] = request.url.split('/');
  if (!collections.has(name)) collections.set(name, new Map());
  response.end(JSON.stringify(ACTIONS[action]?.(collections.get(name), await buffer(request)) ?? null));
}).listen(process.env.PORT, '127.0.0.1');
