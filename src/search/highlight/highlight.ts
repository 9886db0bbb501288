import { pieceEnd } from '../../analysis/pieces.js';
import { hasWords } from '../../catalog/fields.js';
import type { Field } from '../../catalog/model.js';
import type { Document } from '../../documents/document.js';
import { type Value, valuesOf } from '../../documents/paths.js';
import { termOf } from '../../documents/values.js';
import { type Lane, valueStream } from '../../index/codec/streams.js';
import type { DocumentHandle } from '../../index/read/document-handles.js';
import { indexedValuesOf } from '../../index/read/indexed-values.js';
import { keywordValuesOf } from '../../index/write/text-values.js';
import { nearest } from '../../languages/tags.js';
import { extend } from '../../util/extend.js';
import { groupBy } from '../../util/group-by.js';
import type { Found } from '../collect/driver.js';
import type { Query } from '../query/query.js';
import { recordedAnalyzer } from '../rewrite/lanes/search-lanes.js';
import { checkNotNegative, checkPageSize, fieldNamed, type Scope } from '../scope.js';
import { type Fragment, fragmentsOf, type Match } from './fragments.js';
import { TextMatcher } from './text-matches.js';
import { type Leaf, type Wanted, wantedIn } from './wanted.js';

/** In one text, shared among the query's parts. Each has its first matches marked. */
const MOST_MATCHES = 100_000;
const MATCH_BYTES = 64;
const VALUE_BYTES = 200;

export interface Highlight extends Fragment {
  language: string | null;
}

interface MatchedValue extends Pick<Value, 'translation'> {
  value: string;
  language: string;
  matches: Match[];
}

/** The lane that the hit's segment put values of that language in. It may be of an earlier analysis than today's. */
function lanesFor(scope: Scope, hit: Found, field: Field, language: string): Lane[] {
  const lanes = scope.snapshot.segments[hit.segment].reader.info.lanes.filter((lane) => lane.field === field.name);
  const own = lanes.filter(({ languages }) => languages.includes(language));
  return own.length > 0 ? own : lanes;
}

async function matchInLane(
  scope: Scope,
  field: Field,
  lane: Lane,
  values: MatchedValue[],
  { leaves, typed }: Wanted,
): Promise<void> {
  const { plan, budget } = scope;
  const [language] = plan.currentLanguages(lane);
  const chosen =
    language === undefined ? await recordedAnalyzer(scope, lane.analyzer) : plan.analyzer(field, language, 'INDEX');
  if (!chosen) return;
  const { analyzer } = chosen;
  await budget.excuse(() => analyzer.load());
  const matcher = new TextMatcher(lane, analyzer, leaves, MOST_MATCHES);
  let bytes = 0;
  for (const [index, { value }] of values.entries()) {
    let start = 0;
    do {
      if (budget.due) await budget.pause();
      const end = pieceEnd(value, start, analyzer);
      const kept = matcher.add(index, value.slice(start, end), start) * MATCH_BYTES;
      budget.charge(kept);
      bytes += kept;
      start = end;
    } while (start < value.length);
    matcher.skip(field.positionGap);
  }
  const matched = new Set<Leaf>();
  for (const leaf of leaves) {
    if (budget.due) await budget.pause();
    if (typed.get(leaf)?.some((word) => matched.has(word))) continue;
    const matches = matcher.find(leaf, Math.ceil(MOST_MATCHES / leaves.length), budget);
    budget.charge(matches.length * MATCH_BYTES);
    if (matches.length > 0) matched.add(leaf);
    for (const match of matches) values[match.value].matches.push(match);
  }
  budget.refund(bytes);
}

async function valuesWithLanguages(
  scope: Scope,
  hit: Found,
  field: Field,
  document: Document,
): Promise<MatchedValue[]> {
  const locate = async () => ({ reader: scope.snapshot.segments[hit.segment].reader, document: hit.document });
  const analyzed = async () => {
    const texts = await indexedValuesOf(scope.plan, document, locate, scope.budget);
    if (field.type === 'KEYWORD') return keywordValuesOf(scope.plan, document, field, texts);
    return texts.filter((value) => value.field === field);
  };
  const values = hasWords(field)
    ? await analyzed()
    : valuesOf(document.fields, field.name).map((value) => extend(value, { language: value.translation ?? '' }));
  scope.budget.charge(values.length * VALUE_BYTES);
  return values.map(({ value, translation, language }) => ({
    value: String(value),
    translation,
    language,
    matches: [],
  }));
}

async function findMatches(
  scope: Scope,
  hit: Found,
  field: Field,
  values: MatchedValue[],
  wanted: Wanted,
): Promise<void> {
  if (hasWords(field)) {
    for (const [language, alike] of groupBy(values, (value) => value.language)) {
      for (const lane of lanesFor(scope, hit, field, language)) await matchInLane(scope, field, lane, alike, wanted);
    }
  }
  if (field.type === 'TEXT') return;
  for (const { value, matches } of values) {
    if (scope.budget.due) await scope.budget.pause();
    const term = termOf(field.type, value) ?? '';
    const clause = wanted.leaves.find(
      (leaf) => leaf.kind === 'terms' && leaf.stream === valueStream(field) && leaf.terms.has(term),
    );
    if (clause) matches.push({ start: 0, end: value.length, clause });
  }
}

/** By field. Each search has its own objects for its documents, so only the aliases of one hit share an entry. */
const matchedFields = new WeakMap<Document, Map<Field, Promise<MatchedValue[]>>>();

function matchedValues(
  scope: Scope,
  hit: Found,
  document: Document,
  field: Field,
  wanted: Wanted,
): Promise<MatchedValue[]> {
  const match = async () => {
    if (scope.budget.due) await scope.budget.pause();
    const values = await valuesWithLanguages(scope, hit, field, document);
    await findMatches(scope, hit, field, values, wanted);
    return values.filter(({ matches }) => matches.length > 0);
  };
  const known = matchedFields.get(document) ?? new Map<Field, Promise<MatchedValue[]>>();
  const matched = known.get(field) ?? match();
  matchedFields.set(document, known.set(field, matched));
  return matched;
}

export interface HighlightRequest {
  field: string;
  first: number;
  length: number;
}

/** How many of the query's words a fragment spells as they were typed. `tomates` also matches the German Tomaten. */
function wordsAsTyped({ text, matches }: Fragment, typed: string): number {
  const marked = new Set(matches.map(({ start, end }) => text.slice(start, end).toLowerCase()));
  return [...marked].filter((word) => typed.includes(word)).length;
}

async function bestFragments(
  { budget, languages }: Scope,
  values: MatchedValue[],
  { first, length }: HighlightRequest,
  query: string,
): Promise<Highlight[]> {
  const fragments: (Highlight & Pick<Value, 'translation'>)[] = [];
  for (const { value, matches, translation, language } of values) {
    if (budget.due) await budget.pause();
    for (const fragment of fragmentsOf(value, matches, first, length)) {
      budget.charge(VALUE_BYTES + fragment.matches.length * MATCH_BYTES);
      fragments.push(extend(fragment, { translation, language: language || null }));
      if (budget.due) await budget.pause();
    }
  }
  fragments.sort((a, b) => b.score - a.score);
  const byTranslation = groupBy(fragments, ({ translation }) => translation);
  const typed = query.toLowerCase();
  const translations = [...byTranslation.keys()].filter((translation) => translation !== null);
  const likeness = new Map([...byTranslation].map(([translation, [best]]) => [translation, wordsAsTyped(best, typed)]));
  translations.sort((a, b) => (likeness.get(b) ?? 0) - (likeness.get(a) ?? 0));
  const chosen = nearest(translations, languages.slice(0, 1)) ?? translations[0];
  return fragments.filter(({ translation }) => translation === null || translation === chosen).slice(0, first);
}

/** Best first, and none where the field has no match. Of several translations that match, the reader's is taken. */
export async function highlight(
  scope: Scope,
  query: Query,
  hit: Found,
  handle: DocumentHandle,
  request: HighlightRequest,
  typed: string,
): Promise<Highlight[]> {
  const { field: name, first, length } = request;
  checkPageSize(scope, first);
  checkNotNegative('length', length);
  const field = fieldNamed(scope.plan, name);
  if (scope.budget.due) await scope.budget.pause();
  const wanted = wantedIn(query, name);
  if (wanted.leaves.length === 0) return [];
  return handle.use(async (document) =>
    bestFragments(scope, await matchedValues(scope, hit, document, field, wanted), request, typed),
  );
}
