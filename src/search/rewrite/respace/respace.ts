// Finds the other spacings in which documents have a query's words. The index already holds those that a text shows
// by itself (`languages/spacing`).
import type { Word } from '../../../analysis/analyzer.js';
import { anyTerm, prefixedTerms } from '../../../index/read/term-set.js';
import { after, type Eventually, each } from '../../../util/eventually.js';
import { extend } from '../../../util/extend.js';
import type { Statistics } from '../../similarity/statistics.js';
import { SHORT_QUERY_WORDS } from '../../similarity/weights.js';
import type { Reading } from '../analyze/reading.js';
import type { Unit } from '../analyze/units.js';
import { documentsIn, RARE } from '../correct/corrections.js';
import type { LaneGroup } from '../lanes/group.js';
import { typedPieces } from './codes.js';
import { joinedUnits } from './joins.js';
import type { Respacing } from './respacing.js';
import { Splitter } from './splits.js';

async function splitsOfStart(
  statistics: Statistics,
  group: LaneGroup,
  word: Word,
  splitter: Splitter,
): Promise<Respacing[]> {
  const starts = prefixedTerms(word.folded, { most: statistics.scope.index.limits.termExpansion });
  const begun = await documentsIn(statistics, group.streams('words'), starts);
  if (begun >= RARE) return [];
  return [...(await splitter.ofUnknownWord()), ...(await splitter.ofUnknownStart(begun))];
}

function splitsOf(
  statistics: Statistics,
  { group, units, unfinished }: Reading,
  unit: Unit,
  showsPieces: boolean,
): Eventually<Respacing[]> {
  const { word, routes } = unit;
  const [[{ terms }]] = routes;
  if (!word || terms.length === 0 || group.isForeign) return [];
  const isCode = /\d/.test(word.folded) && /\p{L}/u.test(word.folded);
  const isBegun = unit === unfinished;
  if (!isCode && (showsPieces || !Splitter.mayCut(word, isBegun))) return [];
  const splitter = new Splitter(statistics, group, word);
  return after(documentsIn(statistics, group.streams('tokens'), anyTerm(terms)), (documents) => {
    if (documents >= RARE && units.length > SHORT_QUERY_WORDS) return [];
    if (isCode) return splitter.ofCode(isBegun);
    if (documents > 0) return splitter.ofKnownWord(documents);
    return isBegun ? splitsOfStart(statistics, group, word, splitter) : splitter.ofUnknownWord();
  });
}

export async function respacingsOf(
  statistics: Statistics,
  text: string,
  reading: Reading,
  isForeign?: (unit: Unit) => boolean,
): Promise<Map<Unit, Respacing[]>> {
  const { group, units } = reading;
  const { budget, index } = statistics.scope;
  const { termExpansion } = index.limits;
  const respacings = new Map<Unit, Respacing[]>();
  if (!group.analyzer.respaces || group.drifted) return respacings;
  const add = (unit: Unit, respacing: Respacing) => respacings.set(unit, [...(respacings.get(unit) ?? []), respacing]);
  const mayMatch = async ({ row }: Respacing) =>
    !(await each(row, ({ kind, terms }) => documentsIn(statistics, group.streams(kind), terms))).includes(0);

  for (const unit of units) {
    if (budget.due) await budget.pause();
    const typed = unit.word ? typedPieces(text, reading, unit, termExpansion) : [];
    for (const respacing of typed) if (await mayMatch(respacing)) add(unit, respacing);
    if (isForeign?.(unit)) continue;
    const splits = splitsOf(statistics, reading, unit, typed.length > 0);
    for (const split of splits instanceof Promise ? await splits : splits) add(unit, split);
  }
  if (units.length < 2 && !/\d/.test(text)) return respacings;
  for (const { units: joined, respacing } of await joinedUnits(statistics.scope, text, reading)) {
    if (await mayMatch(respacing))
      for (const unit of joined) add(unit, extend(respacing, { isJoin: joined.length > 1 }));
  }
  return respacings;
}
