import { type Clause, type TextClause, wantedTexts } from '../../parse/clause.js';
import type { Statistics } from '../../similarity/statistics.js';
import type { Readings } from '../analyze/readings.js';
import type { Slot, Unit } from '../analyze/units.js';
import type { ChosenLanes } from '../lanes/choice.js';
import type { LaneGroup } from '../lanes/group.js';
import { afterElision, usualSpelling } from './corrections.js';
import { findTypos, type Replacement, replacementOf, type Typo } from './typos.js';

/** A word that some documents have is still taken for a typo if a neighbour is this much more frequent. */
const FAR_MORE_FREQUENT = 10;

/** A stretch of the query's text, and the words that it may have been meant as, likeliest first. */
interface Edit {
  start: number;
  end: number;
  documents: number;
  spellings: string[];
}

/** Finds a query's typos once, for matching, for ranking and for `didYouMean`. */
export class Corrector {
  readonly #typos = new Map<TextClause, Typo[]>();
  readonly #replacements = new Map<Typo, Replacement>();

  constructor(
    private readonly statistics: Statistics,
    private readonly root: Clause,
    private readonly readings: Pick<Readings, 'of'>,
    /** Takes the field that a text is bound to, if any. */
    private readonly lanesOf: (field: string | undefined) => Promise<ChosenLanes>,
  ) {}

  /** A phrase is never matched with corrections, but can be suggested with them. */
  async findTypos(inPhrases: boolean): Promise<{ clause: TextClause; typo: Typo }[]> {
    const found: { clause: TextClause; typo: Typo }[] = [];
    for (const [clause, field] of wantedTexts(this.root)) {
      if (clause.kind === 'words' ? clause.prefix === 'only' : !inPhrases) continue;
      let typos = this.#typos.get(clause);
      if (!typos) {
        const chosen = await this.lanesOf(field);
        const { groups, unfiltered } = chosen;
        const readUnfiltered = unfiltered === groups ? undefined : () => this.readings.of(clause, chosen, unfiltered);
        typos = await findTypos(this.statistics, await this.readings.of(clause, chosen), readUnfiltered);
        this.#typos.set(clause, typos);
      }
      for (const typo of typos) found.push({ clause, typo });
    }
    return found;
  }

  async #replacementOf(typo: Typo): Promise<Replacement> {
    const replacement = this.#replacements.get(typo) ?? (await replacementOf(this.statistics, typo));
    this.#replacements.set(typo, replacement);
    return replacement;
  }

  /** For the typos that `findTypos` has found in a text, as one group reads it. */
  async replacements(clause: TextClause, { key }: LaneGroup): Promise<Map<Unit | Slot, Replacement>> {
    const replacements = new Map<Unit | Slot, Replacement>();
    for (const typo of this.#typos.get(clause) ?? []) {
      if (typo.reading.group.key === key) replacements.set(typo.slot ?? typo.unit, await this.#replacementOf(typo));
    }
    return replacements;
  }

  async #edits(inPhrases: boolean, choices: number): Promise<Edit[]> {
    const edits = new Map<number, Edit>();
    for (const { clause, typo } of await this.findTypos(inPhrases)) {
      const { reading, unit, corrections } = typo;
      const { group } = reading;
      const [{ documents }] = corrections;
      if (clause.at === undefined || documents <= typo.documents * FAR_MORE_FREQUENT) continue;
      const start = clause.at + (unit.word ? afterElision(group.analyzer, clause.text, unit.word) : unit.start);
      if (documents <= (edits.get(start)?.documents ?? 0)) continue;
      const spellings =
        choices === 1
          ? [await usualSpelling(this.statistics, group, corrections[0].folded)]
          : (await this.#replacementOf(typo)).spellings.map(({ spelling }) => spelling);
      edits.set(start, { start, end: clause.at + unit.end, documents, spellings });
    }
    return [...edits.values()].sort((a, b) => a.start - b.start);
  }

  /** Up to `most` ways to write the query's text without its typos, likeliest first. None if it has no typo. */
  async correctedTexts(text: string, most: number, inPhrases: boolean): Promise<string[]> {
    let texts = [''];
    let copied = 0;
    for (const { start, end, spellings } of await this.#edits(inPhrases, most)) {
      if (start < copied) continue;
      const between = text.slice(copied, start);
      texts = texts.flatMap((before) => spellings.map((spelling) => before + between + spelling)).slice(0, most);
      copied = end;
    }
    return copied === 0 ? [] : texts.map((before) => before + text.slice(copied));
  }
}
