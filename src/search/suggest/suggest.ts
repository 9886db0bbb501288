import { type StreamName, spellingOf } from '../../index/codec/streams.js';
import { checkLimit } from '../../limits.js';
import { each } from '../../util/eventually.js';
import { extend } from '../../util/extend.js';
import { Slots } from '../../util/slots.js';
import { compareCodeUnits } from '../../util/sorted.js';
import { Top } from '../../util/top.js';
import { countDocuments, countTerms } from '../collect/term-counts.js';
import { narrowTo } from '../narrow.js';
import { isBeingTyped, parsePlain } from '../parse/simple.js';
import { allOf } from '../query/boolean.js';
import type { Query } from '../query/query.js';
import { type Filter, filterQuery } from '../rewrite/filters.js';
import { lanesOf, type SearchLane } from '../rewrite/lanes/search-lanes.js';
import { targetsOf } from '../rewrite/lanes/targets.js';
import { Rewriter } from '../rewrite/rewriter.js';
import { checkPageSize, type Scope } from '../scope.js';
import { Statistics } from '../similarity/statistics.js';
import { attemptsAt } from './attempts.js';
import { ownLanes } from './own-lanes.js';

export interface SuggestRequest {
  prefix: string;
  fields?: readonly string[] | null;
  language: string;
  /** Whether the request names it, it is the user's or the page's, or it is only the application's. */
  languageSource: 'argument' | 'reader' | 'default';
  filter?: Filter | null;
  first: number;
}

export interface Suggestion {
  text: string;
  word: string;
  documentCount: number;
}

/** A completion. One letter may have tens of thousands, so it holds little. */
interface Candidate extends Suggestion {
  /** The terms that spell it. */
  terms: [stream: StreamName, term: string][];
  /** Whether text in the query's language has it. */
  isOwn: boolean;
  /** Whether it has been typed already. Every document has such a word, but it is seldom meant again. */
  isRepeat: boolean;
  /** The documents that have the words before it. */
  scope: Scope;
}

const CANDIDATE_BYTES = 500;
const COUNTS_AT_ONCE = 16;
/** The time is looked at after this many terms. */
const PACED_TERMS = 64;

const byRank = (a: Candidate, b: Candidate) =>
  Number(b.isOwn) - Number(a.isOwn) ||
  Number(a.isRepeat) - Number(b.isRepeat) ||
  b.documentCount - a.documentCount ||
  compareCodeUnits(a.text, b.text);

/** Hides the documents that lack the finished words or fail the filter. */
async function inContext(scope: Scope, request: SuggestRequest, finished: string): Promise<Scope> {
  const { plan, snapshot, index } = scope;
  const needed: Query[] = request.filter ? [filterQuery(request.filter, plan, snapshot, index.limits)] : [];
  if (/[\p{L}\p{N}]/u.test(finished)) {
    const options = {
      targets: targetsOf(plan, request.fields),
      language: request.language,
      payloads: undefined,
    };
    needed.push(
      (
        await new Rewriter(parsePlain(finished, false), new Statistics(scope), options).rewrite({
          all: true,
          corrects: false,
        })
      ).query,
    );
  }
  return needed.length === 0 ? scope : narrowTo(scope, allOf(needed));
}

/** The completions that one request has found so far, by their text. */
class Candidates {
  readonly byText = new Map<string, Candidate>();
  readonly #scopes = new Map<string, Scope>();

  constructor(
    private readonly whole: Scope,
    private readonly request: SuggestRequest,
  ) {}

  async #scopeAfter(finished: string): Promise<Scope> {
    const scope = this.#scopes.get(finished) ?? (await inContext(this.whole, this.request, finished));
    this.#scopes.set(finished, scope);
    return scope;
  }

  /** Adds the words of the first attempt that finds any. */
  async addFrom({ analyzer, streams }: SearchLane, isOwn: boolean): Promise<void> {
    const { prefix } = this.request;
    const { budget, index } = this.whole;
    const from = prefix.search(/\s\S*$/) + 1;
    for (const { start, finished, terms } of attemptsAt(analyzer, prefix, from, index.limits.termExpansion)) {
      const scope = await this.#scopeAfter(prefix.slice(0, finished));
      const before = prefix.slice(0, start);
      const typed = new Set(before.toLowerCase().split(/[\s\p{P}]+/u));
      const counted: Map<string, number>[] = [];
      let found = 0;
      for (const set of terms) {
        const counts = await countTerms(scope, [streams.words], set);
        for (const [term, count] of counts) {
          if (found++ % PACED_TERMS === 0 && budget.due) await budget.pause();
          if (counted.some((earlier) => earlier.has(term))) continue;
          const word = spellingOf(term);
          const text = before + word;
          const known = this.byText.get(text);
          if (known) {
            known.documentCount += count;
            known.isOwn ||= isOwn;
            known.terms.push([streams.words, term]);
          } else {
            this.#add({
              text,
              word,
              documentCount: count,
              isOwn,
              isRepeat: typed.has(word),
              scope,
              terms: [[streams.words, term]],
            });
          }
        }
        counted.push(counts);
      }
      if (found > 0) return;
    }
  }

  #add(candidate: Candidate): void {
    this.whole.budget.charge(CANDIDATE_BYTES);
    this.byText.set(candidate.text, candidate);
  }
}

/**
 * Completes the last word with words as documents spell them: those that most documents with the other words have. Words
 * of the query's language come first, and alone where the request tells that language.
 */
export async function suggest(scope: Scope, request: SuggestRequest): Promise<Suggestion[]> {
  const { prefix, first, language, languageSource } = request;
  const { budget } = scope;
  checkPageSize(scope, first);
  checkLimit(scope.index.limits, 'queryLength', prefix.length);
  if (!isBeingTyped(prefix)) return [];

  const lanes: SearchLane[] = [];
  for (const { field } of targetsOf(scope.plan, request.fields)) lanes.push(...(await lanesOf(scope, field, language)));
  const own = await ownLanes(scope, lanes, language, languageSource === 'argument');
  const candidates = new Candidates(scope, request);
  for (const lane of lanes) {
    if (budget.due) await budget.pause();
    await candidates.addFrom(lane, own?.has(lane) ?? false);
  }
  const top = new Top<Candidate>(first, byRank);
  for (const candidate of candidates.byText.values()) top.offer(candidate);
  budget.refund(candidates.byText.size * CANDIDATE_BYTES);
  candidates.byText.clear();
  const best = top.sorted();
  const keepsToOwn = languageSource !== 'default' && best.some(({ isOwn }) => isOwn);
  const counting = new Slots(COUNTS_AT_ONCE);
  // A narrowed scope's own statistics would take a pass over all documents, and no score is needed.
  const statistics = new Statistics(scope);
  // So far a document has counted once for each field that has the word.
  const counted = await each(keepsToOwn ? best.filter(({ isOwn }) => isOwn) : best, async (candidate) => {
    const count = () => countDocuments(candidate.scope, candidate.terms, statistics);
    return extend(candidate, { documentCount: await counting.take(count) });
  });
  return counted.sort(byRank).map(({ text, word, documentCount }) => ({ text, word, documentCount }));
}
