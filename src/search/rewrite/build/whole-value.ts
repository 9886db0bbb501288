import { hasWords } from '../../../catalog/fields.js';
import { wholeValueStream } from '../../../index/codec/streams.js';
import { anyTerm, prefixedTerms, type TermSet, unionOf } from '../../../index/read/term-set.js';
import { wholeValueStart, wholeValueTerm } from '../../../index/write/whole-values.js';
import { disMax } from '../../query/dis-max.js';
import type { Origin, Query } from '../../query/query.js';
import { TermQuery } from '../../query/terms.js';
import { WHOLE_VALUE } from '../../similarity/weights.js';
import type { Target } from '../lanes/targets.js';

export interface WholeValueOptions {
  targets: Target[];
  /** Set for search as you type. */
  typing: 'inWord' | 'afterWord' | undefined;
  termExpansion: number;
}

/**
 * Matches the documents with a value that is one of the texts or starts with one, and scores the share that they gain.
 * The share is far less in a field with less than the highest boost, such as a category beside a boosted title.
 */
export function wholeValueBoost(texts: string[], { targets, typing, termExpansion }: WholeValueOptions): Query {
  const textTargets = targets.filter(({ field, boost }) => hasWords(field) && boost > 0);
  const highest = textTargets.reduce((most, { boost }) => Math.max(most, boost), 0);
  const inEachField = (terms: TermSet, role: Origin['role'], share: number): Query[] =>
    textTargets.map(({ field: { name }, boost }) => {
      const origin = { field: name, role };
      return new TermQuery({ stream: wholeValueStream(name), terms, boost: share * (boost / highest) ** 2, origin });
    });
  const terms = texts.map(wholeValueTerm).filter((term) => term !== undefined);
  // Of one finished word, being first says nothing about order.
  const begun = typing || /\S\s+\S/.test(texts[0]) ? texts : [];
  const starts = [...new Set(begun.flatMap((text) => wholeValueStart(text, typing !== 'inWord') ?? []))];
  const starting = starts.map((start) => prefixedTerms(start, { most: termExpansion }));
  const forStart = typing ? WHOLE_VALUE.startWhileTyping : WHOLE_VALUE.start;
  return disMax([
    ...(terms.length > 0 ? inEachField(anyTerm(terms, texts[0]), 'whole', WHOLE_VALUE.equal) : []),
    ...(starts.length > 0 ? inEachField(unionOf(starting, texts[0]), 'start', forStart) : []),
  ]);
}
