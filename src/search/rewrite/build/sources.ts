import type { TextClause } from '../../parse/clause.js';
import { cutShare } from '../analyze/cut-share.js';
import type { Reading } from '../analyze/reading.js';
import type { RarityOf } from '../lanes/rarities.js';
import { raritiesIn } from './phrases.js';
import type { WordsSource } from './units.js';

const NO_REPLACEMENTS: WordsSource['replacements'] = new Map();

export interface SourceSetting {
  clause: TextClause;
  readings: Reading[];
  rarityOf: RarityOf;
  boost: number;
  termExpansion: number;
}

/** What each group's queries are built of, as the text was typed. */
export function sourcesOf({ clause, readings, rarityOf, boost, termExpansion }: SourceSetting): WordsSource[] {
  return readings.map((reading) => ({
    text: clause.text,
    group: reading.group.scaled(boost * cutShare(reading, readings)),
    analyzed: reading.analyzed,
    units: reading.units,
    unfinished: reading.unfinished,
    isRemote: reading.isRemote,
    respacings: reading.respacings,
    variants: reading.variants,
    rarityOf: raritiesIn(reading, rarityOf, termExpansion),
    replacements: NO_REPLACEMENTS,
  }));
}
