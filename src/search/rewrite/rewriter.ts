// Turns a query's clauses into a query. Each text goes through these stages, which have a folder each:
//
//   lanes/    chooses the lanes to search, and groups those that share an analyzer
//   analyze/  reads the text with each group's analyzer, as a row of units
//   respace/  finds the units that documents have joined, or in pieces
//   correct/  finds the mistyped units, and what matches in their place
//   translate/ adds the text's translations as further readings, if they are asked for
//   build/    makes a query of each unit, and joins them over fields and languages
import { hasWords } from '../../catalog/fields.js';
import { each } from '../../util/eventually.js';
import {
  type Clause,
  type GroupClause,
  isGroup,
  type PhraseClause,
  type TextClause,
  type WordsClause,
} from '../parse/clause.js';
import { anyOf, boolean } from '../query/boolean.js';
import { disMax } from '../query/dis-max.js';
import { EVERYTHING, MatchAllQuery } from '../query/match-all.js';
import { NOTHING, type Query } from '../query/query.js';
import type { Scope } from '../scope.js';
import type { Statistics } from '../similarity/statistics.js';
import type { Reading } from './analyze/reading.js';
import { Readings } from './analyze/readings.js';
import { routesThrough } from './analyze/units.js';
import {
  matchesAnyValue,
  type PatternClause,
  presenceQuery,
  textPatternQuery,
  valuePatternQuery,
} from './build/patterns.js';
import { routeAsPhrase } from './build/phrases.js';
import { sourcesOf } from './build/sources.js';
import { acrossGroups } from './build/stretches.js';
import type { WordsSource } from './build/units.js';
import { valueWords, wholeValueQuery } from './build/value-words.js';
import { type BuiltGroups, wordsQuery } from './build/words.js';
import { Corrector } from './correct/corrector.js';
import { type ChosenLanes, LaneChoice, type LaneOptions } from './lanes/choice.js';
import type { LaneGroup } from './lanes/group.js';
import { namedTarget, placed, type Target } from './lanes/targets.js';
import { Translator, type TranslatorOptions } from './translate/translator.js';

export interface RewriteOptions extends LaneOptions, TranslatorOptions {
  targets: Target[];
  translate?: boolean;
}

/** What a clause inherits from those around it. */
interface Setting {
  targets: Target[];
  boost: number;
  all: boolean;
  stopWords: 'match' | 'skip';
  corrects: boolean;
}

export interface Rewritten {
  query: Query;
  /** For each word or other part that `match` decides about, what a document needs to have it. */
  parts(): Query[];
}

interface RewrittenClause {
  /** Undefined for a clause in which no analyzer finds a word: the query does without it. */
  query: Query | undefined;
  /** Where the clause is required, the documents that need not match it. */
  excused?: Query;
  /** Default: the clause is one part. */
  parts?(): Query[];
}

const partsOf = ({ query, parts }: RewrittenClause): Query[] => parts?.() ?? (query ? [query] : []);

export class Rewriter {
  readonly corrector: Corrector;
  readonly #scope: Scope;
  readonly #readings: Readings;
  readonly #lanes: LaneChoice;
  readonly #translator: Translator | undefined;
  /** A search rewrites its query up to four times. These keep what the rewrites have in common. */
  readonly #asTyped = new Map<Reading[], { boost: number; sources: WordsSource[] }>();
  readonly #withCorrections = new Map<WordsSource, WordsSource>();
  readonly #built: BuiltGroups = new Map();

  constructor(
    private readonly root: Clause,
    statistics: Statistics,
    private readonly options: RewriteOptions,
  ) {
    this.#scope = statistics.scope;
    this.#lanes = new LaneChoice(this.#scope, root, options);
    const lanesOf = (field: string | undefined) => this.#lanes.of(this.#targetsOf(field));
    this.#translator = options.translate ? new Translator(this.#scope, root, options, lanesOf) : undefined;
    this.#readings = new Readings(statistics, root, this.#translator?.foreignWords.bind(this.#translator));
    const correctable = this.#translator?.withoutKnownWords(this.#readings) ?? this.#readings;
    this.corrector = new Corrector(statistics, root, correctable, lanesOf);
  }

  #targetsOf(field: string | undefined): Target[] {
    return field === undefined ? this.options.targets : [namedTarget(this.#scope.plan, field, 0)];
  }

  /** With `all`, every word is needed. With `corrects`, mistyped words also match their corrections. */
  async rewrite({ all, corrects }: Pick<Setting, 'all' | 'corrects'>): Promise<Rewritten> {
    const { root } = this;
    const setting: Setting = { targets: this.options.targets, boost: 1, all, stopWords: 'skip', corrects };
    // Stop words are matched only where a query has nothing else.
    let rewritten = isGroup(root) ? await this.#clause(root, setting) : undefined;
    if (!rewritten?.query) rewritten = await this.#clause(root, { ...setting, stopWords: 'match' });
    return { query: rewritten.query ?? NOTHING, parts: () => partsOf(rewritten) };
  }

  /** How each group of lanes reads the query's plain words: those outside its phrases and operators. */
  async plainWords(corrects: boolean): Promise<WordsSource[]> {
    const { root } = this;
    const clause = root.kind === 'group' ? root.implied[0] : root;
    if (clause?.kind !== 'words' || clause.prefix === 'only') return [];
    const chosen = await this.#lanes.of(this.options.targets);
    return this.#sources(clause, chosen.groups, chosen, { boost: 1, corrects });
  }

  /** A searchable KEYWORD is found by its words. A pattern, or a query that names the field, also meets its whole values. */
  #valueTargets({ targets, boost }: Setting, isPattern = false): Target[] {
    return targets
      .filter(({ field, named }) => (named || isPattern ? field.type !== 'TEXT' : !hasWords(field)))
      .map((target) => ({ ...target, boost: target.boost * boost }));
  }

  async #clause(clause: Clause, setting: Setting): Promise<RewrittenClause> {
    switch (clause.kind) {
      case 'all':
        return { query: new MatchAllQuery(setting.boost) };
      case 'boost':
        return this.#clause(clause.clause, { ...setting, boost: Math.min(1e6, setting.boost * clause.boost) });
      case 'field':
        return this.#clause(clause.clause, {
          ...setting,
          targets: [namedTarget(this.#scope.plan, clause.field, clause.at)],
        }).catch((error) => Promise.reject(placed(error, clause.at)));
      case 'group':
        return this.#group(clause, setting);
      case 'words':
      case 'phrase':
        return this.#text(clause, setting);
      default:
        return { query: await this.#pattern(clause, setting) };
    }
  }

  async #group(group: GroupClause, setting: Setting): Promise<RewrittenClause> {
    const rewriteEach = async (clauses: Clause[], own = setting): Promise<RewrittenClause[]> => {
      const rewritten: RewrittenClause[] = [];
      for (const clause of clauses) rewritten.push(await this.#clause(clause, own));
      return rewritten;
    };
    const optional = (clauses: RewrittenClause[]): Query[] => clauses.flatMap(({ query }) => query ?? []);
    const required = await rewriteEach(group.must);
    const implied = await rewriteEach(group.implied);
    const must = (setting.all ? [...required, ...implied] : required).flatMap(({ query, excused = NOTHING }) =>
      query ? anyOf([query, excused]) : [],
    );
    const should = optional([...(await rewriteEach(group.should)), ...(setting.all ? [] : implied)]);
    // What is excluded is excluded as it was typed, stop words too. Excluding several words excludes any of them.
    const not = optional(await rewriteEach(group.not, { ...setting, all: false, stopWords: 'match', corrects: false }));
    if (must.length + should.length > 0) {
      const parts = group.should.length === 0 ? () => [...optional(required), ...implied.flatMap(partsOf)] : undefined;
      return { query: boolean({ must, should, not }), parts };
    }
    const hasPositive = group.must.length + group.should.length + group.implied.length > 0;
    return { query: not.length > 0 && !hasPositive ? boolean({ must: [EVERYTHING], not }) : undefined };
  }

  /** Whether a query can do without a text depends on all lanes, also on those that a language filter leaves out. */
  async #text(clause: TextClause, setting: Setting): Promise<RewrittenClause> {
    const chosen = await this.#lanes.of(setting.targets);
    const among = (groups: LaneGroup[]): Promise<RewrittenClause> =>
      clause.kind === 'words'
        ? this.#words(clause, setting, groups, chosen)
        : this.#phrase(clause, setting, groups, chosen);
    const rewritten = await among(chosen.groups);
    const isLost = (rewritten.query ?? NOTHING) === NOTHING && chosen.unfiltered !== chosen.groups;
    return isLost ? among(chosen.unfiltered) : rewritten;
  }

  async #sources(
    clause: TextClause,
    groups: LaneGroup[],
    chosen: ChosenLanes,
    { boost, corrects }: Pick<Setting, 'boost' | 'corrects'>,
  ): Promise<WordsSource[]> {
    const readings = await this.#readings.of(clause, chosen, groups);
    const kept = this.#asTyped.get(readings);
    const rarityOf = this.#readings.raritiesOf(clause, chosen);
    const { termExpansion } = this.#scope.index.limits;
    const asTyped =
      kept?.boost === boost ? kept.sources : sourcesOf({ clause, readings, rarityOf, boost, termExpansion });
    this.#asTyped.set(readings, { boost, sources: asTyped });
    const sources = corrects ? await each(asTyped, (source) => this.#corrected(clause, source)) : asTyped;
    return this.#translator?.sources(clause, sources, chosen) ?? sources;
  }

  async #corrected(clause: TextClause, source: WordsSource): Promise<WordsSource> {
    const kept = this.#withCorrections.get(source);
    if (kept) return kept;
    const replacements = await this.corrector.replacements(clause, source.group);
    const corrected = replacements.size > 0 ? { ...source, replacements } : source;
    this.#withCorrections.set(source, corrected);
    return corrected;
  }

  async #words(
    clause: WordsClause,
    setting: Setting,
    groups: LaneGroup[],
    chosen: ChosenLanes,
  ): Promise<RewrittenClause> {
    const { snapshot, index, budget } = this.#scope;
    const { termExpansion } = index.limits;
    const sources = await this.#sources(clause, groups, chosen, setting);
    const values = this.#valueTargets(setting).map((target) => valueWords(snapshot, target, clause, termExpansion));
    const { prefix, whole = false } = clause;
    const isLevelled = chosen.unfiltered.length > 1 && prefix !== 'only';
    const options = { prefix, all: setting.all || whole, stopWords: setting.stopWords, isLevelled, termExpansion };
    const { query, excused, words } = await wordsQuery(sources, values, options, budget, this.#built);
    // Where no field has anything to match against, the words are still words.
    const isEmpty = query === NOTHING && sources.length > 0 && values.length === 0;
    return { query: isEmpty ? undefined : query, excused, parts: whole ? undefined : words };
  }

  async #phrase(
    clause: PhraseClause,
    setting: Setting,
    groups: LaneGroup[],
    chosen: ChosenLanes,
  ): Promise<RewrittenClause> {
    const { snapshot, index, budget } = this.#scope;
    const queries: Query[] = [];
    const sources = await this.#sources(clause, groups, chosen, { boost: setting.boost, corrects: false });
    for (const source of sources) {
      const slop = clause.slop + (source.translation?.leeway ?? 0);
      const routes: Query[] = [];
      for (const route of routesThrough(source.units, slop, index.limits)) {
        if (budget.due) await budget.pause();
        routes.push(routeAsPhrase(source, route, slop));
      }
      queries.push(disMax(routes));
    }
    const values = this.#valueTargets(setting).map((target) => wholeValueQuery(snapshot, target, clause.text));
    const searched = sources.map(({ group }) => group);
    const query = anyOf([acrossGroups(searched, queries), ...values]);
    return { query: query === NOTHING && groups.length > 0 && values.length === 0 ? undefined : query };
  }

  async #pattern(clause: PatternClause, setting: Setting): Promise<Query> {
    if (matchesAnyValue(clause)) {
      const named = setting.targets.filter(({ named }) => named);
      if (named.length === 0) return new MatchAllQuery(setting.boost);
      return presenceQuery(named[0].field, setting.boost * named[0].boost);
    }
    const { groups } = await this.#lanes.of(setting.targets);
    const queries: Query[] = [];
    for (const group of groups) queries.push(await textPatternQuery(this.#scope, clause, group.scaled(setting.boost)));
    const values: Query[] = [];
    for (const target of this.#valueTargets(setting, true)) {
      values.push(await valuePatternQuery(this.#scope, clause, target));
    }
    return anyOf([acrossGroups(groups, queries), ...values]);
  }
}
