import type { TermSet } from '../../../index/read/term-set.js';
import { after, type Eventually, each } from '../../../util/eventually.js';
import { inEachSegment, type Scope } from '../../scope.js';
import { SHORT_QUERY_WORDS } from '../../similarity/weights.js';
import { FormTerms } from '../../terms/word-forms.js';
import type { LaneGroup } from '../lanes/group.js';
import { factsOf } from '../lanes/word-memory.js';
import type { Reading } from './reading.js';
import { hasTerms, type Unit } from './units.js';

/** The inflected forms of a unit that is one word. A query that is surely in another language has none. */
export function formsOf({ analyzer, isForeign }: LaneGroup, unit: Unit): FormTerms | undefined {
  const { word, routes } = unit;
  if (!word || !analyzer.formsOf || isForeign) return undefined;
  if (unit.forms === undefined) {
    const tokens = routes.flatMap((route) => (route.length === 1 ? route[0].terms : []));
    const forms = tokens.length > 0 ? analyzer.formsOf(word) : undefined;
    unit.forms = forms ? new FormTerms(analyzer, word, forms, tokens) : null;
  }
  return unit.forms ?? undefined;
}

/** Finds out whether the lanes have any forms that the unit's stem misses. Few words have, and the others need no query. */
export function learnForms(scope: Scope, group: LaneGroup, unit: Unit): Eventually<void> {
  if (!unit.word || !group.analyzer.formsOf || group.isForeign || !hasTerms(unit)) return;
  const facts = factsOf(group, unit.word);
  if (facts.hasMissedForms !== undefined) return;
  const forms = formsOf(group, unit);
  const found = each(forms ? group.streams('words') : [], (name) =>
    inEachSegment(scope, name, (stream) => forms?.missed.select(stream)),
  );
  return after(found, (entries) => {
    facts.hasMissedForms = entries.some((ofLane) => ofLane.some((own) => own?.length));
  });
}

/** The forms of a unit that have another stem, unless the lanes are known to have none. */
export function otherStemsOf(group: LaneGroup, unit: Unit): TermSet | undefined {
  if (!unit.word || !group.analyzer.formsOf || group.isForeign) return undefined;
  return factsOf(group, unit.word).hasMissedForms === false ? undefined : formsOf(group, unit)?.missed;
}

export interface MissedForms {
  role: 'form' | 'compound';
  terms: TermSet;
}

/** The surface words that match a unit though they have another stem. Only a short query seeks them in compounds. */
export function missedForms({ group, units }: Reading, unit: Unit, most: number): MissedForms[] {
  const terms = otherStemsOf(group, unit);
  const missed: MissedForms[] = terms ? [{ role: 'form', terms }] : [];
  const isSought = units.length <= SHORT_QUERY_WORDS && group.analyzer.isPartOf;
  const compounds = isSought && formsOf(group, unit)?.inCompounds(most);
  if (compounds) missed.push({ role: 'compound', terms: compounds });
  return missed;
}
