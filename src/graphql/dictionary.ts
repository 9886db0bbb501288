import { requireRole } from '../catalog/access.js';
import { checkLimit } from '../limits.js';
import { checkNotNegative } from '../search/scope.js';
import { type DictionaryEntry, parseEntry } from '../translation/entry.js';
import { fingerprintsOf, type StoredDictionary } from '../translation/store.js';
import { type Translated, translationsOf } from '../translation/translations-of.js';
import { builder } from './builder.js';
import type { Context } from './context.js';

const ENTRIES = 'Each has the phrases of two or more languages: `{ de: "Hund", en: ["dog", "hound"] }`.';
const LOAD = 'What `beginDictionary` gave.';
/** About what an entry of two languages takes in memory. */
const ENTRY_BYTES = 500;

function storeOf({ viewer, services }: Context) {
  requireRole(viewer, 'ADMIN');
  return services.dictionaries;
}

async function parseEntries(given: readonly unknown[], offset: number, context: Context): Promise<DictionaryEntry[]> {
  const { budget, services } = context;
  checkLimit(services.limits, 'batchSize', given.length);
  const entries: DictionaryEntry[] = [];
  for (const [at, each] of given.entries()) {
    if (budget.due) await budget.pause();
    const entry = parseEntry(each, `Entry ${offset + at + 1}`);
    checkLimit(services.limits, 'entryPhrases', Object.values(entry).flat().length);
    entries.push(entry);
  }
  return entries;
}

const DictionaryType = builder.objectRef<StoredDictionary>('Dictionary').implement({
  description: 'Words and phrases with their translations, for searches with `translate`. It serves every repository.',
  fields: (t) => ({
    name: t.exposeString('name', { description: 'Loading this name again replaces it.' }),
    languages: t.field({
      type: ['LanguageTag'],
      description: 'Without regions and scripts. It translates between any two of them.',
      resolve: (dictionary) => Object.keys(fingerprintsOf(dictionary)).sort(),
    }),
    entryCount: t.exposeInt('entryCount', { description: 'How many entries it has.' }),
    checksum: t.exposeString('checksum', { description: 'The same for the same entries in the same order.' }),
    entries: t.field({
      type: ['JSON'],
      description: `In the order of loading. ${ENTRIES}`,
      args: {
        first: t.arg.int({ required: true, defaultValue: 100, description: 'The size of the page.' }),
        offset: t.arg.int({ required: true, defaultValue: 0, description: 'Entries to skip.' }),
      },
      resolve(dictionary, { first, offset }, { services, budget }) {
        checkNotNegative('first', first);
        checkNotNegative('offset', offset);
        checkLimit(services.limits, 'pageSize', first);
        budget.charge(first * ENTRY_BYTES);
        return services.dictionaries.entries(dictionary, offset, first);
      },
    }),
  }),
});

const TranslationType = builder.objectRef<Translated>('Translation').implement({
  description: 'A word or phrase that the dictionaries give for another.',
  fields: (t) => ({
    language: t.expose('language', { type: 'LanguageTag', description: 'Without region and script.' }),
    text: t.exposeString('text', { description: 'As a dictionary spells it.' }),
  }),
});

builder.queryFields((t) => ({
  translations: t.field({
    type: [TranslationType],
    description:
      'What `translate` makes of one word or phrase: by language, and the likeliest first. ' +
      'A compound with no entry gives those of each part in turn. Takes an admin.',
    args: {
      text: t.arg.string({ required: true, description: 'A word in any of its forms, or a phrase.' }),
      language: t.arg({ type: 'LanguageTag', required: true, description: 'The language of the text.' }),
    },
    async resolve(_root, asked, { viewer, services, budget }) {
      requireRole(viewer, 'ADMIN');
      checkLimit(services.limits, 'queryLength', asked.text.length);
      // Another gateway may have loaded a dictionary.
      await services.catalog.current();
      return translationsOf(services.engine.index, asked, budget);
    },
  }),
  dictionaries: t.field({
    type: [DictionaryType],
    description: 'By name. Takes an admin.',
    resolve: (_root, _args, context) => storeOf(context).ready(),
  }),
  dictionary: t.field({
    type: DictionaryType,
    nullable: true,
    description: 'Null if there is none of that name. Takes an admin.',
    args: { name: t.arg.string({ required: true, description: "The dictionary's name." }) },
    resolve: async (_root, { name }, context) => (await storeOf(context).ready()).find((each) => each.name === name),
  }),
}));

builder.mutationFields((t) => ({
  saveDictionary: t.field({
    type: DictionaryType,
    description: 'Creates or replaces a dictionary that fits in one request. Takes an admin.',
    args: {
      name: t.arg.string({ required: true, description: "The dictionary's name." }),
      entries: t.arg({ type: ['JSON'], required: true, description: ENTRIES }),
    },
    resolve: async (_root, { name, entries }, context) =>
      storeOf(context).save(name, await parseEntries(entries, 0, context)),
  }),
  beginDictionary: t.id({
    description:
      'Begins to load a large dictionary, and names the load. No search uses it before `finishDictionary`. ' +
      'An earlier load of the same name ends. Takes an admin.',
    args: { name: t.arg.string({ required: true, description: "The dictionary's name." }) },
    resolve: (_root, { name }, context) => storeOf(context).begin(name),
  }),
  addDictionaryEntries: t.int({
    description: 'Adds the next entries to a load, and tells how many it has. It is safe to repeat. Takes an admin.',
    args: {
      load: t.arg.id({ required: true, description: LOAD }),
      offset: t.arg.int({ required: true, description: 'How many entries came before these.' }),
      entries: t.arg({ type: ['JSON'], required: true, description: ENTRIES }),
    },
    async resolve(_root, { load, offset, entries }, context) {
      const store = storeOf(context);
      checkNotNegative('offset', offset);
      return store.add(load, offset, await parseEntries(entries, offset, context));
    },
  }),
  finishDictionary: t.field({
    type: DictionaryType,
    description:
      'Finishes a load, which then replaces any dictionary of the same name. It is safe to repeat. Takes an admin.',
    args: {
      load: t.arg.id({ required: true, description: LOAD }),
      entryCount: t.arg.int({ required: true, description: 'How many entries it must have.' }),
    },
    resolve: (_root, { load, entryCount }, context) => storeOf(context).finish(load, entryCount),
  }),
  cancelDictionary: t.boolean({
    description: 'Ends a load and discards its entries. False if it was not under way. Takes an admin.',
    args: { load: t.arg.id({ required: true, description: LOAD }) },
    resolve: (_root, { load }, context) => storeOf(context).cancel(load),
  }),
  deleteDictionary: t.boolean({
    description: 'False if there was none. Takes an admin.',
    args: { name: t.arg.string({ required: true, description: "The dictionary's name." }) },
    resolve: (_root, { name }, context) => storeOf(context).delete(name),
  }),
}));
