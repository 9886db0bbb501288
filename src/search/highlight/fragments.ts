export interface Span {
  start: number;
  end: number;
}

export interface Match extends Span {
  /** The same for all the matches of one part of the query. */
  clause: unknown;
}

export interface Fragment {
  text: string;
  matches: Span[];
  /** Higher for a fragment with more of the query's parts. */
  score: number;
}

/** How far a cut may move to fall between words. */
const REACH = 24;
const words = new Intl.Segmenter('en', { granularity: 'word' });
const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' });

/** Overlapping and touching matches, as bigrams make, become one. */
function joinSpans(matches: Span[]): Span[] {
  const joined: Span[] = [];
  for (const { start, end } of matches) {
    const last = joined.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else joined.push({ start, end });
  }
  return joined;
}

/** The nearest place from `at` toward `limit` that is between words, or at least between characters. */
function cutNear(text: string, at: number, limit: number): number {
  if (at === 0 || at === text.length || at === limit) return at;
  const from = Math.max(0, at - 2 * REACH);
  const around = text.slice(from, at + 2 * REACH);
  const moved = (segmenter: Intl.Segmenter): number => {
    const { index = 0, segment = '' } = segmenter.segment(around).containing(at - from) ?? {};
    const start = from + index;
    return at > limit || start === at ? start : start + segment.length;
  };
  const betweenWords = moved(words);
  const cut = Math.abs(betweenWords - at) <= REACH ? betweenWords : moved(graphemes);
  return at < limit ? Math.min(cut, limit) : Math.max(cut, limit);
}

/** Widens the matched core to `length`, within the free stretch, starting at its sentence where that is near. */
function widen(text: string, core: Span, free: Span, length: number): Span {
  const spare = Math.max(0, length - (core.end - core.start));
  let start = Math.max(free.start, Math.min(core.start - (spare >> 1), free.end - length), core.start - spare);
  const room = Math.max(free.start, core.start - spare);
  const sentence = [...text.slice(room, core.start).matchAll(/[.!?]\s+|[。！？\n]/g)].at(-1);
  const reachesEnd = start + length >= free.end;
  if (sentence && !reachesEnd) start = room + sentence.index + sentence[0].length;
  else if (room === 0) start = 0;
  else start = cutNear(text, Math.min(start, core.start), core.start);
  let end = cutNear(text, Math.max(core.end, Math.min(free.end, start + length)), core.end);
  while (start < core.start && /\s/.test(text[start])) start++;
  while (end > core.end && /\s/.test(text[end - 1])) end--;
  return { start, end };
}

/** The run of matches within `length` that has the most clauses, then the most matches. */
function bestRun(matches: Match[], length: number): { from: number; to: number; score: number } {
  const counts = new Map<unknown, number>();
  let best = { from: 0, to: 1, score: 0 };
  for (let from = 0, to = 0; from < matches.length; from++) {
    for (; to < matches.length && (to === from || matches[to].end - matches[from].start <= length); to++) {
      counts.set(matches[to].clause, (counts.get(matches[to].clause) ?? 0) + 1);
    }
    const score = counts.size + 1 - 1 / (to - from);
    if (score > best.score) best = { from, to, score };
    const left = (counts.get(matches[from].clause) ?? 0) - 1;
    if (left === 0) counts.delete(matches[from].clause);
    else counts.set(matches[from].clause, left);
  }
  return best;
}

interface Stretch extends Span {
  matches: Match[];
  run: ReturnType<typeof bestRun>;
}

/** Up to `count` fragments that do not overlap, best first. One is longer than `length` only if a single match is. */
export function* fragmentsOf(text: string, unsorted: Match[], count: number, length: number): Generator<Fragment> {
  const stretches: Stretch[] = [];
  const addStretch = (start: number, end: number, matches: Match[]): void => {
    if (matches.length > 0) stretches.push({ start, end, matches, run: bestRun(matches, length) });
  };
  addStretch(
    0,
    text.length,
    unsorted.filter(({ start, end }) => start < end).sort((a, b) => a.start - b.start),
  );
  for (let left = count; left > 0 && stretches.length > 0; left--) {
    const [stretch] = stretches.sort((a, b) => b.run.score - a.run.score || a.start - b.start).splice(0, 1);
    const { matches, run } = stretch;
    const coreEnd = matches.slice(run.from, run.to).reduce((end, match) => Math.max(end, match.end), 0);
    const core = { start: matches[run.from].start, end: coreEnd };
    const { start, end } = text.length <= length ? { start: 0, end: text.length } : widen(text, core, stretch, length);
    const inside = matches.filter((match) => match.start < end && match.end > start);
    yield {
      text: text.slice(start, end),
      matches: joinSpans(inside).map((span) => ({
        start: Math.max(span.start, start) - start,
        end: Math.min(span.end, end) - start,
      })),
      score: run.score,
    };
    addStretch(
      stretch.start,
      start,
      matches.filter((match) => match.end <= start),
    );
    addStretch(
      end,
      stretch.end,
      matches.filter((match) => match.start >= end),
    );
  }
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (character) => ESCAPES[character]);

export function htmlOf({ text, matches }: Fragment): string {
  let html = '';
  let copied = 0;
  for (const { start, end } of matches) {
    html += `${escapeHtml(text.slice(copied, start))}<mark>${escapeHtml(text.slice(start, end))}</mark>`;
    copied = end;
  }
  return html + escapeHtml(text.slice(copied));
}
