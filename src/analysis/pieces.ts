// An analyzer cannot pause, so a thread that answers requests gives it a long text in pieces.
import type { Analyzer } from './analyzer.js';

/** The effort of a piece, in letters of an alphabet. It takes a few milliseconds. */
const PIECE_EFFORT = 8192;
/** An analyzer that knows no safe places to cut may be misled by any cut, so it gets fewer. */
const UNSAFE_PIECE_EFFORT = 16_384;
/** Finding the words of Thai, Chinese or Japanese by dictionary takes about this many times as long. */
const DICTIONARY_EFFORT = 16;
/** Where a piece may end, best first: at a line, a space, the end of a sentence, and any whole character. */
const BREAKS = [/\n/, /\s/, /[。！？、，]/, /[^\udc00-\udfff]/];

function effortAt(text: string, offset: number): number {
  const code = text.charCodeAt(offset);
  if (code < 0x0e00) return 1;
  const isUnspaced =
    code < 0x10a0 || (code >= 0x1780 && code < 0x1800) || (code >= 0x2e80 && code < 0xac00) || code >= 0xd800;
  return isUnspaced ? DICTIONARY_EFFORT : 1;
}

/** How long a text takes to analyze, in Latin letters. */
export function effortOf(text: string): number {
  let effort = 0;
  for (let offset = 0; offset < text.length; offset++) effort += effortAt(text, offset);
  return effort;
}

/** The offset up to which the text, from `start`, takes no more than that effort to analyze. */
function reach(text: string, start: number, effort: number): number {
  let end = start;
  for (let spent = 0; end < text.length && spent < effort; end++) spent += effortAt(text, end);
  return end;
}

/** Whether analyzing the whole text takes only a few milliseconds. */
export function isBrief(text: string): boolean {
  return text.length * DICTIONARY_EFFORT <= PIECE_EFFORT || reach(text, 0, PIECE_EFFORT) === text.length;
}

/** Where the piece that begins at `start` ends. */
export function pieceEnd(text: string, start: number, { split }: Analyzer): number {
  const effort = split ? PIECE_EFFORT : UNSAFE_PIECE_EFFORT;
  if ((text.length - start) * DICTIONARY_EFFORT <= effort) return text.length;
  const least = reach(text, start, effort);
  const most = reach(text, least, effort);
  if (most === text.length) return most;
  let end = 0;
  split?.(text.slice(start, most), (from) => {
    if (end === 0 && start + from >= least) end = start + from;
  });
  if (end > 0) return end;
  const ahead = text.slice(least, most);
  return least + (BREAKS.map((place) => ahead.search(place)).find((found) => found >= 0) ?? 0);
}
