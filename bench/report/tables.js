import { SHAPES } from '../phases/mixed.js';
import { FIRST_KINDS } from '../phases/searching.js';
import { percentile, ratioAt } from '../timing.js';
import { compareFindings } from './comparability.js';
import { figure, megabytes, table } from './markdown.js';

const RANKS = [50, 95, 99];

const spread = (times) => times && RANKS.map((rank) => figure(percentile(times, rank))).join(' / ');
const percent = (share) => figure(Math.round(share * 100), '%');

/** How many times as long a shape of query takes among all languages as in its own, at the median. */
export function costOfMixing(engine, shape) {
  const times = engine?.mixed?.times;
  return times && ratioAt(50, times[`${shape} mixed`], times[`${shape} alone`]);
}

export const costOfDetecting = (engine) => engine?.undeclared?.seconds / engine?.load?.seconds;

/** The Markdown tables of one corpus. */
export function corpusTables({ name, size, bytes, engines }, kinds) {
  const { glossa } = engines;
  const all = Object.values(engines);
  const peers = glossa ? all.filter((engine) => engine !== glossa) : [];
  const labels = (list) => list.map((engine) => engine.label);
  const row = (title, cell) => [title, ...all.map(cell)];

  function latencies(phase, caption) {
    const measured = all.filter((engine) => engine[phase]);
    const others = peers.filter((engine) => engine[phase]);
    return table(
      `${caption}, in ms: p50 / p95 / p99, then Glossa's p50 over each peer's (under 1, Glossa is faster).`,
      ['query', ...labels(measured), ...others.map(({ label }) => `÷ ${label}`)],
      kinds.map((kind) => [
        kind,
        ...measured.map((engine) => spread(engine[phase][kind])),
        ...others.map((engine) => figure(ratioAt(50, glossa[phase]?.[kind], engine[phase][kind]))),
      ]),
    );
  }

  function likeness(kind, peer) {
    const result = compareFindings(glossa.findings?.[kind], peer.findings?.[kind]);
    if (!result) return undefined;
    const text = `${percent(result.agreement)} / ${figure(result.matches)} / ${percent(result.overlap)}`;
    return result.comparable ? text : `**unlike** ${text}`;
  }

  const after = figure(all.find((engine) => engine.writes)?.writes.after);
  const languages = all.find((engine) => engine.mixed)?.mixed.languages;
  return [
    `### ${name}: ${figure(size)} documents, ${megabytes(bytes)} MB of JSON`,
    table(
      'Loading and size.',
      ['', ...labels(all)],
      [
        row('load, s', ({ load }) => figure(load?.seconds)),
        row('documents a second', ({ load }) => figure(load?.rate)),
        row('then until idle, s', ({ load }) => figure(load?.settling)),
        row('peak resident memory while loading, MB', ({ load }) => megabytes(load?.memory)),
        row('load with no language declared, s', ({ undeclared }) => figure(undeclared?.seconds)),
        row('that load ÷ the declared one', (engine) => figure(costOfDetecting(engine))),
        row('its peak resident memory, MB', ({ undeclared }) => megabytes(undeclared?.memory)),
        row('index, MB', ({ storage }) => megabytes(storage.index)),
        row('stored documents, MB', ({ storage }) => megabytes(storage.documents)),
        row('segments', ({ storage }) => figure(storage.segments)),
        row('peak resident memory, MB', ({ memory }) => megabytes(memory)),
      ],
    ),
    latencies('warm', 'Warm'),
    latencies('cold', 'Cold'),
    table(
      'After a restart, in ms: the first request / the slowest of the first ten / the start before them.',
      ['query', ...labels(all)],
      FIRST_KINDS.map((kind) =>
        row(kind, ({ first }) => {
          const own = first?.[kind];
          return own && [own.first, own.slowest, own.start].map((time) => figure(time)).join(' / ');
        }),
      ),
    ),
    table(
      `Among ${languages} languages with no filter, and in a collection of the query's language, in ms: p50 / p95 / p99.`,
      ['', ...labels(all)],
      Object.entries(SHAPES).flatMap(([shape, title]) => [
        row(`${title}, among all`, ({ mixed }) => spread(mixed?.times[`${shape} mixed`])),
        row(`${title}, in its own`, ({ mixed }) => spread(mixed?.times[`${shape} alone`])),
        row('the first ÷ the second, p50', (engine) => figure(costOfMixing(engine, shape))),
      ]),
    ),
    table(
      'Queries a second from eight clients.',
      ['query', ...labels(all)],
      kinds.map((kind) => row(kind, ({ throughput }) => figure(throughput?.[kind]))),
    ),
    table(
      'Writing, and searching under strain, in ms: p50 / p95 / p99.',
      ['', ...labels(all)],
      [
        row('one document', ({ writes }) => spread(writes?.early.write)),
        row('and the search that finds it', ({ writes }) => spread(writes?.early.found)),
        row(`one document, after ${after}`, ({ writes }) => spread(writes?.late.write)),
        row('and the search that finds it', ({ writes }) => spread(writes?.late.found)),
        row('search, idle', ({ busy }) => spread(busy?.idle)),
        row('search, during an import', ({ busy }) => spread(busy?.during)),
        row('that import, documents a second', ({ busy }) => figure(busy?.rate)),
        row('`or` with a 32 MB cache', ({ cache }) => spread(cache?.times.or)),
      ],
    ),
    table(
      "Glossa's results beside each peer's: queries that both or neither answer / median ratio of matches / top ten shared.",
      ['query', ...labels(peers)],
      kinds.map((kind) => [kind, ...peers.map((peer) => likeness(kind, peer))]),
    ),
  ].filter(Boolean);
}
