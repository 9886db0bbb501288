import type { Analyzer } from '../../../analysis/analyzer.js';
import { checkLimit } from '../../../limits.js';
import { type Eventually, each } from '../../../util/eventually.js';
import { type Clause, type TextClause, wantedTexts } from '../../parse/clause.js';
import type { Statistics } from '../../similarity/statistics.js';
import type { ChosenLanes } from '../lanes/choice.js';
import type { LaneGroup } from '../lanes/group.js';
import { OWN_RARITY, type RarityOf, raritiesAcross } from '../lanes/rarities.js';
import { respacingsOf } from '../respace/respace.js';
import { learnForms } from './forms.js';
import { type Analysis, NO_RESPACINGS, type Reading } from './reading.js';
import { remoteGroups, remoteReading } from './remote.js';
import { type Unit, unitsOf } from './units.js';
import { mayHaveVariants, NO_VARIANTS, variantsOf } from './variants.js';

/** What is known of one text so far. */
interface Known {
  /** Whether it has words that are wanted. What is excluded or in quotes is taken as it was typed. */
  isWanted: boolean;
  analyses: Map<Analyzer, Analysis>;
  ofGroups: Map<LaneGroup[], Reading[]>;
  languages: Map<ChosenLanes, TextLanguages>;
}

interface TextLanguages {
  /** The keys of the groups that are not asked to read the text. */
  remote: ReadonlySet<string>;
  rarityOf: RarityOf;
}

const ONE_GROUP: TextLanguages = { remote: new Set(), rarityOf: OWN_RARITY };

/** Analyzes each text of a query once for each analyzer, however many fields and attempts use it. */
export class Readings {
  readonly #known = new Map<TextClause, Known>();
  readonly #clauses = new Map<Analyzer, number>();

  constructor(
    private readonly statistics: Statistics,
    root: Clause,
    /** In a query that is translated, tells the words that belong to another language than the group's. */
    private readonly foreignWords?: (clause: TextClause, group: LaneGroup) => Promise<(unit: Unit) => boolean>,
  ) {
    for (const [clause] of wantedTexts(root)) this.#of(clause).isWanted = clause.kind === 'words';
  }

  #of(clause: TextClause): Known {
    let known = this.#known.get(clause);
    if (!known) {
      known = { isWanted: false, analyses: new Map(), ofGroups: new Map(), languages: new Map() };
      this.#known.set(clause, known);
    }
    return known;
  }

  #analysis(clause: TextClause, analyzer: Analyzer): Analysis {
    const { analyses } = this.#of(clause);
    let analysis = analyses.get(analyzer);
    if (analysis) return analysis;
    const analyzed = analyzer.query(clause.text, { phrase: clause.kind === 'phrase' && clause.slop === 0 });
    const clauses = (this.#clauses.get(analyzer) ?? 0) + analyzed.edges.length;
    this.#clauses.set(analyzer, clauses);
    checkLimit(this.statistics.scope.index.limits, 'queryClauses', clauses);
    const units = unitsOf(analyzed);
    analysis = { analyzed, units, unfinished: clause.kind === 'words' && clause.prefix ? units.at(-1) : undefined };
    analyses.set(analyzer, analysis);
    return analysis;
  }

  /** It goes by all lanes, also by those that a language filter leaves out, so that the filter changes no score. */
  async #findLanguages(clause: TextClause, { unfiltered, guess }: ChosenLanes): Promise<TextLanguages> {
    let { remote } = ONE_GROUP;
    // A translation needs each group's own reading of the text.
    if (guess && this.#of(clause).isWanted && !this.foreignWords) {
      remote = await remoteGroups(this.statistics, guess, this.#analysis(clause, guess.likeliest.analyzer));
    }
    const likely = unfiltered.filter(({ key, isForeign }) => !isForeign && !remote.has(key));
    return { remote, rarityOf: raritiesAcross(likely) };
  }

  /** For a text that has been read with these lanes. */
  raritiesOf(clause: TextClause, chosen: ChosenLanes): RarityOf {
    return (this.#of(clause).languages.get(chosen) ?? ONE_GROUP).rarityOf;
  }

  async #read(clause: TextClause, group: LaneGroup): Promise<Reading> {
    const { statistics } = this;
    const { scope } = statistics;
    const { analyzed, units, unfinished } = this.#analysis(clause, group.analyzer);
    const reading: Reading = {
      group,
      analyzed,
      units,
      unfinished,
      isRemote: false,
      respacings: NO_RESPACINGS,
      variants: NO_VARIANTS,
    };
    if (this.#of(clause).isWanted && clause.kind === 'words') {
      const isForeign = this.foreignWords && (await this.foreignWords(clause, group));
      reading.respacings = await respacingsOf(statistics, clause.text, reading, isForeign);
      if (clause.prefix !== 'only') await each(units, (unit) => learnForms(scope, group, unit), scope.budget);
    }
    if (mayHaveVariants(clause)) reading.variants = await variantsOf(scope, clause.text, reading);
    return reading;
  }

  async #readEach(clause: TextClause, chosen: ChosenLanes, groups: LaneGroup[]): Promise<Reading[]> {
    const { scope } = this.statistics;
    const { ofGroups, languages } = this.#of(clause);
    const { guess, unfiltered } = chosen;
    if (unfiltered.length > 1 && !languages.has(chosen))
      languages.set(chosen, await this.#findLanguages(clause, chosen));
    const { remote } = languages.get(chosen) ?? ONE_GROUP;
    const readings: Reading[] = [];
    for (const group of groups) {
      if (scope.budget.due) await scope.budget.pause();
      const read =
        guess && remote.has(group.key)
          ? remoteReading(scope, group, this.#analysis(clause, guess.likeliest.analyzer))
          : this.#read(clause, group);
      const reading = read instanceof Promise ? await read : read;
      if (reading) readings.push(reading);
    }
    ofGroups.set(groups, readings);
    return readings;
  }

  /** `groups` are those that `chosen` has, with or without the filter. A group that can match nothing may have no reading. */
  of(clause: TextClause, chosen: ChosenLanes, groups = chosen.groups): Eventually<Reading[]> {
    return this.#of(clause).ofGroups.get(groups) ?? this.#readEach(clause, chosen, groups);
  }
}
