import type { StepDefinition } from '../../analysis/step.js';
import { accentFolding } from './accent-folding.js';
import { accentedSnowball } from './accented-snowball.js';
import { attachedPrefixes, suffixStemmer } from './affixes.js';
import { apostrophe, englishPossessive, romanceElision } from './apostrophes.js';
import { caseFolding } from './case-folding.js';
import { characterPairs } from './character-pairs.js';
import { foldedStop } from './folded-stop.js';
import { japanese, japaneseBaseForm, japanesePartOfSpeechStop } from './japanese.js';
import { koreanSpacing, koreanStem } from './korean.js';
import { letterMapping } from './letter-mapping.js';
import { polishLemma } from './polish.js';
import { scriptFolding } from './script-folding.js';
import { chinese, multilingual, thai } from './tokenizers.js';

/** The steps that the built-in analyzers are made of. Any chain may name them. */
export const LANGUAGE_STEPS: readonly StepDefinition[] = [
  chinese,
  japanese,
  multilingual,
  thai,

  accentedSnowball,
  accentFolding,
  apostrophe,
  attachedPrefixes,
  caseFolding,
  characterPairs,
  englishPossessive,
  foldedStop,
  japaneseBaseForm,
  japanesePartOfSpeechStop,
  koreanSpacing,
  koreanStem,
  letterMapping,
  polishLemma,
  romanceElision,
  scriptFolding,
  suffixStemmer,
];
