import type { Analyzer, IndexedText } from '../../analysis/analyzer.js';
import type { AnalyzerSpec } from '../../analysis/spec.js';
import type { TokenStream } from '../../analysis/token.js';
import type { Field } from '../../catalog/model.js';
import type { Document } from '../../documents/document.js';
import { type Value, valuesOf } from '../../documents/paths.js';
import { termOf } from '../../documents/values.js';
import { GlossaError } from '../../errors.js';
import { groupBy } from '../../util/group-by.js';
import type { Segment } from '../codec/segment-info.js';
import { SegmentWriter } from '../codec/segment-writer.js';
import {
  GUESS_STREAM,
  LANGUAGE_STREAM,
  PRESENCE_STREAM,
  presenceTerm,
  SORTED_LENGTH,
  sortStream,
  type ValueStream,
  valueStream,
  wholeValueStream,
} from '../codec/streams.js';
import { trimAnalysisCaches } from './analysis-cache.js';
import { ElementsBuilder } from './elements-builder.js';
import { type LanguageContext, LanguageGuesser } from './guess-languages.js';
import { type Guesses, guessesOf, withGuesses } from './guesses.js';
import type { IndexPlan } from './index-plan.js';
import { LaneBuilder } from './lane-builder.js';
import { assignLanes, type LaneShare, type Owners, type Spread } from './lane-shares.js';
import { StreamBuilder } from './stream-builder.js';
import { keywordValuesOf, languagesOf, type TextValue, textValuesOf } from './text-values.js';
import { aboutDocument } from './validate.js';
import { ValuesBuilder } from './values-builder.js';
import { wholeValueTerm } from './whole-values.js';

/** No phrase crosses from one translation into another, whatever the field's gap. */
const TRANSLATION_GAP = 100;

export interface BuiltSegment extends Segment {
  /** Each fingerprint that the segment names, with what makes its analyzer. */
  analyses: Map<string, AnalyzerSpec>;
  /** Tells how to share out the next batch. */
  spread?: Spread;
}

export interface Batch {
  documents: Document[];
  /** Each document's sequence number, counted from the segment's first. By default they follow one another. */
  sequences?: number[];
  /** Set for documents that are already stored. A value that its field no longer takes is then skipped, not refused. */
  lenient?: boolean;
  /** Evidence for the values that declare no language, beside that of the batch itself. */
  context?: LanguageContext;
  /** Each document's earlier guesses, to be repeated. With them a document comes out as it did in its segment. */
  guesses?: Guesses[];
  /** Set where other threads build the other lanes. It is not for a repository with sinks. */
  share?: LaneShare;
}

/** What one value's analysis set aside for sink fields. */
interface Teed {
  tees: IndexedText['tees'];
  source: TextValue;
}

/** Where a field's values of one language go, and the terms that say a document has one. */
interface Route {
  lane: LaneBuilder;
  presence: number[];
}

/** What is worked out once for a field, and not for each of its values. */
interface FieldState {
  /** By language. */
  routes: Map<string, Route>;
  /** By translation. */
  values: Map<string, ValuesBuilder>;
  presence: number | undefined;
  /** The last document whose text was added, and what that set aside. */
  lastDocument: number;
  teed: Teed[];
}

/** A document's values of TEXT fields and of searchable keywords. */
interface Texts {
  values: TextValue[];
  keywords: TextValue[];
}

const inSink = (field: Field, source: TextValue): TextValue => ({
  ...source,
  field,
  language: source.translation ?? field.language ?? source.language,
});

class SegmentBuilder {
  readonly #lanes = new Map<string, LaneBuilder>();
  readonly #fields = new Map<Field, FieldState>();
  readonly #presence = new StreamBuilder();
  readonly #values = new Map<ValueStream, ValuesBuilder>();
  readonly #wholeValues = new Map<Field, StreamBuilder>();
  readonly #elements: ElementsBuilder;
  readonly #analyses = new Map<string, AnalyzerSpec>();
  readonly #feedsSink: Set<string>;
  /** Whether it builds the parts that belong to no lane. */
  readonly #buildsRest: boolean;
  #owners: Owners | undefined;
  #lengths: number[] = [];
  /** The number of the document being added. */
  #document = -1;

  constructor(
    private readonly plan: IndexPlan,
    private readonly batch: Batch,
  ) {
    this.#feedsSink = new Set(plan.textFields.flatMap(({ sink }) => sink?.fields ?? []));
    this.#buildsRest = !batch.share?.number;
    this.#elements = new ElementsBuilder(plan.repository.fields);
  }

  #valuesIn(stream: ValueStream): ValuesBuilder {
    let builder = this.#values.get(stream);
    if (!builder) {
      builder = new ValuesBuilder(stream);
      this.#values.set(stream, builder);
    }
    return builder;
  }

  #stateOf(field: Field): FieldState {
    let state = this.#fields.get(field);
    if (!state) {
      state = { routes: new Map(), values: new Map(), presence: undefined, lastDocument: -1, teed: [] };
      this.#fields.set(field, state);
    }
    return state;
  }

  /** Only a TEXT field keeps its translations apart. */
  #addValue(field: Field, term: string, { elements }: Value, translation: string): void {
    const byTranslation = this.#stateOf(field).values;
    let values = byTranslation.get(translation);
    if (!values) {
      values = this.#valuesIn(field.type === 'TEXT' ? sortStream(field.name, translation) : valueStream(field));
      byTranslation.set(translation, values);
    }
    this.#elements.addValue(field, values, values.add(term, this.#document), elements);
  }

  #addValues(document: Document, field: Field): void {
    const state = this.#stateOf(field);
    for (const value of valuesOf(document.fields, field.name)) {
      const term = termOf(field.type, value.value);
      if (term === undefined) continue;
      this.#addValue(field, term, value, '');
      state.presence ??= this.#presence.table.numberOf(presenceTerm(field.name));
      this.#presence.add(state.presence, this.#document, 0);
    }
  }

  #addWholeValue(field: Field, text: string): void {
    const term = wholeValueTerm(text);
    if (term === undefined) return;
    const builder = this.#wholeValues.get(field) ?? new StreamBuilder();
    this.#wholeValues.set(field, builder);
    builder.addTerm(term, this.#document);
  }

  #route(field: Field, language: string): Route {
    const { routes } = this.#stateOf(field);
    let route = routes.get(language);
    if (!route) {
      route = this.#newRoute(field, language);
      routes.set(language, route);
    }
    return route;
  }

  #newRoute(field: Field, language: string): Route {
    const index = this.plan.analyzer(field, language, 'INDEX');
    const key = presenceTerm(field.name, index.analyzer.fingerprint);
    let builder = this.#lanes.get(key);
    if (!builder) {
      // Without an analyzer of its own for queries, a field's search-time synonyms are not part of the record.
      const search = field.searchAnalyzer ? this.plan.analyzer(field, language, 'SEARCH') : index;
      for (const { analyzer, spec } of [index, search]) this.#analyses.set(analyzer.fingerprint, spec);
      const fingerprints = { analyzer: index.analyzer.fingerprint, searchAnalyzer: search.analyzer.fingerprint };
      const lane = { field: field.name, ...fingerprints, languages: [] };
      builder = new LaneBuilder(lane, index.analyzer, this.batch.documents.length);
      this.#lanes.set(key, builder);
    }
    return {
      lane: builder,
      presence: [key, presenceTerm(field.name)].map((term) => this.#presence.table.numberOf(term)),
    };
  }

  #owns({ fingerprint }: Analyzer): boolean {
    return this.#owners?.get(fingerprint) === this.batch.share?.number;
  }

  /** Starts a value in its lane. Returns the lane, unless another share fills it. */
  #startValue({ field, language, translation }: TextValue, previous: TextValue | undefined): LaneBuilder | undefined {
    const { lane, presence } = this.#route(field, language);
    if (this.#buildsRest) for (const term of presence) this.#presence.add(term, this.#document, 0);
    const gap = previous?.translation === translation ? field.positionGap : field.positionGap + TRANSLATION_GAP;
    lane.startValue(this.#document, language, gap);
    return this.#owns(lane.analyzer) ? lane : undefined;
  }

  /** Indexes the value's text, or else the tokens that a tee set aside. */
  #addToLane(value: TextValue, previous: TextValue | undefined, tokens?: TokenStream): Teed {
    let indexed: IndexedText | undefined;
    try {
      const lane = this.#startValue(value, previous);
      if (tokens) indexed = lane?.analyzer.indexTokens(tokens);
      else if (this.#feedsSink.has(value.field.name)) indexed = lane?.analyzer.index(value.value);
      else lane?.addText(value.value);
      if (indexed) lane?.addIndexed(indexed);
    } catch (error) {
      if (!(error instanceof GlossaError)) throw error;
      if (!this.batch.lenient) throw aboutDocument(error, this.batch.documents[this.#document].id, value.field.name);
    }
    return { tees: indexed?.tees, source: value };
  }

  #addText(field: Field, values: TextValue[]): Teed[] {
    const teed: Teed[] = [];
    for (const value of values) {
      if (value.field !== field) continue;
      if (this.#buildsRest) {
        const text = value.value;
        if (field.type === 'TEXT')
          this.#addValue(field, text.trim().slice(0, SORTED_LENGTH), value, value.translation ?? '');
        this.#addWholeValue(field, text);
      }
      teed.push(this.#addToLane(value, teed.at(-1)?.source));
    }
    return teed;
  }

  #addSink(field: Field, tee: string, sources: Teed[]): Teed[] {
    const teed: Teed[] = [];
    for (const { tees, source } of sources) {
      const stream = tees?.get(tee);
      if (stream) teed.push(this.#addToLane(inSink(field, source), teed.at(-1)?.source, stream));
    }
    return teed;
  }

  /** Adds a field once, after the fields that it takes tokens from. */
  #addTextField(field: Field, values: TextValue[]): Teed[] {
    const state = this.#stateOf(field);
    if (state.lastDocument === this.#document) return state.teed;
    if (field.sink) {
      const sources = this.#sourcesOf(field).flatMap((source) => this.#addTextField(source, values));
      state.teed = this.#addSink(field, field.sink.name, sources);
    } else state.teed = this.#addText(field, values);
    state.lastDocument = this.#document;
    return state.teed;
  }

  #sourcesOf({ sink }: Field): Field[] {
    return sink?.fields.flatMap((name) => this.plan.field(name) ?? []) ?? [];
  }

  /** The values that may come to a field, which for a sink are those of its sources. */
  #valuesFor(field: Field, values: TextValue[]): TextValue[] {
    if (!field.sink) return values.filter((value) => value.field === field);
    const sources = this.#sourcesOf(field).flatMap((source) => this.#valuesFor(source, values));
    return sources.map((source) => inSink(field, source));
  }

  /** Gives each value its language. */
  async #read(guesser: LanguageGuesser | undefined): Promise<Texts[]> {
    const { plan, batch } = this;
    const searchable = plan.repository.fields.filter((field) => field.type === 'KEYWORD' && field.searchable);
    const all: Texts[] = [];
    for (const [number, document] of batch.documents.entries()) {
      const values = await (guesser?.valuesOf(number) ?? textValuesOf(plan, document));
      if (batch.guesses) withGuesses(values, batch.guesses[number]);
      all.push({ values, keywords: searchable.flatMap((field) => keywordValuesOf(plan, document, field, values)) });
    }
    return all;
  }

  /** Settles which lanes are this builder's, and loads their analyzers. Nothing after it has to wait. */
  async #loadAnalyzers(texts: Texts[]): Promise<void> {
    const { plan, batch } = this;
    const written = texts.flatMap(({ values, keywords }) => (keywords.length > 0 ? values.concat(keywords) : values));
    const sinks = plan.textFields.filter(({ sink }) => sink);
    const values = written.concat(...sinks.map((sink) => this.#valuesFor(sink, written)));
    const groups = [...groupBy(values, ({ field }) => field)].flatMap(([field, ofField]) =>
      [...groupBy(ofField, ({ language }) => language)].map(([language, own]) => ({
        analyzer: plan.analyzer(field, language, 'INDEX').analyzer,
        texts: own.map(({ value }) => value),
      })),
    );
    const work = [...groupBy(groups, ({ analyzer }) => analyzer.fingerprint)].map(([fingerprint, own]) => ({
      fingerprint,
      texts: own.flatMap((group) => group.texts),
    }));
    this.#lengths = work.map((lanes) => lanes.texts.reduce((sum, { length }) => sum + length, 0));
    this.#owners = batch.share && assignLanes(batch.share, work);
    for (const { analyzer } of groups) if (this.#owns(analyzer)) await analyzer.load();
  }

  #addDocument(document: Document, { values, keywords }: Texts): void {
    const { plan } = this;
    this.#document++;
    for (const field of plan.repository.fields) {
      if (field.type === 'TEXT') this.#addTextField(field, values);
      else if (this.#buildsRest) this.#addValues(document, field);
      if (field.type === 'KEYWORD' && field.searchable) this.#addText(field, keywords);
    }
    if (!this.#buildsRest) return;
    for (const language of languagesOf(plan, document, values)) {
      this.#valuesIn(LANGUAGE_STREAM).add(language, this.#document);
    }
    for (const term of guessesOf(values)) this.#valuesIn(GUESS_STREAM).add(term, this.#document);
    this.#elements.endDocument(this.#document, document.fields);
  }

  async build(): Promise<BuiltSegment> {
    const { plan, batch } = this;
    const guesser =
      plan.mayGuess && !batch.guesses ? new LanguageGuesser(plan, batch.documents, batch.context) : undefined;
    const texts = await this.#read(guesser);
    await this.#loadAnalyzers(texts);
    for (const [number, document] of batch.documents.entries()) this.#addDocument(document, texts[number]);
    const writer = new SegmentWriter(batch.documents.length * 768);
    for (const lane of this.#lanes.values()) if (this.#owns(lane.analyzer)) lane.writeTo(writer);
    for (const [{ name }, builder] of this.#wholeValues) builder.writeTo(writer, wholeValueStream(name));
    this.#presence.writeTo(writer, PRESENCE_STREAM);
    for (const part of [...this.#values.values(), this.#elements]) part.writeTo(writer, batch.documents.length);
    const provenance = {
      shape: plan.shape,
      lanes: [...this.#lanes.values()].map(({ lane }) => lane),
      fields: plan.repository.fields.map(({ name, type }) => ({ name, type })),
      languageCounts: guesser?.counts ?? [],
    };
    const sequences = batch.sequences ?? batch.documents.map((_, index) => index);
    const spread = { lengths: this.#lengths, owners: this.#owners };
    return { ...writer.finish(provenance, sequences), analyses: this.#analyses, spread };
  }
}

export async function buildSegment(plan: IndexPlan, batch: Batch): Promise<BuiltSegment> {
  try {
    return await new SegmentBuilder(plan, batch).build();
  } finally {
    trimAnalysisCaches();
  }
}
