// A whole word finds more than the words that are spelled like it: its stem, its compounds, itself behind an article.
// Its start must find those too, or results would vanish while it is typed and come back with its last letter.
import type { Analyzer, Word } from '../../../analysis/analyzer.js';
import {
  afterPrefix,
  anyTerm,
  oneTerm,
  prefixedTerms,
  scannedTerms,
  type TermSet,
} from '../../../index/read/term-set.js';
import { hangulStarts, type Start } from '../../../languages/input-methods.js';
import { stemsBeforeEnding } from '../../../languages/steps/korean.js';
import { extend } from '../../../util/extend.js';
import { boundedMemo } from '../../../util/memo.js';
import { WEIGHTS } from '../../similarity/weights.js';
import { compoundsOf, type Reading } from './reading.js';
import { compoundsStarting, otherStarts, termsStarting, withoutPrefixes } from './starts.js';
import { type Variant, variantOf } from './variant.js';

const REMEMBERED_STARTS = 2000;
const LONGEST_REMEMBERED = 40;
/** An ending needs this much before it. Hebrew and Arabic stems can be shorter, as they write few vowels. */
const shortestStem = (word: string) => (word < '\u0590' ? 3 : 2);

interface Inflection {
  /** By each folded start of an ending, what the endings go on with. */
  rests: Map<string, string[]>;
  longest: number;
  remembered: (start: string, find: () => string[]) => string[];
}

const inflections = new WeakMap<Analyzer, Inflection>();

function inflectionOf(analyzer: Analyzer, endings: string[]): Inflection {
  let inflection = inflections.get(analyzer);
  if (inflection) return inflection;
  inflection = { rests: new Map(), longest: 0, remembered: boundedMemo(REMEMBERED_STARTS) };
  for (const ending of endings) {
    for (let cut = 1; cut < ending.length; cut++) {
      const begun = analyzer.normalize(ending.slice(0, cut));
      inflection.rests.set(begun, [...(inflection.rests.get(begun) ?? []), ending.slice(cut)]);
      inflection.longest = Math.max(inflection.longest, begun.length);
    }
  }
  inflections.set(analyzer, inflection);
  return inflection;
}

/** The stems of the words that a start becomes with the rest of an ending: runni gives running, and so run. */
function stemsOnceFinished(analyzer: Analyzer, { folded, spelling }: Word): string[] {
  const endings = analyzer.writing?.endings ?? [];
  if (endings.length === 0 || spelling.length > LONGEST_REMEMBERED) return [];
  const { rests, longest, remembered } = inflectionOf(analyzer, endings);
  const finishing = folded.length > 3 && folded.at(-1) === folded.at(-2) ? [endings[0]] : [];
  for (let cut = Math.max(shortestStem(folded), folded.length - longest); cut < folded.length; cut++) {
    finishing.push(...(rests.get(folded.slice(cut)) ?? []));
  }
  if (finishing.length === 0) return [];
  return remembered(spelling, () => {
    const finished = [...new Set(finishing)].map((rest) => spelling + rest).join(' ');
    const { edges } = analyzer.query(finished, { phrase: false });
    const stems = edges.flatMap(({ kind, text }) => (kind === 'term' ? text : []));
    // A longer stem belongs to words that start as typed, which are completions already.
    return [...new Set(stems)].filter((stem) => stem === folded || !stem.startsWith(folded));
  });
}

/** A Korean compound may be written apart: 김치냉 is the start of 김치 냉장고. */
function writtenApart({ head, first, last }: Start, most: number): Variant[] {
  const variants: Variant[] = [];
  for (let cut = 2; cut <= Math.min(head.length, 6); cut++) {
    const rest = termsStarting({ head: head.slice(cut), first, last }, most);
    const slots: Variant['slots'] = [
      { kind: 'tokens', terms: oneTerm(head.slice(0, cut)), offset: 0 },
      { kind: 'words', terms: rest, offset: 1 },
    ];
    variants.push({ slots, role: 'word', weight: WEIGHTS.variant });
  }
  return variants;
}

/** The tokens have a number without the separators between its thousands: 25 and 2,5 start both 2500 and 2,500. */
function numbersStarting(analyzer: Analyzer, { folded }: Word, most: number): TermSet | undefined {
  const [, lastGroup] = /^\d+(?:[.,](\d+))*$/.exec(folded) ?? [undefined, null];
  if (lastGroup === null) return undefined;
  const missing = lastGroup === undefined ? 0 : Math.max(0, 3 - lastGroup.length);
  const [edge] = analyzer.query(folded + '1'.repeat(missing), { phrase: false }).edges;
  if (edge?.kind !== 'term') return undefined;
  const start = edge.text.slice(0, edge.text.length - missing);
  // A begun group of thousands tells how many digits are to come, so 2,5 does not start 25 or 250.
  const isGrouped = lastGroup !== undefined && !start.includes('.');
  const rest = isGrouped ? new RegExp(`^\\d{${missing}}(?:\\d{3})*(?!\\d)`) : /^/;
  const accepts = (term: string) => term.startsWith(start) && rest.test(term.slice(start.length));
  const scan = { key: `numbers ${rest}`, label: `${start}*`, first: start, last: afterPrefix(start), accepts };
  return scannedTerms(extend(scan, { expansion: { most } }));
}

/** What the unfinished last word matches beside the words that start with its letters. */
export function begunVariants({ group, analyzed: { words }, unfinished }: Reading, most: number): Variant[] {
  const { analyzer } = group;
  const word = unfinished && words.find(({ start, end }) => start >= unfinished.start && end === unfinished.end);
  if (!word || word.folded === '') return [];
  const variants = otherStarts(analyzer, word).map((start) =>
    variantOf('words', termsStarting(start, most), 'word', WEIGHTS.variant),
  );
  if (!analyzer.writing) return variants;

  const numbers = numbersStarting(analyzer, word, most);
  if (numbers) return [variantOf('tokens', numbers, 'term', WEIGHTS.variant)];

  // The tokens have each word without its prefixes too.
  const isPrefixed = analyzer.writing.prefixes.length > 0 && word.folded.length > 1;
  for (const start of isPrefixed ? [word.folded, ...withoutPrefixes(analyzer, word.folded)] : []) {
    variants.push(variantOf('tokens', prefixedTerms(start, { most }), 'term', WEIGHTS.variant));
  }

  const compounds = compoundsStarting(analyzer, word, most);
  if (compounds) variants.push(variantOf('words', compounds, 'compound', WEIGHTS.begunPart));

  const hangul = hangulStarts(word.folded);
  const typed = unfinished.routes.flatMap((route) => (route.length === 1 ? route[0].terms : []));
  const finished = hangul.length > 0 ? hangul.flatMap(stemsBeforeEnding) : stemsOnceFinished(analyzer, word);
  const stems = [...new Set(finished)].filter((stem) => !typed.includes(stem));
  if (stems.length > 0) {
    variants.push(variantOf('tokens', compoundsOf(group, stems, most) ?? anyTerm(stems), 'term', WEIGHTS.begunPart));
  }
  variants.push(...hangul.flatMap((start) => writtenApart(start, most)));
  return variants;
}
