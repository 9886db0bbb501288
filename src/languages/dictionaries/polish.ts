// Reads a Hunspell dictionary backwards: from an inflected form to the entries that its suffix rules derive it from.

export const POLISH_VERSION = 'dictionary-pl 2.0.0';

interface SuffixRule {
  flag: string;
  /** What the entry must end with. */
  condition: RegExp;
}

/** By the suffix, then by what the entry has in its place. */
const rulesBySuffix = new Map<string, Map<string, SuffixRule[]>>();
/** The entries in lower case, each on a line with its flags. One string takes a tenth of the memory of a Map. */
let entries = '';
/** An open hash table of where each entry starts, with zero for a free slot. */
const slots = new Uint32Array(2 ** 20);
let loading: Promise<void> | undefined;

function slotOf(text: string, start: number, end: number): number {
  let hash = 0;
  for (let offset = start; offset < end; offset++) hash = Math.imul(hash ^ text.charCodeAt(offset), 0x01000193) + 1;
  return (hash ^ (hash >>> 15)) & (slots.length - 1);
}

function readRules(affixes: string): void {
  for (const [, flag, stripped, suffix, condition] of affixes.matchAll(/^SFX +(\S) +(\S+) +(\S+) +(\S+)/gm)) {
    const [added, removed] = [suffix, stripped].map((letters) => (letters === '0' ? '' : letters));
    const rules = rulesBySuffix.get(added) ?? new Map<string, SuffixRule[]>();
    rules.set(removed, [...(rules.get(removed) ?? []), { flag, condition: new RegExp(`${condition}$`) }]);
    rulesBySuffix.set(added, rules);
  }
}

function readEntries(dictionary: string): void {
  entries = dictionary.replace(/^\p{Lu}[^/\n]*/gmu, (name) => name.toLowerCase());
  for (let start = entries.indexOf('\n') + 1; start > 0; ) {
    let end = start;
    while (end < entries.length && entries[end] !== '/' && entries[end] !== '\n') end++;
    let slot = slotOf(entries, start, end);
    while (slots[slot] !== 0) slot = (slot + 1) % slots.length;
    slots[slot] = start;
    start = entries.indexOf('\n', end) + 1;
  }
}

/** The flags of every entry for a word, or undefined if it has none. */
function flagsOf(word: string): string | undefined {
  let flags: string | undefined;
  for (let slot = slotOf(word, 0, word.length); slots[slot] !== 0; slot = (slot + 1) % slots.length) {
    const end = slots[slot] + word.length;
    if (!entries.startsWith(word, slots[slot]) || (entries[end] !== '/' && entries[end] !== '\n')) continue;
    flags = (flags ?? '') + entries.slice(end, entries.indexOf('\n', end));
  }
  return flags;
}

export function loadPolish(): Promise<void> {
  loading ??= import('dictionary-pl').then(({ default: { aff, dic } }) => {
    readRules(new TextDecoder().decode(aff));
    readEntries(new TextDecoder().decode(dic));
  });
  return loading;
}

/** The dictionary forms of a word in lower case; none if it is unknown. */
export function polishLemmas(word: string): string[] {
  const lemmas = new Set<string>(flagsOf(word) === undefined ? [] : [word]);
  for (let cut = 1; cut <= word.length; cut++) {
    for (const [stripped, rules] of rulesBySuffix.get(word.slice(cut)) ?? []) {
      const lemma = word.slice(0, cut) + stripped;
      const flags = flagsOf(lemma);
      if (flags && rules.some(({ flag, condition }) => flags.includes(flag) && condition.test(lemma)))
        lemmas.add(lemma);
    }
  }
  return [...lemmas];
}
