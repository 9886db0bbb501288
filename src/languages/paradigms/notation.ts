// How a language writes down its nouns. docs/add-a-language.md explains it.
import { words } from '../language.js';
import type { Nouns } from './nouns.js';

/** Some forms of a paradigm: what follows the stem is `link`, then one of the `endings`. */
export interface Branch {
  link: string;
  endings: ReadonlySet<string>;
}

export interface Paradigm {
  isIrregular: boolean;
  stem: RegExp | undefined;
  lemma: { folded: string; spelling: string };
  branches: Branch[];
}

const NO_ENDING: ReadonlySet<string> = new Set(['']);
const lettersOf = (ending: string): string => (ending === '-' ? '' : ending);

/** Each ending of the first list before each of the second, and so on. */
export function joined(...lists: string[]): string {
  const join = (heads: string[], list: string) =>
    heads.flatMap((head) => words(list).map((end) => head + lettersOf(end)));
  return lists
    .reduce(join, [''])
    .map((ending) => ending || '-')
    .join(' ');
}

/** A row for each item of a list. An item such as `nk/ng` has several parts. */
export function forEach(list: string, row: (...parts: string[]) => string): string {
  return words(list)
    .map((item) => row(...item.split('/').map(lettersOf)))
    .join('\n');
}

export function parseNouns(
  { endings = {}, paradigms, irregular = '' }: Nouns,
  fold: (text: string) => string,
): Paradigm[] {
  const named = new Map(
    Object.entries(endings).map(([name, list]) => [name, new Set(words(fold(list)).map(lettersOf))]),
  );
  const branchOf = (written: string): Branch => {
    const [link, name] = written.split('+');
    const endings = name === undefined ? NO_ENDING : named.get(name);
    if (!endings) throw new Error(`A paradigm has "${written}", but no endings are named "${name}".`);
    return { link: fold(lettersOf(link)), endings };
  };
  const parse = (rows: string, isIrregular: boolean): Paradigm[] =>
    rows.split(/,\s|\n/).flatMap((row) => {
      const forms = words(row);
      const condition = forms[0]?.endsWith(':') ? forms.shift()?.slice(0, -1) : undefined;
      if (forms.length === 0) return [];
      const stem = condition === undefined ? undefined : new RegExp(`(?:${fold(condition)})$`);
      const branches = forms.map(branchOf);
      return { isIrregular, stem, lemma: { folded: branches[0].link, spelling: lettersOf(forms[0]) }, branches };
    });
  return [...parse(irregular, true), ...parse(paradigms, false)];
}
