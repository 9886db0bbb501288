import { readSets } from '../relevance-sets.js';
import { Corpus, toJsonl } from './corpus.js';

/** A folder's sets of sentences as one corpus, `sets`, and their `questions`. Its documents have no title. */
export function readSetsCorpus(folder, only, most) {
  const sets = readSets(folder, new RegExp(only)).filter(({ kind }) => kind === 'sentences');
  if (new Set(sets.map(({ language }) => language)).size < 2) {
    throw new Error(`${folder} has no sets of sentences in two languages or more whose names match "${only}".`);
  }
  const documents = sets.flatMap(({ name, language, documents: own }) =>
    own.slice(0, Math.ceil(most / sets.length)).map(({ id, fields: { body } }) => ({
      id,
      language,
      fields: { title: '', body, category: name, size: body.length },
    })),
  );
  const questions = sets.flatMap(({ language, queries }) => queries.map(({ text }) => ({ language, text })));
  return Object.assign(new Corpus('sets', { jsonl: toJsonl(documents) }), { multilingual: true, questions });
}
