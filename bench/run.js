// `npm run bench -- --help`. The method is in README.md.
import { writeFileSync } from 'node:fs';
import { cpus, loadavg, totalmem } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { CORPORA, Corpus, DATA } from './corpora/corpus.js';
import { readSetsCorpus } from './corpora/sets.js';
import { startDatabases } from './databases.js';
import { ENGINES, measure, PHASES } from './measure.js';
import { planFor } from './plan.js';
import { KINDS } from './queries.js';
import { corpusTables } from './report/tables.js';
import { targetTables } from './report/targets.js';

const someOf = (choices) => (text) => {
  const chosen = text.split(',');
  if (!chosen.every((name) => choices.includes(name))) throw new InvalidArgumentError(`Choose from ${choices}.`);
  return choices.filter((name) => chosen.includes(name));
};

function positive(text) {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Give a number above 0.');
  return Number(text);
}

const collect = (value, values) => [...values, value];

const NAMES = [...Object.keys(CORPORA), 'sets'];

const command = new Command('npm run bench --')
  .description('Measures Glossa beside its peers and prints Markdown. Lists are separated by commas.')
  .option('-c, --corpora <list>', `of ${NAMES}`, someOf(NAMES), ['gcide', 'shop'])
  .option('--sets <folder>', 'of relevance sets, as for bench:relevance; its sentences are the corpus "sets"')
  .option('--only <pattern>', 'of those, the sets whose name, such as xquad/de, matches', '')
  .option('--short', 'only the engines and phases that the main targets need')
  .option('-d, --documents <number>', 'at most so many of each corpus, for trying the benchmark out', positive)
  .option('-e, --engines <list>', 'engines', someOf(Object.keys(ENGINES)), Object.keys(ENGINES))
  .option('-k, --kinds <list>', 'kinds of query', someOf(KINDS), KINDS)
  .option('-p, --phases <list>', 'without load, data from the last run is used again', someOf(PHASES), PHASES)
  .option('-s, --seconds <number>', 'time that an engine may spend on one kind of query', positive, 2)
  .option('-w, --writes <number>', 'single writes before they are timed again', positive, 3000)
  .option('--node-flag <flag>', "for the gateway's node, such as --node-flag=--cpu-prof; repeatable", collect, [])
  .option('--env <name=value>', 'a setting of the gateway; repeatable', collect, [])
  .option('--database-url <url>', 'a scratch database to use in place of the embedded Postgres')
  .parse();
const options = command.opts();
const most = options.documents ?? Infinity;

// A wrong folder is refused now, and not after the other corpora have been measured.
let sets;
try {
  if (options.sets) sets = readSetsCorpus(options.sets, options.only, most);
  else if (options.corpora.includes('sets')) throw new Error('The corpus "sets" needs --sets <folder>.');
} catch (error) {
  command.error(error.message);
}
const names = new Set([...options.corpora, ...(sets ? ['sets'] : [])]);

// Exiting, unlike dying, also stops the servers.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

const databases = await startDatabases(options.databaseUrl);
const machine = `${cpus().length} cores (${cpus()[0].model}), ${Math.round(totalmem() / 2 ** 30)} GB`;
const busyBefore = loadavg()[0] > cpus().length;
const corpora = [];
const blocks = [];

function print(...added) {
  blocks.push(...added);
  console.log(`${added.join('\n\n')}\n`);
  writeFileSync(join(DATA, 'report.md'), `${blocks.join('\n\n')}\n`);
  writeFileSync(join(DATA, 'report.json'), JSON.stringify(corpora));
}

try {
  print(`${machine}; Node ${process.versions.node}; ${databases.description}.`);
  if (busyBefore) print('**The machine was busy when this run began. Do not trust its times.**');
  if (options.documents) print('**The corpora were cut short, so the targets say nothing.**');
  for (const name of names) {
    const plan = planFor(name, options);
    if (!plan) continue;
    const measured = await measure(name === 'sets' ? sets : new Corpus(name, { most }), plan, databases).catch(
      (error) => {
        console.error('', error);
        return { name, failures: [error.message] };
      },
    );
    if (measured.engines) {
      corpora.push(measured);
      print(...corpusTables(measured, plan.kinds));
    }
    for (const failure of measured.failures) print(`**Failed on ${name}:** ${failure}`);
    if (measured.failures.length > 0) process.exitCode = 1;
  }
  print(targetTables(corpora).join('\n\n') || 'This run measured no target.');
} finally {
  await databases.stop();
}
