import { percentile, ratioAt } from '../timing.js';
import { compareFindings } from './comparability.js';
import { figure, megabytes, table } from './markdown.js';

const RANKS = [50, 95, 99];

const spread = (times) => times && RANKS.map((rank) => figure(percentile(times, rank))).join(' / ');
const percent = (share) => figure(Math.round(share * 100), '%');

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
        ...others.map((engine) => figure(ratioAt(50, glossa[phase][kind], engine[phase][kind]))),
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
  return [
    `### ${name}: ${figure(size)} documents, ${megabytes(bytes)} MB of JSON`,
    table(
      'Loading and size.',
      ['', ...labels(all)],
      [
        row('load, s', ({ load }) => figure(load?.seconds)),
        row('documents a second', ({ load }) => figure(load?.rate)),
        row('then until idle, s', ({ load }) => figure(load?.settling)),
        row('index, MB', ({ storage }) => megabytes(storage.index)),
        row('stored documents, MB', ({ storage }) => megabytes(storage.documents)),
        row('segments', ({ storage }) => figure(storage.segments)),
        row('peak resident memory, MB', ({ memory }) => megabytes(memory)),
      ],
    ),
    latencies('warm', 'Warm'),
    latencies('cold', 'Cold'),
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
