// Each kind of chain, from indexing to search.
import { expect, test } from 'vitest';
import { useGateway } from '../support/gateway.js';
import { chainOf } from './support.js';

const gateway = useGateway();

const synonyms = { type: 'synonymGraph', synonyms: ['pos, point of sale', 'nyc, new york'] };
const prefixes = { type: 'edgeNGram', minGramSize: 2, maxGramSize: 9 };

// A name, a chain, a text, queries that find it, and queries that do not.
const CASES = [
  [
    'char filters',
    chainOf('standard', [], ['htmlStrip', 'icuNormalizer2']),
    '<p>Ca<b>fé</b></p>ﬁn',
    ['"café fin"'],
    ['p'],
  ],
  [
    'stop words',
    chainOf('standard', ['stop']),
    'king of the hill',
    ['"king of the hill"', 'of the'],
    ['"king in the hill"', '"king hill"'],
  ],
  [
    'holes',
    chainOf('standard', [{ type: 'length', min: 3, max: 9 }]),
    'red ox cart',
    ['"red ox cart"'],
    ['"red cart"'],
  ],
  [
    'synonyms',
    chainOf('standard', [synonyms, 'stop']),
    'a pos in nyc today',
    ['"point of sale in new york today"', '"pos in nyc"'],
    ['"pos today"'],
  ],
  [
    'flattened synonyms',
    chainOf('standard', [synonyms, 'flattenGraph']),
    'new york taxi',
    ['"nyc taxi"'],
    ['"taxi nyc"'],
  ],
  [
    'word parts',
    chainOf('whitespace', [{ type: 'wordDelimiterGraph', catenateWords: 1 }, 'lowercase']),
    'fast Wi-Fi router',
    ['wifi', '"fast wi fi router"', '"WiFi router"'],
    ['"fi wi"'],
  ],
  [
    'common grams',
    chainOf('standard', ['commonGrams', 'stop']),
    'the cat in the hat sat',
    ['"cat in the hat sat"', 'hat cat'],
    ['"cat on the hat"'],
  ],
  [
    'shingles',
    chainOf('standard', ['shingle']),
    'cold rivers run north',
    ['"rivers run north"', 'north cold'],
    ['"rivers north"'],
  ],
  [
    'fixed shingles',
    chainOf('standard', ['fixedShingle']),
    'cold rivers run north',
    ['"rivers run north"', 'rivers run'],
    ['run rivers'],
  ],
  ['grams', chainOf({ type: 'nGram', minGramSize: 3, maxGramSize: 3 }), 'strawberry', ['wberr', '"rawb"'], ['wbarr']],
  ['prefixes', chainOf('standard', [prefixes]), 'quick brown fox', ['qui bro', '"qui bro"'], ['rown']],
  ['paths', chainOf('pathHierarchy'), '/usr/share/doc', ['/usr/share'], ['/share']],
  ['patterns', chainOf({ type: 'pattern', pattern: ';' }), 'red;green', ['green'], ['gree']],
  ['numbers', chainOf({ type: 'numeric', kind: 'int' }), '42', ['42'], ['43', 'x']],
  [
    'bigrams',
    chainOf('standard', ['cjkWidth', 'cjkBigram']),
    '東京都のｶﾀｶﾅ',
    ['京都', '"東京都"', 'カタカナ'],
    ['都京'],
  ],
  [
    'sentence gaps',
    chainOf({ type: 'icu', sentenceGap: 9 }),
    'It rains. We stay.',
    ['"We stay"', '"rains. We"'],
    ['"rains We"'],
  ],
  [
    'sounds',
    chainOf('standard', [{ type: 'phonetic', encoder: 'ColognePhonetic' }]),
    'Herr Meyer',
    ['"Herr Maier"'],
    ['Müller'],
  ],
  [
    'stems beside words',
    chainOf('standard', ['keywordRepeat', 'snowballPorter', 'removeDuplicates']),
    'running dogs',
    ['"runs dog"'],
    ['runner'],
  ],
  [
    'compounds',
    chainOf('standard', [{ type: 'dictionaryCompoundWord', dictionary: ['schiff'] }]),
    'dampfschiff',
    ['schiff'],
    ['dampf'],
  ],
  [
    'payloads',
    chainOf('whitespace', [{ type: 'delimitedPayload', encoder: 'float' }]),
    'red|2 fox|0.5',
    ['"red fox"'],
    ['2'],
  ],
  [
    'protected terms',
    chainOf('standard', [
      { type: 'protectedTerm', protected: ['IT'], wrappedFilters: [{ type: 'lowercase' }, { type: 'stop' }] },
    ]),
    'The IT Crowd',
    ['"the IT crowd"'],
    ['"a IT crowd"'],
  ],
];

test.each(CASES)('%s', async (_name, chain, text, finding, missing) => {
  const fields = [{ name: 'text', analyzer: await gateway.analyzer({ chain }) }];
  const repository = await gateway.repository({ fields }, [{ id: '1', fields: { text } }]);
  const found = [];
  for (const query of [...finding, ...missing]) {
    if ((await gateway.ids(repository, query, 'match: ALL, typos: false')).length > 0) found.push(query);
  }
  expect(found).toEqual(finding);
});
