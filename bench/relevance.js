// `npm run bench:relevance -- --help`. The folder's formats and the method are in docs/measure-relevance.md.
import { existsSync } from 'node:fs';
import { Command } from 'commander';
import { readSets } from './relevance-sets.js';
import { CREATE, freedictIndex, UPSERT, withGateway } from './scratch-gateway.js';

/** In nDCG@10 over Lucene, by the kind of set. */
const LEADS = { sentences: { least: -0.005, mean: 0.03 }, documents: { least: -0.01, mean: 0.02 } };
const RIGHT_ITEM_FIRST = { share: 0.97, leadOverBestPeer: -0.005 };
const COST_OF_MIXING = 0.02;
const BATCH = 1000;
const DELETE = 'mutation($name: String!) { deleteRepository(name: $name) }';

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const gain = (grades) => grades.slice(0, 10).reduce((sum, grade, rank) => sum + grade / Math.log2(rank + 2), 0);
const figure = (value) => value?.toFixed(3) ?? '';
const signed = (value) => `${value < 0 ? '' : '+'}${figure(value)}`;

/** Each scores one query, from the grades of its hits and those of all its relevant documents. */
const METRICS = {
  ndcg10: (found, relevant) => gain(found) / gain(relevant.toSorted((a, b) => b - a)),
  success1: (found) => Number(found[0] > 0),
};

async function load(ask, name, { language, fields, documents }) {
  await ask(CREATE, { input: { name, language, fields } });
  for (let from = 0; from < documents.length; from += BATCH) {
    await ask(UPSERT, { name, documents: documents.slice(from, from + BATCH) });
  }
}

async function measure(ask, name, { args, metric, queries }) {
  const search = `query($name: String!, $text: String!) {
    search(repository: $name, query: $text, ${args}) { nodes { document { id } } } }`;
  const scores = [];
  for (const { text, grades } of queries) {
    const { nodes } = (await ask(search, { name, text })).search;
    const found = nodes.map(({ document }) => grades.get(document.id) ?? 0);
    scores.push(METRICS[metric](found, [...grades.values()]));
  }
  return mean(scores);
}

/** Prints each set's row as soon as it is measured. */
async function evaluate(ask, glossa, sets, options) {
  const mixed = options.mixed ? sets.filter(({ kind }) => kind === 'sentences') : [];
  if (mixed.length > 0) {
    await load(ask, 'mixed', { fields: mixed[0].fields, documents: mixed.flatMap(({ documents }) => documents) });
  }
  console.log('| set | metric | Glossa | Lucene | MiniSearch | lead | mixed |\n|---|---|--:|--:|--:|--:|--:|');
  const results = [];
  for (const [index, set] of sets.entries()) {
    const name = `set${index}`;
    await load(ask, name, { ...set, language: options.language ? set.language : undefined });
    const paths = set.dictionaries?.map(freedictIndex);
    const dictionaries = paths ? (await glossa('dictionaries', 'load', ...paths)).result : [];
    const score = await measure(ask, name, set);
    for (const dictionary of dictionaries) await glossa('dictionaries', 'delete', dictionary.name);
    await ask(DELETE, { name });
    const together = mixed.includes(set) ? await measure(ask, 'mixed', set) : undefined;
    const lead = score - Math.max(set.lucene, set.minisearch ?? 0);
    const cells = [set.name, set.metric, ...[score, set.lucene, set.minisearch].map(figure), signed(lead)];
    console.log(`| ${cells.join(' | ')} | ${figure(together)} |`);
    // No peer translates, so such a set would only flatter the mean lead.
    if (!paths) results.push({ kind: set.kind, metric: set.metric, score, lead, together });
  }
  return results;
}

/** Each is a name, a figure and whether its bar is met. */
function* verdictsOf(results) {
  for (const [kind, bars] of Object.entries(LEADS)) {
    const leads = results.filter((set) => set.kind === kind && set.metric === 'ndcg10').map(({ lead }) => lead);
    if (leads.length === 0) continue;
    yield [`Least lead on ${kind}`, signed(Math.min(...leads)), Math.min(...leads) >= bars.least];
    yield [`Mean lead on ${kind}`, signed(mean(leads)), mean(leads) >= bars.mean];
  }
  const titles = results.filter(({ metric }) => metric === 'success1');
  if (titles.length > 0) {
    const share = Math.min(...titles.map(({ score }) => score));
    const lead = Math.min(...titles.map((set) => set.lead));
    yield ['Least share with the right item first', figure(share), share >= RIGHT_ITEM_FIRST.share];
    yield ['Least lead in that share', signed(lead), lead >= RIGHT_ITEM_FIRST.leadOverBestPeer];
  }
  const costs = results.filter(({ together }) => together !== undefined).map(({ score, together }) => score - together);
  if (costs.length > 0) yield ['Cost of mixing', signed(mean(costs)), mean(costs) <= COST_OF_MIXING];
}

const command = new Command('npm run bench:relevance --')
  .description("Measures the ranking with default settings, beside each set's baselines, and prints Markdown.")
  .argument('<folder>', 'of relevance sets')
  .option('--only <pattern>', 'sets whose name, such as xquad/de or cranfield, matches', '')
  .option('--no-language', "declare no language, so that each value's is detected")
  .option('--no-mixed', 'skip the run with all sentence sets in one repository')
  .parse();

function chooseSets() {
  const sets = readSets(command.args[0], new RegExp(command.opts().only)).filter(({ name, metric, dictionaries }) => {
    if (!Object.hasOwn(METRICS, metric)) throw new Error(`The set ${name} has the unknown metric "${metric}".`);
    const missing = dictionaries?.find((pair) => !existsSync(freedictIndex(pair)));
    if (missing) console.error(`The set ${name} is left out: it needs the package dict-freedict-${missing}.`);
    return !missing;
  });
  if (sets.length === 0) throw new Error('The folder has no such set.');
  return sets;
}

let sets;
try {
  sets = chooseSets();
} catch (error) {
  command.error(error.message);
}

const verdicts = [
  ...verdictsOf(await withGateway((ask, _server, glossa) => evaluate(ask, glossa, sets, command.opts()))),
];
console.log();
for (const [name, value, isMet] of verdicts) console.log(`${name}: ${value}${isMet ? '' : ' (bar missed)'}`);
process.exitCode = verdicts.every(([, , isMet]) => isMet) ? 0 : 1;
