import { SHAPES } from '../phases/mixed.js';
import { FIRST_KINDS } from '../phases/searching.js';
import { KINDS, kindsIn, SHOP_KINDS } from '../queries.js';
import { geometricMean, percentile, ratioAt } from '../timing.js';
import { compareFindings } from './comparability.js';
import { figure, table } from './markdown.js';
import { costOfDetecting, costOfMixing } from './tables.js';

const NINE_KINDS = kindsIn('gcide', KINDS);

const atLeast = (what, bound, value) => ({ what, value, goal: `≥ ${bound}`, met: value >= bound });
const atMost = (what, bound, value) => ({ what, value, goal: `≤ ${figure(bound)}`, met: value <= bound });
const under = (what, bound, value) => ({ what, value, goal: `< ${figure(bound)}`, met: value < bound });

/** A ratio of speeds means little where the two engines found different things. */
function against(glossa, peer, kinds, target) {
  const isUnlike = (kind) => compareFindings(glossa.findings?.[kind], peer?.findings?.[kind])?.comparable === false;
  return { ...target, unlike: kinds.filter(isUnlike) };
}

/** A mean is given only where all nine kinds were measured. */
function mainTargets(name, { glossa, postgres, lucene }) {
  const { load, undeclared, first, storage } = glossa;
  const latency = (kind) => ratioAt(50, glossa.warm?.[kind], lucene?.warm?.[kind]);
  const rate = (kind) => glossa.throughput?.[kind] / lucene?.throughput?.[kind];
  const overall = (bounded, what, bound, ratio) =>
    against(
      glossa,
      lucene,
      NINE_KINDS,
      bounded(`${what}: Glossa ÷ Lucene, geometric mean`, bound, geometricMean(NINE_KINDS.map(ratio))),
    );
  const loading = [
    atLeast('bulk rate: Glossa ÷ Postgres', 1, load?.rate / postgres?.load?.rate),
    atMost('load with no language declared ÷ declared', 1.4, costOfDetecting(glossa)),
  ];
  const mixing = Object.entries(SHAPES).map(([shape, title]) =>
    atMost(`${title}, p50: among ${glossa.mixed?.languages} languages ÷ in its own`, 1.5, costOfMixing(glossa, shape)),
  );
  return {
    gcide: [
      overall(atMost, 'warm p50', 1.35, latency),
      ...loading,
      atMost('index bytes: Glossa ÷ Lucene', 2.5, storage.index / lucene?.storage.index),
    ],
    help: [
      ...mixing,
      ...loading,
      under('peak memory while loading, MB', 800, load?.memory / 1e6),
      under('the same with no language declared', 800, undeclared?.memory / 1e6),
    ],
    tenfold: [
      overall(atMost, 'warm p50', 1, latency),
      ...NINE_KINDS.map((kind) =>
        against(glossa, lucene, [kind], atMost(`\`${kind}\`, warm p50: Glossa ÷ Lucene`, 1.3, latency(kind))),
      ),
      overall(atLeast, 'queries a second from eight clients', 0.9, rate),
      ...FIRST_KINDS.map((kind) => under(`the first \`${kind}\` after a restart, ms`, 200, first?.[kind]?.first)),
    ],
    sets: [...mixing, ...loading],
  }[name];
}

function furtherTargets(name, { glossa, postgres, lucene }) {
  const { warm, load, writes, busy, storage, cache } = glossa;
  const lead = (rank, bound) =>
    against(
      glossa,
      postgres,
      ['or'],
      atLeast(`\`or\`, p${rank}: Postgres ÷ Glossa`, bound, ratioAt(rank, postgres?.warm?.or, warm?.or)),
    );
  const singleWrite = (what, window) =>
    atMost(`${what}, p50: Glossa ÷ Postgres`, 4, ratioAt(50, writes?.[window].write, postgres?.writes?.[window].write));
  const ofCorpus = {
    gcide: [lead(50, 3), lead(95, 5)],
    tenfold: [
      lead(50, 15),
      atLeast('bulk rate: Glossa ÷ Postgres', 1, load?.rate / postgres?.load?.rate),
      atMost('peak memory of the gateway, MB', 1000, glossa.memory / 1e6),
    ],
  };
  return [
    ...(ofCorpus[name] ?? []),
    ...SHOP_KINDS.map((kind) =>
      atMost(`\`${kind}\` ÷ \`faceted\`, warm p50`, 2, ratioAt(50, warm?.[kind], warm?.faceted)),
    ),
    atLeast('bulk rate: Glossa ÷ Lucene', 0.5, load?.rate / lucene?.load?.rate),
    singleWrite('single write', 'early'),
    singleWrite(`single write after ${figure(writes?.after)}`, 'late'),
    atMost('search p95: during an import ÷ idle', 3, busy && percentile(busy.during, 95) / percentile(busy.idle, 95)),
    atMost('index bytes: Glossa ÷ tsvector and GIN', 1, storage.index / postgres?.storage.index),
    atMost(`answers that change with a 32 MB cache, of ${cache?.asked}`, 0, cache && cache.asked - cache.same),
  ];
}

function tableOf(caption, targets) {
  const rows = targets
    .filter(({ value }) => Number.isFinite(value))
    .map(({ what, goal, value, met, unlike = [] }) => [
      what,
      goal,
      figure(value),
      (met ? 'met' : '**missed**') + (unlike.length > 0 ? `, but the results are unlike in ${unlike.join(', ')}` : ''),
    ]);
  return table(caption, ['', 'target', 'measured', ''], rows, { plain: true });
}

/** Every target that this run measured, as Markdown tables. */
export function targetTables(corpora) {
  const measured = corpora.filter(({ engines }) => engines.glossa);
  const ofAll = (targetsOf) =>
    measured.flatMap(({ name, engines }) =>
      (targetsOf(name, engines) ?? []).map((target) => ({ ...target, what: `${name}: ${target.what}` })),
    );
  const orTimes = (wanted) => measured.find(({ name }) => name === wanted)?.engines.glossa.warm?.or;
  const growth = atMost("Glossa's `or`, p95: tenfold ÷ gcide", 4, ratioAt(95, orTimes('tenfold'), orTimes('gcide')));
  return [
    tableOf('### Main targets', ofAll(mainTargets)),
    tableOf('### Further targets', [...ofAll(furtherTargets), growth]),
  ].filter(Boolean);
}
