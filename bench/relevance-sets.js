// Reads folders of judged sets. Both formats, which docs/measure-relevance.md describes, come out in one shape.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function readLines(path) {
  const bytes = existsSync(`${path}.gz`) ? gunzipSync(readFileSync(`${path}.gz`)) : readFileSync(path);
  const lines = bytes.toString().split('\n');
  return lines.filter((line) => line.trim()).map((line) => JSON.parse(line));
}

/** Ids start with the set's name, so that several sets can share a repository. */
function readContent({ name, folder }) {
  const documents = readLines(join(folder, 'corpus.jsonl')).map(({ id, text, fields }) => ({
    id: `${name}/${id}`,
    fields: fields ?? { body: text },
  }));
  const queries = readLines(join(folder, 'queries.jsonl')).map(({ text, relevant }) => {
    const grades = Array.isArray(relevant) ? relevant.map((id) => [id, 1]) : Object.entries(relevant);
    return { text, grades: new Map(grades.map(([id, grade]) => [`${name}/${id}`, grade])) };
  });
  return { documents, queries };
}

function documentSet(name, folder) {
  const { language, fields, args = '', metric, dictionaries, baselines } = readJson(join(folder, 'set.json'));
  const { lucene, minisearch } = baselines;
  return { kind: 'documents', name, folder, language, fields, args, metric, dictionaries, lucene, minisearch };
}

function sentenceSets(name, folder) {
  return Object.entries(readJson(join(folder, 'baselines.json'))).map(([language, peers]) => ({
    kind: 'sentences',
    name: `${name}/${language}`,
    folder: join(folder, language),
    language,
    fields: [{ name: 'body' }],
    args: 'syntax: PLAIN, match: ANY',
    metric: 'ndcg10',
    lucene: Math.max(peers['lucene-best'], peers['lucene-standard']),
  }));
}

function setsIn(name, folder) {
  if (existsSync(join(folder, 'set.json'))) return [documentSet(name, folder)];
  return existsSync(join(folder, 'baselines.json')) ? sentenceSets(name, folder) : [];
}

/** The folder's sets whose name matches `only`, with their documents and queries. */
export function readSets(folder, only) {
  return readdirSync(folder)
    .sort()
    .flatMap((name) => setsIn(name, join(folder, name)))
    .filter(({ name }) => only.test(name))
    .map((set) => ({ ...set, ...readContent(set) }));
}
