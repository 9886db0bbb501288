// A search among many languages with no filter, beside the same search in a collection of its one language.
import { loadQueries } from '../queries.js';
import { Random } from '../random.js';
import { provide } from './loading.js';
import { inTurns } from './searching.js';

export const SHAPES = { pair: 'two words', question: 'a question' };
const WARM_UP = 1500;
const MEASURED = 500;
const CHECKED = 50;
/** Under this share of queries with hits, an engine is not doing the job. */
const LEAST_ANSWERED = 0.25;

const segmenter = new Intl.Segmenter('und', { granularity: 'word' });

/** Its two longest words, which are seldom stop words in any language. */
function pairFrom({ language, text }) {
  const words = Array.from(segmenter.segment(text)).flatMap(({ segment, isWordLike }) => (isWordLike ? segment : []));
  const longest = [...new Set(words)].sort((a, b) => b.length - a.length).slice(0, 2);
  return { language, text: longest.join(' ') };
}

/** `{shape: [{language, text}]}`. A corpus with no questions of its own is asked six consecutive words instead. */
function textsOf({ name, questions }) {
  if (questions) {
    const shuffled = new Random(7).shuffled(questions);
    const half = Math.floor(shuffled.length / 2);
    return { pair: shuffled.slice(0, half).map(pairFrom), question: shuffled.slice(half) };
  }
  const { and, sentence } = loadQueries(name, ['and', 'sentence']);
  const texts = ({ throughput, busy }) =>
    [...busy, ...throughput].map(({ language, words }) => ({ language, text: words.join(' ') }));
  return { pair: texts(and), question: texts(sentence) };
}

/** No engine is told the query's language. Lucene is told which `fields` its collection has. */
function queriesOf(corpus, parts) {
  const names = corpus.questions ? ['body'] : ['title', 'body'];
  const fieldsIn = (languages) => languages.flatMap((language) => names.map((name) => `${name}.${language}`));
  const queries = {};
  for (const [shape, all] of Object.entries(textsOf(corpus))) {
    const texts = all.filter(({ language }) => parts.has(language));
    const measured = Math.min(MEASURED, Math.ceil(texts.length / 4));
    const uses = (place) => {
      const placed = texts.map(({ language, text }) => ({ kind: 'text', text, ...place(language) }));
      return { warm: placed.slice(0, measured), warmUp: placed.slice(measured, measured + WARM_UP) };
    };
    queries[`${shape} mixed`] = uses(() => ({ collection: corpus.name, fields: fieldsIn([...parts.keys()]) }));
    queries[`${shape} alone`] = uses((tag) => ({ collection: parts.get(tag).name, fields: fieldsIn([tag]) }));
  }
  return queries;
}

async function checkAnswers(engine, queries) {
  for (const [what, { warmUp }] of Object.entries(queries)) {
    const checked = warmUp.slice(0, CHECKED);
    let answered = 0;
    for (const query of checked) if ((await engine.search(query.collection, query)).hits.length > 0) answered++;
    if (answered < checked.length * LEAST_ANSWERED) {
      throw new Error(`${engine.label} found something for only ${answered} of ${checked.length} queries (${what})`);
    }
  }
}

/** Gives `{languages, times: {'pair mixed': times, 'pair alone': times, …}}` for each engine. */
export async function mixed({ corpus, options }, engines) {
  const parts = corpus.byLanguage();
  const run = { corpus, queries: queriesOf(corpus, parts) };
  for (const engine of engines) {
    await provide(engine, [...parts.values()]);
    await checkAnswers(engine, run.queries);
  }
  await inTurns(run, engines, 'warmUp', (engine) => options.seconds * engine.warmUp);
  const results = await inTurns(run, engines, 'warm', () => options.seconds * 2);
  return results.map((times) => ({ languages: parts.size, times }));
}
