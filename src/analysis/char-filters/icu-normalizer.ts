import { z } from 'zod';
import type { Run } from '../run.js';
import { defineCharFilter, type FilteredText } from '../step.js';
import { normalizer } from '../text/unicode-forms.js';
import { unicodeSetOption, within } from '../text/unicode-set.js';
import { Rewriter } from './rewriter.js';

const form = z.enum(['nfc', 'nfkc', 'nfkc_cf']);

export const normalizerOptions = {
  form: form.default('nfkc_cf').describe('`nfkc_cf` also folds case and removes invisible characters.'),
  name: form.optional().describe("Lucene 8's name for `form`."),
  mode: z.enum(['compose', 'decompose']).default('compose').describe('`decompose` gives NFD or NFKD.'),
  filter: unicodeSetOption,
};

export function normalizerOf(options: z.output<z.ZodObject<typeof normalizerOptions>>): (text: string) => string {
  return within(options.filter, normalizer(options.name ?? options.form, options.mode === 'decompose'));
}

/** What can combine with the character before it: marks, Hangul vowels and finals in any width, voicing signs. */
const JOINER = String.raw`[\p{M}\u1160-\u11ff\u3133\u3135\u3136\u313a-\u313f\u314f-\u3163\uff9e\uff9f\uffc2-\uffdc\u{16d67}]`;
const INVISIBLE = String.raw`\p{Default_Ignorable_Code_Point}`;
/** A character with all that combines with it, unless it is ASCII that no form changes. */
const CLUSTER = new RegExp(String.raw`[^](?:${INVISIBLE}{0,8}${JOINER}){1,30}|[^\0-@\[-\x7f]`, 'gu');

function normalizeText(text: string, normalize: (text: string) => string, run: Run): FilteredText {
  if (normalize(text) === text) return { text };
  const rewriter = new Rewriter(text, run);
  for (const { 0: cluster, index } of text.matchAll(CLUSTER)) {
    const normalized = normalize(cluster);
    if (normalized !== cluster) rewriter.replace(index, index + cluster.length, normalized);
  }
  return rewriter.finish();
}

export const icuNormalizerCharFilter = defineCharFilter({
  type: 'icuNormalizer2',
  description: 'Normalizes the text to a Unicode form.',
  options: normalizerOptions,
  create(options) {
    const normalize = normalizerOf(options);
    return { folds: true, wordwise: true, run: (text, run) => normalizeText(text, normalize, run) };
  },
});
