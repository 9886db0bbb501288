// A query's neighbouring words, where documents have them as one: `back pack`, `wi-fi`, `202 555 0142`.
import { foldedTerm, wordTerm } from '../../../index/codec/streams.js';
import { afterPrefix, oneTerm, prefixedTerms, scannedTerms } from '../../../index/read/term-set.js';
import { isCode, isPlainWord, type Join, joinsIn, LEAST_DIGITS } from '../../../languages/spacing/joins.js';
import { extend } from '../../../util/extend.js';
import type { Scope } from '../../scope.js';
import { SHORT_QUERY_WORDS_APART } from '../../similarity/weights.js';
import { KnownWords } from '../../terms/known-words.js';
import type { Reading } from '../analyze/reading.js';
import { hasTerms, type Unit } from '../analyze/units.js';
import type { LaneGroup } from '../lanes/group.js';
import { withOtherTimesSigns } from './codes.js';
import { placeOf, type Respacing, slotsOf } from './respacing.js';

const MOST_JOINED = { words: 4, withStopWord: 3, groups: 9 };
/** In words. A longer query is a pasted text, in which only what punctuation ties together is joined. */
const LONGEST_QUERY = 16;
const LEAST_BEGUN_DIGITS = 4;
const LONGEST_JOIN = 40;

export interface JoinedUnits {
  units: Unit[];
  respacing: Respacing;
}

/** The first group may be a code's, as in an IBAN. */
const LAST_GROUPS = /(?<![\p{L}\d.,])(?:\d{0,2}[a-z]{1,3})?\d{1,17}(?:(?:[ .-]|\) ?)\d{1,17}){1,8}[.-]?$/iu;
const BEGUN_THOUSANDS = /^[1-9]\d{0,2}(?: \d{3})* (\d{1,2})$/;
const LINK = /^[ ._/&-]$/;
const DIGIT = /\p{Nd}/u;

/** Whether words that are typed apart may be one in a document. */
function mayBeOne(units: Unit[], typed: string[], isShortQuery: boolean): boolean {
  const spaced = typed.join(' ');
  const seams = typed.slice(1).map((word, at) => typed[at].slice(-1) + word[0]);
  if (seams.every(isPlainWord)) {
    if (isShortQuery || DIGIT.test(spaced)) return typed.length <= MOST_JOINED.words;
    // In a sentence a stop word is seldom the start of a word: `a part`, `in to`.
    return typed.length === 2 && (hasTerms(units[0]) || /^i$/i.test(typed[0]));
  }
  // A code's letters and numbers are indexed apart, which is enough unless a stop word or a group of digits is among them.
  if (!isCode(spaced, LEAST_DIGITS.alone)) return false;
  if (/\p{Nd} \p{Nd}/u.test(spaced)) return true;
  return isShortQuery && typed.length <= MOST_JOINED.withStopWord && !units.every(hasTerms);
}

/** What a document's word must start with to be these words as one. Undefined where that cannot be told. */
function startOfJoin({ isPlain, analyzer: { writing } }: LaneGroup, units: Unit[]): string | undefined {
  if (!isPlain || !writing || writing.prefixes.length > 0) return undefined;
  let start = '';
  for (const [at, { word }] of units.entries()) {
    if (!word || !isPlainWord(word.folded)) return undefined;
    if (writing.digraphs.some((ways) => ways.some((way) => word.spelling.includes(way)))) return undefined;
    start += at < units.length - 1 ? word.folded : word.folded[0];
  }
  return start;
}

/** Analyzing a join takes far longer than finding that no word starts like it, which is true of most. */
async function spacedJoins(scope: Scope, text: string, group: LaneGroup, units: Unit[]): Promise<Join[]> {
  const joins: Join[] = [];
  const isShortQuery = units.length <= SHORT_QUERY_WORDS_APART;
  const typed = units.map(({ start, end }) => text.slice(start, end));
  const words = new KnownWords(scope, group.streams('words'));
  for (let first = 0; first < units.length - 1; first++) {
    for (let last = first + 1; last < Math.min(units.length, first + MOST_JOINED.groups); last++) {
      const own = typed.slice(first, last + 1);
      const joined = own.join('');
      if (!LINK.test(text.slice(units[last - 1].end, units[last].start)) || joined.length > LONGEST_JOIN) break;
      const ownUnits = units.slice(first, last + 1);
      const start = startOfJoin(group, ownUnits);
      const isBegun = start === undefined || words.hasStart(start);
      if (isBegun === false || (isBegun !== true && !(await isBegun))) {
        // A number further on may still make a code of them.
        if (DIGIT.test(text)) continue;
        break;
      }
      if (mayBeOne(ownUnits, own, isShortQuery)) joins.push({ first, last, text: joined });
    }
  }
  return joins;
}

function respacingsOf({ group, unfinished }: Reading, units: Unit[], text: string, termExpansion: number): Respacing[] {
  const [whole, ...more] = slotsOf(group, text, { inParts: false });
  if (!whole || more.length > 0) return [];
  const folded = group.analyzer.normalize(text);
  const respacings: Respacing[] = [];
  // A stemmer may take the last word for an ending, and `vitamin e` must not find every vitamin.
  const before = folded.length - (units.at(-1)?.word?.folded.length ?? 0);
  const terms = whole.terms.filter((term) => term.length > before || /\d/.test(term));
  if (terms.length > 0) {
    // A code's parts earn their own evidence, so more would put `A4` above the `A 4` that was typed.
    const isInParts = DIGIT.test(text) && !units.every(hasTerms);
    const joined = isInParts ? undefined : oneTerm(wordTerm({ folded, spelling: folded }));
    respacings.push({ row: [placeOf({ ...whole, terms })], joined });
  }
  const parts = DIGIT.test(text) ? slotsOf(group, text) : [];
  // Unless letters were joined, the parts are the query's own words.
  if (
    parts.length > 1 &&
    units.some(({ word }, at) => at > 0 && isPlainWord(`${units[at - 1].word?.folded.at(-1)}${word?.folded[0]}`))
  ) {
    respacings.push({ row: parts.map(placeOf) });
  }
  if (units.at(-1) === unfinished) {
    const starts = prefixedTerms(foldedTerm(folded), { most: termExpansion });
    respacings.push({ row: [{ kind: 'words', terms: starts }], isBegun: true });
  }
  return respacings;
}

/** The last groups of digits, while they are too few to be a number of their own: `978-1-4` starts 9781402894626. */
function begunNumber(text: string, { units, unfinished }: Reading, most: number): JoinedUnits[] {
  const groups = unfinished && LAST_GROUPS.exec(text);
  if (!groups || /^\d+\.\d+$/.test(groups[0])) return [];
  const start = groups[0].toLowerCase().replace(/[^\da-z]/g, '');
  const begunGroup = BEGUN_THOUSANDS.exec(groups[0])?.[1];
  const lengthOfSum = begunGroup ? start.length + 3 - begunGroup.length : 0;
  const mayBeLong = start.length >= LEAST_BEGUN_DIGITS || start.startsWith('0');
  if (!mayBeLong && !begunGroup) return [];
  const accepts = (term: string) =>
    term.startsWith(start) &&
    ((mayBeLong && /\d{7}/.test(term)) || /^\d*/.exec(term)?.[0].length === (lengthOfSum || -1));
  const scan = { key: `grouped ${lengthOfSum}`, label: `${start}*`, first: start, last: afterPrefix(start), accepts };
  const row = [{ kind: 'words' as const, terms: scannedTerms(extend(scan, { expansion: { most } })) }];
  return [{ units: units.filter((unit) => unit.start >= groups.index), respacing: { row, isBegun: true } }];
}

/** `2 x 4` is also written with a Cyrillic х. */
function sizes(text: string, { group, units }: Reading): JoinedUnits[] {
  return units.flatMap(({ start, end }, at) => {
    if (end - start > 1 || at === 0 || at === units.length - 1) return [];
    const own = units.slice(at - 1, at + 2);
    return withOtherTimesSigns(own.map((unit) => text.slice(unit.start, unit.end)).join(' ')).flatMap((other) => {
      const row = slotsOf(group, other).map(placeOf);
      return row.length > 0 ? { units: own, respacing: { row } } : [];
    });
  });
}

export async function joinedUnits(scope: Scope, text: string, reading: Reading): Promise<JoinedUnits[]> {
  const { termExpansion } = scope.index.limits;
  const { group } = reading;
  const units = reading.units.filter(({ word }) => word);
  const isTried = units.length <= (group.isForeign ? SHORT_QUERY_WORDS_APART : LONGEST_QUERY);
  const joins = isTried ? await spacedJoins(scope, text, group, units) : [];
  for (const join of joinsIn(text, units, false)) {
    if (!joins.some(({ first, text: joined }) => first === join.first && joined === join.text)) joins.push(join);
  }
  const whole = joins.flatMap(({ first, last, text: joined }) => {
    const own = units.slice(first, last + 1);
    return respacingsOf(reading, own, joined, termExpansion).map((respacing) => ({ units: own, respacing }));
  });
  return DIGIT.test(text) ? [...whole, ...sizes(text, reading), ...begunNumber(text, reading, termExpansion)] : whole;
}
