import { createRequire } from 'node:module';
import { z } from 'zod';
import { detach } from '../detach.js';
import { lines } from '../options.js';
import { letters, listOf, type Stem } from '../stemmers/endings.js';
import { defineTokenFilter, OptionError } from '../step.js';
import { wordTest } from '../text/word-list.js';
import { stemmingWords } from './shapes.js';

/** The algorithms that Lucene 8 has in an older form than Snowball 3. */
const CLASSIC = listOf(
  'Armenian Basque Catalan Danish Dutch English Finnish French German German2 Hungarian Irish Italian Norwegian ' +
    'Porter Portuguese Romanian Russian Spanish Swedish Turkish',
);
const CURRENT = listOf(
  'Arabic Armenian Basque Catalan Czech Danish Dutch English Esperanto Estonian Finnish French German Greek Hindi ' +
    'Hungarian Indonesian Irish Italian Kp Lithuanian Nepali Norwegian Persian Polish Portuguese Romanian Russian ' +
    'Serbian Sesotho Spanish Swedish Tamil Turkish Yiddish',
);

/** The current stemmers are so quick that only the commonest words are worth a look-up. */
const REMEMBERED_STEMS = { classic: 50_000, current: 2000 };

/** German2 reads ae, oe and ue as umlauts, except for the u of qu and a u between vowels. */
function withUmlauts(word: string): string {
  return word.replace(
    /qu|[aeiouyäöü]u(?=[aeiouyäöü])|[aou]e/g,
    (found) => ({ ae: 'ä', oe: 'ö', ue: 'ü' })[found] ?? found,
  );
}

/** Lucene 8's Hungarian has õ and û, their stand-ins in Latin-1, where the algorithm has ő and ű. */
const swapLatin1 = letters('ő>õ õ>ő ű>û û>ű');

async function loadClassic(language: string): Promise<Stem> {
  const snowball: { newStemmer(name: string): { stem: Stem } } = createRequire(import.meta.url)('snowball-stemmers');
  const stemmer = snowball.newStemmer(language === 'German2' ? 'german' : language.toLowerCase());
  if (language === 'Hungarian') return (word) => swapLatin1(stemmer.stem(swapLatin1(word)));
  if (!language.startsWith('German')) return (word) => stemmer.stem(word);
  return (word) => {
    const stem = stemmer.stem(language === 'German2' ? withUmlauts(word) : word);
    // Lucene 8's German predates the rule that takes -nisse to -nis.
    return stem.endsWith('nis') && /ni(ss|ß)e[ns]?$/.test(word) ? `${stem}s` : stem;
  };
}

async function loadCurrent(language: string): Promise<Stem> {
  const { createStemmer, Languages } = await import('multilingual-stemmer');
  // Snowball 3 made Kraaij-Pohlmann its Dutch stemmer.
  const stem = createStemmer(Languages[(language === 'Kp' ? 'Dutch' : language) as keyof typeof Languages]);
  return (word) => (word.isWellFormed() ? stem(word) : word);
}

function remembering(stem: Stem, most: number): Stem {
  const stems = new Map<string, string>();
  return (word) => {
    let found = stems.get(word);
    if (found === undefined) {
      if (stems.size === most) stems.clear();
      const copy = detach(word);
      found = stem(copy);
      stems.set(copy, found);
    }
    return found;
  };
}

const stemmers = new Map<string, Promise<Stem>>();

export const snowballPorter = defineTokenFilter({
  type: 'snowballPorter',
  description: 'Stems with a Snowball algorithm. Terms should be in lower case. Keywords stay as they are.',
  options: {
    language: z
      .enum([...new Set([...CLASSIC, ...CURRENT])].sort())
      .default('English')
      .describe('The algorithm.'),
    protected: lines('Terms that stay as they are.').default([]),
    release: z
      .enum(['classic', 'current'])
      .default('classic')
      .describe("`classic` gives Lucene 8's stems, and `current` those of Snowball 3.1."),
  },
  create({ language, release, protected: protectedWords }) {
    if (release === 'current' && !CURRENT.includes(language)) {
      throw new OptionError(`${language} has only a classic release.`);
    }
    const isClassic = release === 'classic' && CLASSIC.includes(language);
    const classic = `snowball-stemmers 0.6${language === 'Hungarian' ? ' in Latin-1' : ''}`;
    const version = `${language} ${isClassic ? classic : 'Snowball 3.1.1'}`;
    const isProtected = wordTest(protectedWords);
    let stem: Stem;
    const filter = stemmingWords((term) => stem(term));
    return {
      ...filter,
      version,
      async load() {
        const most = REMEMBERED_STEMS[isClassic ? 'classic' : 'current'];
        const loading =
          stemmers.get(version) ??
          (isClassic ? loadClassic : loadCurrent)(language).then((own) => remembering(own, most));
        stemmers.set(version, loading);
        stem = await loading;
      },
      run(stream, run) {
        if (protectedWords.length > 0) for (const token of stream.tokens) token.keyword ||= isProtected(token.term);
        return filter.run(stream, run);
      },
    };
  },
});
