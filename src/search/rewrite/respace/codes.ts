// A word that shows where its pieces are, by its digits, its capitals or its apostrophe: `KX450`, `userProfile`.
import { foldedOf, foldedTerm } from '../../../index/codec/streams.js';
import { afterPrefix, prefixedTerms, scannedTerms, type TermSet } from '../../../index/read/term-set.js';
import { camelCaseParts, codeParts } from '../../../languages/spacing/parts.js';
import { extend } from '../../../util/extend.js';
import type { Reading } from '../analyze/reading.js';
import type { Unit } from '../analyze/units.js';
import { type Place, placeOf, type Respacing, slotsOf } from './respacing.js';

/** A shorter code, such as `A4`, starts too many others. */
const SHORTEST_MODEL = 4;

/** The codes that go on after its last number, as WF-C5790DWF does after `wfc5790`. */
function withLettersAdded(code: string, most: number): TermSet {
  const accepts = (term: string) => term.startsWith(code) && /^\p{L}/u.test(foldedOf(term).slice(code.length));
  const scan = { key: 'letters added', label: `${code}*`, first: `${code}a`, last: afterPrefix(code), accepts };
  return scannedTerms(extend(scan, { expansion: { most } }));
}

/** The x of 160x200 is also written in Cyrillic. The sign × is indexed as x. */
const TIMES = /(?<=\d )[xх×](?= \d)/giu;
const VERSION_MARK = /^v(?=\d+\.\d)/i;

export const withOtherTimesSigns = (spaced: string): string[] =>
  ['x', 'х'].map((sign) => spaced.replace(TIMES, sign)).filter((other) => other !== spaced);

/** The other texts that are the same code: a size with another sign, and a version without its v. */
const otherWritings = (typed: string, pieces: string[]): string[] =>
  VERSION_MARK.test(typed) ? [typed.slice(1)] : withOtherTimesSigns(pieces.join(' '));

/** O'Neill is also written Oneill and O Neill. An elided article is no part of its word, unless that is a name. */
function aroundApostrophe(typed: string, { group, unfinished }: Reading, unit: Unit): string[] {
  const [, before, after] = /^(\p{L}+)['’](\p{L}+)$/u.exec(typed) ?? [];
  if (!before || unit.word?.folded !== group.analyzer.normalize(`${before}'${after}`)) return [];
  if (!unit.word.folded.includes("'") && !/^\p{Lu}\p{Ll}*.\p{Lu}/u.test(typed)) return [];
  return after.length >= 3 || (unit === unfinished && /^[od]$/i.test(before)) ? [before, after] : [];
}

const SHOWS_NO_PIECES = /^\p{L}[\p{Ll}\p{M}]*$/u;

export function typedPieces(text: string, reading: Reading, unit: Unit, most: number): Respacing[] {
  const typed = text.slice(unit.start, unit.end);
  if (SHOWS_NO_PIECES.test(typed)) return [];
  const { group, unfinished } = reading;
  const starting = (start: string): Place => ({
    kind: 'words',
    terms: prefixedTerms(foldedTerm(group.analyzer.normalize(start)), { most }),
  });
  const code = codeParts(typed);
  const name = code.length > 0 ? [] : camelCaseParts(typed);
  const pieces = [...code, ...name].map(({ start, end }) => typed.slice(start, end));
  const respacings: Respacing[] = [];
  if (pieces.length === 0) {
    pieces.push(...aroundApostrophe(typed, reading, unit));
    if (pieces.length === 0) return [];
    const bare = slotsOf(group, pieces.join(''));
    if (bare.length === 1) respacings.push({ row: bare.map(placeOf) });
    if (unit === unfinished) respacings.push({ row: [starting(pieces.join(''))], isBegun: true });
  }
  for (const other of code.length > 0 ? otherWritings(typed, pieces) : []) {
    const row = slotsOf(group, other).map(placeOf);
    if (row.length > 0) respacings.push({ row });
    if (row.length > 1 && unit === unfinished) {
      respacings.push({ row: [...row.slice(0, -1), starting(pieces[pieces.length - 1])], isBegun: true });
    }
  }
  const row = slotsOf(group, pieces.join(' ')).map(placeOf);
  if (row.length !== pieces.length) return respacings;
  respacings.push({ row });
  if (name.length > 0) respacings.push({ row, isStacked: true });
  const folded = foldedTerm(unit.word?.folded ?? '');
  if (unit === unfinished) {
    const last = pieces[pieces.length - 1];
    const begun = { row: [...row.slice(0, -1), starting(last)], isBegun: true };
    respacings.push(begun);
    // At one position, a part would also pass for the start of the next.
    if (name.length > 0 && !pieces.slice(0, -1).some((piece) => piece.toLowerCase().startsWith(last.toLowerCase()))) {
      respacings.push(extend(begun, { isStacked: true }));
    }
  } else if (folded.length >= SHORTEST_MODEL && /^\p{L}.*\d$/u.test(folded)) {
    respacings.push({ row: [{ kind: 'words', terms: withLettersAdded(folded, most) }], isBegun: true });
  }
  return respacings;
}
