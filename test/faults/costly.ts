// Costly operations within the limits on a request's shape, for the test of the budget and for `npm run bench:stalls`.
import { getNamedType, isLeafType, isObjectType, isRequiredArgument } from 'graphql';

export const aliases = (count, field) => Array.from({ length: count }, (_, at) => `a${at}: ${field}`).join(' ');

const WORDS = 'harbour lantern keeper winter river garden window stone bridge market the of'.split(' ');
const wordAt = (at) => WORDS[(at * at + (at >> 3)) % WORDS.length];
const prose = (length) => Array.from({ length: length / 6 }, (_, at) => wordAt(at)).join(' ');
const madeUpWord = (number) => `w${number.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit])}`;
const madeUpWords = (count, from = 0) => Array.from({ length: count }, (_, at) => madeUpWord(from + at)).join(' ');
const JAPANESE = '図書館で本を借りました公園を散歩して大学の食堂に行く';
export const japanese = (length) => JAPANESE.repeat(Math.ceil(length / JAPANESE.length)).slice(0, length);

/** Fills a gateway with public repositories. At a `scale` of 1 they have the sizes that docs/limits.md names. */
export async function fill(gateway, scale) {
  const fields = [{ name: 'body' }, { name: 'tag', type: 'KEYWORD' }, { name: 'price', type: 'INT' }];
  const create = (name, more = {}) => gateway.repository({ name, public: true, language: 'en', fields, ...more });
  const small = (at) => ({
    id: `s${at}`,
    fields: { body: `${prose(120)} ${madeUpWords(20, at * 20)}`, tag: `t${at}`, price: at },
  });

  await create('mixed');
  await gateway.upsert('mixed', [{ id: 'long', fields: { body: prose(5e6 * scale) } }]);
  await gateway.upsert(
    'mixed',
    Array.from({ length: 1000 }, (_, at) => small(at)),
  );
  await create('large');
  for (let at = 0; at < 150 * scale; at++) {
    await gateway.upsert('large', [{ id: `${at}`, fields: { body: 'harbour', raw: 'lorem ipsum '.repeat(350_000) } }]);
  }
  await create('listed', { language: null });
  await gateway.upsert('listed', [{ id: '0', fields: { body: Array(20_000 * scale).fill('the harbour keeper') } }]);
  await create('repeated');
  await gateway.upsert('repeated', [{ id: '0', fields: { body: 'go '.repeat(500_000 * scale) } }]);
  const many = Array.from({ length: 300 }, (_, at) => ({ name: `f${at}` }));
  await create('wide', { fields: many });
  const values = Object.fromEntries(many.map(({ name }, at) => [name, madeUpWords(30, at)]));
  await gateway.upsert('wide', [{ id: '0', fields: values }]);
}

const analyze = (selection, input) => ({
  query: `query($input: AnalyzeInput!) { analyze(input: $input) { ${selection} } }`,
  variables: { input },
});
const search = (repository, args, selection) => `search(repository: "${repository}", ${args}) { ${selection} }`;
const root = (selection, variables = {}) => ({
  query: `${variables.text ? 'query($text: String!) ' : ''}{ ${selection} }`,
  variables,
});
const inLarge = (selection) => root(`repository(name: "large") { ${selection} }`);
const GRAMS = { text: 'a'.repeat(45_000), chain: { tokenizer: { type: 'nGram' } } };
const SLOW_CHAIN = {
  tokenizer: { type: 'keyword' },
  filters: [{ type: 'patternReplace', options: { pattern: '(a+)+b' } }],
};

/** Each once ended a gateway or held it for seconds, or is of the same kind as one that did. */
export const KNOWN_CASES = {
  'aliases of tokens': analyze(aliases(100, 'tokens { term start end position type }'), GRAMS),
  'one list of 90,000 tokens': analyze('tokens { term start end position type }', GRAMS),
  'aliases of automaton': analyze(aliases(100, 'automaton { transitions { from to term } readings }'), GRAMS),
  'aliases of readings': analyze(`automaton { ${aliases(100, 'readings')} }`, GRAMS),
  'aliases of dot': analyze(aliases(100, 'dot'), GRAMS),
  'a slow pattern on 100 texts': analyze('finalOffset', {
    text: 'a',
    moreTexts: Array(99).fill('a'.repeat(23)),
    chain: SLOW_CHAIN,
  }),
  '192,000 Japanese characters': analyze('finalOffset', { text: japanese(192_000), language: 'ja' }),
  'aliases of detectLanguage': root(aliases(100, 'detectLanguage(text: $text) { tag }'), { text: '…'.repeat(600_000) }),
  'aliases of highlights': root(
    search('mixed', 'query: "harbour", first: 100', `nodes { ${aliases(100, 'highlights(field: "body") { html }')} }`),
  ),
  'a highlight of a whole document': root(
    search(
      'mixed',
      'query: "harbour river"',
      'nodes { highlights(field: "body", length: 9000000) { html matches { start end } } }',
    ),
  ),
  'a listing of large documents': inLarge('documents(first: 1000) { nodes { id fields } }'),
  'aliases of document': inLarge(
    Array.from({ length: 100 }, (_, at) => `a${at}: document(id: "${at}") { fields }`).join(' '),
  ),
  'aliases of text': inLarge(`documents { nodes { ${aliases(100, 'text(field: "raw")')} } }`),
  'a search page of large documents': root(search('large', 'first: 1000', 'nodes { document { fields } }')),
  'a small field of each large document': root(
    search('large', 'first: 1000', 'nodes { document { text(field: "body") } }'),
  ),
  'an answer of 80 MB': inLarge(`document(id: "0") { ${aliases(19, 'text(field: "raw")')} }`),
  'aliases of language': root(`repository(name: "listed") { document(id: "0") { ${aliases(100, 'language')} } }`),
  'aliases of terms': root(
    `repository(name: "mixed") { fields { ${aliases(30, 'terms(first: 1000, form: WORD) { nodes { text } }')} } }`,
  ),
  'aliases of suggest': root(aliases(90, 'suggest(repository: "mixed", prefix: "w", first: 100) { text }')),
  'explanations of a long query': root(
    search('mixed', 'query: $text, match: ANY, first: 1000', `nodes { ${aliases(20, 'explanation')} }`),
    { text: madeUpWords(300) },
  ),
  'aliases of payloads': root(
    search('mixed', 'query: "harbour", first: 1000', `nodes { ${aliases(15, 'payloads(field: "body") { term }')} }`),
  ),
  'a sloppy phrase of one word': root(
    search('repeated', 'query: $text, syntax: LUCENE', 'nodes { highlights(field: "body") { text } }'),
    { text: `"${'go '.repeat(30)}"~500` },
  ),
  'long queries over 300 fields': root(aliases(5, search('wide', 'query: $text', 'totalCount')), {
    text: madeUpWords(300),
  }),
  'aliases of facets under 100 refinements': root(
    search(
      'mixed',
      `refinements: [${'{ not: { in: { field: "tag", values: ["t1"] } } } { range: { field: "price", gt: 0 } } '.repeat(50)}]`,
      aliases(100, 'facet(field: "tag", query: "ü", under: "", first: 1000) { value }'),
    ),
  ),
  'aliases of a filter with 10,000 ids': root(
    aliases(8, search('mixed', `filter: { ids: [${[...Array(10_000).keys()]}] }`, 'totalCount')),
  ),
  'aliases in introspection': root(
    `__schema { types { fields { ${aliases(100, 'type { name kind ofType { name kind ofType { name kind } } }')} } } }`,
  ),
};

/** Costly values, as GraphQL, by `Type.field.argument` or by the argument's name. One is picked by the seed. */
const ARGUMENTS = {
  repository: ['"mixed"', '"large"'],
  'Query.repository.name': ['"mixed"', '"large"'],
  repositories: ['["mixed", "large"]'],
  boosts: ['null', `[${'{ field: "price", weight: 0.5 } '.repeat(16)}]`],
  distinct: ['null', '"tag"', '"price"'],
  'Query.user.id': ['"1"'],
  'Query.dictionary.name': ['"none"'],
  'Repository.field.name': ['"body"'],
  'SearchConnection.facet.field': ['"tag"'],
  'SearchConnection.rangeFacet.field': ['"price"'],
  'SearchConnection.stats.field': ['"price"'],
  'SearchConnection.facet.query': ['""', '"t99"', '"ü"'],
  under: ['null', '""'],
  'Document.text.field': ['"body"', '"raw"'],
  id: ['"long"', '"0"'],
  field: ['"body"'],
  first: ['1000', '100'],
  length: ['160', '9000000'],
  query: ['"harbour"', '""', JSON.stringify(`harbour ${madeUpWords(50)}`)],
  'Query.suggest.prefix': ['"w"'],
  'Query.detectLanguage.text': ['$text'],
  'Query.translations.text': ['"harbour"', '$text'],
  'Query.translations.language': ['"en"'],
  ranges: [`[${'{ key: "any" } '.repeat(200)}]`],
  'Query.analyze.input': [
    '{ text: $text, language: "en" }',
    '{ text: $text, chain: { tokenizer: { type: "nGram" } } }',
  ],
};

/** The shortest route from Query to each field that has fields or arguments of its own, or gives JSON. */
function routesOf(schema) {
  const routes = [];
  const reached = new Map([[schema.getQueryType(), []]]);
  for (const [parent, above] of reached) {
    for (const field of Object.values(parent.getFields())) {
      // It takes an admin and a source database, and does its work there.
      if (field.name === 'sourceSql') continue;
      const type = getNamedType(field.type);
      const route = [...above, { parent, field }];
      if (!isLeafType(type) || field.args.length > 0 || type.name === 'JSON') routes.push(route);
      if (isObjectType(type) && !reached.has(type)) reached.set(type, route);
    }
  }
  return routes;
}

function callOf({ parent, field }, pick) {
  const given = field.args.flatMap((argument) => {
    const name = `${parent.name}.${field.name}.${argument.name}`;
    const values = ARGUMENTS[name] ?? ARGUMENTS[argument.name];
    if (!values && isRequiredArgument(argument)) throw new Error(`Give ${name} a costly value in ARGUMENTS.`);
    return values ? `${argument.name}: ${pick(values)}` : [];
  });
  return given.length > 0 ? `${field.name}(${given.join(', ')})` : field.name;
}

function leavesOf(type) {
  if (isLeafType(type)) return '';
  const fields = isObjectType(type) ? Object.values(type.getFields()) : [];
  const leaves = fields.filter((field) => isLeafType(getNamedType(field.type)) && !field.args.some(isRequiredArgument));
  return `{ __typename ${leaves.map(({ name }) => name).join(' ')} }`;
}

/**
 * For each such field of the schema, a way to build an operation that reaches it with costly arguments and repeats
 * one step of its route under `count` aliases.
 */
export function casesFromSchema(schema, seed) {
  let state = seed;
  const pick = (choices) => {
    state = (state * 48271) % 2147483647;
    return choices[state % choices.length];
  };
  return routesOf(schema).map((route) => {
    const { parent, field } = route.at(-1);
    const calls = route.map((step) => callOf(step, pick));
    const repeated = pick([pick([...route.keys()]), route.length - 1]);
    const build = (count) => {
      const selection = calls.reduceRight(
        (inner, call, at) => `{ ${at === repeated ? aliases(count, `${call} ${inner}`) : `${call} ${inner}`} }`,
        leavesOf(getNamedType(field.type)),
      );
      const text = selection.includes('$text') ? prose(40_000) : undefined;
      // Pages within pages can cost too much even with no aliases.
      const fitting = count > 1 ? selection : selection.replace(/first: \d+/g, 'first: 30');
      return root(fitting.slice(1, -1), { text });
    };
    return { name: `${parent.name}.${field.name}`, build };
  });
}

/** `answer`, the limit that was exceeded, or else the error. A large answer is read, but not kept. */
export async function outcomeOf(url, operation, token = undefined) {
  const response = await fetch(`${url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) },
    body: JSON.stringify(operation),
  });
  let tail = Buffer.alloc(0);
  for await (const chunk of response.body) tail = Buffer.concat([tail.subarray(-20_000), chunk]);
  const text = tail.toString();
  const error = /\{"message":.*?"code":"(\w+)"[^}]*\}/.exec(text);
  if (!error) return response.ok && text.endsWith('}') ? 'answer' : `status ${response.status}`;
  return error[1] === 'LIMIT_EXCEEDED' ? `limit ${/"limit":"(\w+)"/.exec(error[0])?.[1]}` : error[0];
}

/** The outcome with the most aliases that the limits on an operation's shape let run. */
export async function outcomeOfLargest(url, build, token) {
  for (let count = 100; ; count = Math.floor(count / 2)) {
    const outcome = await outcomeOf(url, build(count), token);
    if (!outcome.startsWith('limit graphql') || count === 1) return outcome;
  }
}
