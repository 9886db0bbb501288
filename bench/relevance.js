// `npm run bench:relevance -- --help`. The folder's format and the method are in docs/languages.md.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { CREATE, UPSERT, withGateway } from './scratch-gateway.js';

const BARS = { worstLead: -0.005, meanLead: 0.03, costOfMixing: 0.02 };
const BATCH = 1000;
const SEARCH = `query($name: String!, $text: String!) {
  search(repository: $name, query: $text, syntax: PLAIN, match: ANY) { nodes { document { id } } } }`;

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const gain = (hits) => hits.slice(0, 10).reduce((sum, hit, rank) => sum + (hit ? 1 / Math.log2(rank + 2) : 0), 0);
const signed = (value) => `${value < 0 ? '' : '+'}${value.toFixed(3)}`;

function readLines(path) {
  const lines = readFileSync(path, 'utf8').split('\n');
  return lines.filter(Boolean).map((line) => JSON.parse(line));
}

function* readSets(folder, only) {
  for (const { name } of readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory())) {
    for (const [language, peers] of Object.entries(JSON.parse(readFileSync(join(folder, name, 'baselines.json'))))) {
      const label = `${name}/${language}`;
      if (!only.test(label)) continue;
      const read = (file) => readLines(join(folder, label, file));
      yield {
        label,
        language,
        lucene: Math.max(peers['lucene-best'], peers['lucene-standard']),
        documents: read('corpus.jsonl').map(({ id, text }) => ({ id: `${label}/${id}`, fields: { body: text } })),
        queries: read('queries.jsonl').map(({ text, relevant }) => [text, relevant.map((id) => `${label}/${id}`)]),
      };
    }
  }
}

async function evaluate(sets, { mixed }, ask) {
  async function load(name, language, documents) {
    await ask(CREATE, { input: { name, language, fields: [{ name: 'body' }] } });
    for (let from = 0; from < documents.length; from += BATCH) {
      await ask(UPSERT, { name, documents: documents.slice(from, from + BATCH) });
    }
  }

  async function ndcg(name, { queries }) {
    const scores = [];
    for (const [text, relevant] of queries) {
      const { nodes } = (await ask(SEARCH, { name, text })).search;
      scores.push(gain(nodes.map(({ document }) => relevant.includes(document.id))) / gain(relevant));
    }
    return mean(scores);
  }

  const everything = sets.flatMap(({ documents }) => documents);
  if (mixed) await load('mixed', undefined, everything);
  console.log('| set | Glossa | Lucene | lead | mixed |\n|---|--:|--:|--:|--:|');
  const leads = [];
  const costs = [];
  for (const [index, set] of sets.entries()) {
    await load(`set${index}`, set.language, set.documents);
    const alone = await ndcg(`set${index}`, set);
    const together = mixed ? await ndcg('mixed', set) : undefined;
    leads.push(alone - set.lucene);
    if (mixed) costs.push(alone - together);
    const figures = [alone.toFixed(3), set.lucene.toFixed(3), signed(leads[index]), together?.toFixed(3) ?? ''];
    console.log(`| ${set.label} | ${figures.join(' | ')} |`);
  }

  const verdicts = [
    ['Least lead', Math.min(...leads), Math.min(...leads) >= BARS.worstLead],
    ['Mean lead', mean(leads), mean(leads) >= BARS.meanLead],
    ...(mixed ? [['Cost of mixing', mean(costs), mean(costs) <= BARS.costOfMixing]] : []),
  ];
  console.log();
  for (const [name, value, isMet] of verdicts) console.log(`${name}: ${signed(value)}${isMet ? '' : ' (bar missed)'}`);
  return verdicts.every(([, , isMet]) => isMet);
}

const command = new Command('npm run bench:relevance --')
  .description("Measures nDCG@10 with default settings, beside the folder's Lucene baselines, and prints Markdown.")
  .argument('<folder>', 'of relevance sets')
  .option('--only <pattern>', 'sets whose name, such as xquad/de, matches', '')
  .option('--no-mixed', 'skip the run with all languages in one repository')
  .parse();
const sets = [...readSets(command.args[0], new RegExp(command.opts().only))];
if (sets.length === 0) command.error('The folder has no such set.');

process.exitCode = (await withGateway((ask) => evaluate(sets, command.opts(), ask))) ? 0 : 1;
