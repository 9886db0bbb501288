import { classTable, codePointAt, widthOf } from './code-points.js';

const COMMON = 'Common';
const SCRIPTS = (
  'Common Latin Greek Cyrillic Armenian Hebrew Arabic Syriac Thaana Nko Devanagari Bengali Gurmukhi Gujarati Oriya ' +
  'Tamil Telugu Kannada Malayalam Sinhala Thai Lao Tibetan Myanmar Georgian Hangul Ethiopic Cherokee ' +
  'Canadian_Aboriginal Khmer Mongolian Hiragana Katakana Bopomofo Han Yi Tifinagh Coptic Javanese Balinese Vai Adlam'
).split(' ');
const TESTS = SCRIPTS.map(
  (name) => new RegExp(name === COMMON ? '[\\p{sc=Common}\\p{sc=Inherited}\\p{M}]' : `\\p{sc=${name}}`, 'u'),
);
const scriptNumberOf = classTable((character) => TESTS.findIndex((test) => test.test(character)) + 2);

export interface ScriptRun {
  start: number;
  end: number;
  script: string;
}

/** Cuts a text where its script changes. Punctuation, digits and marks stay with what is before them. */
export function scriptRuns(text: string, rename: (script: string) => string): ScriptRun[] {
  let run = { start: 0, end: text.length, script: COMMON };
  const runs = [run];
  for (let offset = 0; offset < text.length; offset += widthOf(codePointAt(text, offset))) {
    const script = rename(SCRIPTS[scriptNumberOf(codePointAt(text, offset)) - 2] ?? 'Unknown');
    if (script === COMMON || script === run.script) continue;
    if (run.script === COMMON) run.script = script;
    else {
      run.end = offset;
      run = { start: offset, end: text.length, script };
      runs.push(run);
    }
  }
  return runs;
}
