import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { useFolders, useImporter } from './support.js';

const { gateway, load } = useImporter();
const folderOf = useFolders();

const CATALOG = `<?xml version="1.0"?>
<catalog xmlns="urn:catalog" xmlns:dc="urn:dc" xml:lang="fr-CA">
  <shelf name="Nature">
    <book id="007" year="1999">
      <dc:title>Les chevaux</dc:title>
      <dc:title xml:lang="de">Die Pferde</dc:title>
      <about variant="qc"><p>Un <em>très</em> bon char.</p><p>Deux</p></about>
      <price currency="CAD">12.50</price>
      <tags><tag>a</tag><tag>b</tag></tags>
    </book>
    <book id="008" year="2005" xml:lang="en"><dc:title><![CDATA[Cats & dogs]]></dc:title></book>
  </shelf>
</catalog>`;

const withoutSource = (documents) =>
  Object.fromEntries(Object.entries(documents).map(([id, { _source, ...fields }]) => [id, fields]));

describe('by itself', () => {
  it('finds records, fields, languages and translations', async () => {
    const { name, documents, languages, types } = await load({ 'a.xml': CATALOG });
    expect(withoutSource(documents)).toEqual({
      '007': {
        year: 1999,
        title: { 'fr-CA': 'Les chevaux', de: 'Die Pferde' },
        about: { 'fr-CA-x-qc': 'Un très bon char.\nDeux' },
        price: 12.5,
        'price.currency': 'CAD',
        tags: ['a', 'b'],
      },
      '008': { year: 2005, title: 'Cats & dogs' },
    });
    expect(languages).toEqual({ '007': 'fr-CA', '008': 'en' });
    expect(types._source).toBeUndefined();
    expect(documents['008']._source).toBe(
      '<book xmlns="urn:catalog" xmlns:dc="urn:dc" id="008" year="2005" xml:lang="en"><dc:title><![CDATA[Cats & dogs]]></dc:title></book>',
    );
    for (const word of ['cheval', 'Pferd']) expect(await gateway.ids(name, word)).toEqual(['007']);
  });

  it('lets an inherited variant choose the analyzer', async () => {
    const charFilters = [{ type: 'patternReplace', options: { pattern: 'bazou', replacement: 'voiture' } }];
    await gateway.analyzer({
      language: 'fr-CA',
      variant: 'joual',
      chain: { charFilters, tokenizer: { type: 'standard' } },
    });
    const text = (id) => `<note id="${id}"><text>mon bazou</text></note>`;
    const { name } = await load({
      'a.xml': `<notes xml:lang="fr-CA" variant="joual">${text(1)}</notes>`,
      'b.xml': `<notes xml:lang="fr-CA">${text(2)}</notes>`,
    });
    expect(await gateway.ids(name, 'voiture')).toEqual(['1']);
  });

  it.each([
    [
      'a feed',
      '<rss version="2.0"><channel><title>News</title><item><guid>1</guid><description>&lt;p&gt;One&lt;/p&gt;</description></item><item><guid>2</guid></item></channel></rss>',
      { 1: { guid: '1', description: 'One' }, 2: { guid: '2' } },
    ],
    ['a list of one', '<books><book id="1"><title>Emma</title></book></books>', { 1: { title: 'Emma' } }],
    [
      'records with ids of their own, in prose elements',
      '<all><section id="1"><title>a</title><note>b</note></section><section id="2"/></all>',
      { 1: { title: 'a', note: 'b' }, 2: {} },
    ],
    [
      'a record in each language',
      '<all><doc xml:lang="fr"><id>1</id></doc><doc xml:lang="de"><id>2</id></doc></all>',
      { 1: {}, 2: {} },
    ],
    [
      'attributes only',
      '<rows><row Id="1" Name="a"/><row Id="2" Name="b"/></rows>',
      { 1: { Name: 'a' }, 2: { Name: 'b' } },
    ],
    [
      'named fields',
      '<add><doc><field name="id">1</field><field name="title">a</field></doc><doc><field name="id">2</field></doc></add>',
      { 1: { title: 'a' }, 2: {} },
    ],
    [
      'records of several kinds',
      '<bib><article id="1"><title>a</title></article><book id="2"><title>b</title></book></bib>',
      { 1: { title: 'a' }, 2: { title: 'b' } },
    ],
    [
      'records with lists of their own',
      '<orders><order id="1"><buyer>a</buyer><line id="x"><item>Long name</item></line><line id="y"><item>Longer name</item></line></order><order id="2"><buyer>b</buyer></order></orders>',
      { 1: { buyer: 'a', 'line.id': ['x', 'y'], 'line.item': ['Long name', 'Longer name'] }, 2: { buyer: 'b' } },
    ],
    [
      'a translation memory',
      '<tmx><body><tu tuid="1"><tuv xml:lang="en"><seg>Yes sir</seg></tuv><tuv xml:lang="fr"><seg>Oui monsieur</seg></tuv></tu></body></tmx>',
      { 1: { tuid: '1', 'tuv.seg': { en: 'Yes sir', fr: 'Oui monsieur' } } },
    ],
    [
      'one article',
      '<article><title>T</title><section><title>S</title><p>One</p></section><section><p>Two</p></section></article>',
      { 'a.xml': { title: 'T', text: ['S\nOne', 'Two'] } },
    ],
    [
      'one document in two languages',
      '<page><title xml:lang="en">Horse</title><title xml:lang="fr">Cheval</title></page>',
      { 'a.xml': { title: { en: 'Horse', fr: 'Cheval' } } },
    ],
  ])('reads %s', async (_, xml, expected) => {
    expect(withoutSource((await load({ 'a.xml': xml })).documents)).toEqual(expected);
  });

  it.each(['ISO-8859-2', 'windows-1250', 'UTF-16'])('honours the declared encoding %s', async (encoding) => {
    const xml = `<?xml version="1.0" encoding="${encoding}"?><city><name>Śląsk</name></city>`;
    expect((await load({ 'a.xml': iconv.encode(xml, encoding) })).documents['a.xml'].name).toBe('Śląsk');
  });

  it('keeps each source whole in a file of many chunks', async () => {
    const record = (id) => `<r id="${id}">\n<text>${'été 😀 '.repeat(50 + id)}</text></r>`;
    const ids = Array.from({ length: 200 }, (_, id) => id);
    const { documents } = await load({ 'a.xml': `<all>${ids.map(record).join('\r\n')}</all>` });
    expect(ids.map((id) => documents[id]._source)).toEqual(ids.map(record));
  });
});

describe('with XPath', () => {
  const map = new Map([
    ['name', 'dc:title'],
    ['shelf', '../@name'],
    ['tag_count', 'count(tags/tag)'],
  ]);

  it('maps records and fields, with languages and no prefix for the default namespace', async () => {
    const { documents } = await load({ 'a.xml': CATALOG }, { records: '/catalog//book', map });
    expect(withoutSource(documents)).toEqual({
      '007': { name: { 'fr-CA': 'Les chevaux', de: 'Die Pferde' }, shelf: 'Nature', tag_count: 2 },
      '008': { name: 'Cats & dogs', shelf: { 'fr-CA': 'Nature' }, tag_count: 0 },
    });
  });

  it('takes predicates and prefixes of its own', async () => {
    const namespaces = new Map([
      ['c', 'urn:catalog'],
      ['t', 'urn:dc'],
    ]);
    const options = { records: '//c:book[@year > 2000]', map: new Map([['name', 't:title/text()']]), namespaces };
    expect(withoutSource((await load({ 'a.xml': CATALOG }, options)).documents)).toEqual({
      '008': { name: 'Cats & dogs' },
    });
  });

  it('says what is wrong with a path', async () => {
    const files = { 'a.xml': CATALOG };
    expect((await load(files, { records: '//film' })).problems[0]).toContain('matches no element');
    expect((await load(files, { records: '//book[' })).problems[0]).toContain('not a valid XPath');
    expect((await load(files, { map: new Map([['isbn', 'x:isbn']]) })).notes).toContain('matches nothing');
  });
});

describe('faults', () => {
  it('never loads an external entity, and expands its own', async () => {
    const secret = join(folderOf({ 'secret.txt': 'swordfish' }), 'secret.txt');
    const xml = `<!DOCTYPE r SYSTEM "file://${secret}" [<!ENTITY x SYSTEM "file://${secret}"><!ENTITY co "Acme &amp; S&#246;hne">]>
      <r><d id="1"><t>&x;</t></d>\n<d id="2"><t>&co; caf&eacute;</t></d></r>`;
    for (const options of [{}, { records: '//d[@id]', map: new Map([['t', 't']]) }]) {
      const { documents, problems } = await load({ 'a.xml': xml }, options);
      expect(withoutSource(documents)).toEqual({ 2: { t: 'Acme & Söhne café' } });
      expect(problems).toEqual([expect.stringMatching(/^a.xml:2: The entity &x; is external/)]);
    }
  });

  it('stops entities and nesting at their limits', async () => {
    const entities = Array.from({ length: 12 }, (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`);
    const { problems } = await load({
      'a.xml': `<!DOCTYPE r [<!ENTITY e0 "lol">${entities.join('')}]><r>&e12;</r>`,
      'b.xml': '<r>'.repeat(1000) + '</r>'.repeat(1000),
      'c.xml': '<!DOCTYPE r [<!ENTITY a "&a;">]><r>&a;</r>',
    });
    expect(problems).toEqual(
      [/LIMIT_EXCEEDED.*xmlExpansion/, /LIMIT_EXCEEDED.*xmlDepth/, /refers to itself/].map((cause) =>
        expect.stringMatching(cause),
      ),
    );
  });

  it.each([
    ['an unclosed tag', '<d id="3"><t>c</d>', /^a.xml:4: This is not well-formed XML/],
    ['a bare ampersand', '<d id="3"><t>R&D</t></d>', /^a.xml:4: .*an ampersand must be written/],
  ])('reports %s by line, and keeps what came before', async (_, bad, message) => {
    const { documents, problems } = await load({
      'a.xml': `<r>\n<d id="1"><t>a</t></d>\n<d id="2"><t>b</t></d>\n${bad}\n</r>\n`,
    });
    expect(Object.keys(documents)).toEqual(['1', '2']);
    expect(problems).toEqual([expect.stringMatching(message)]);
  });
});

it('reads the language, entities and content of an RSS feed', async () => {
  const { documents, languages } = await load({
    'a.rss': `<rss xmlns:content="urn:c"><channel><title>Blog</title><language>de-at</language>
      <item><guid>1</guid><title>Gift &amp;#8211; Rat</title><description>Q&amp;A</description></item>
      <item><guid>2</guid><title>Zwei</title><content:encoded><![CDATA[<p>&amp;lt; heißt kleiner</p>]]></content:encoded></item>
    </channel></rss>`,
  });
  expect(languages).toEqual({ 1: 'de-AT', 2: 'de-AT' });
  expect(documents).toMatchObject({
    1: { title: 'Gift – Rat', description: 'Q&A' },
    2: { content: '&lt; heißt kleiner' },
  });
});

it('names the fields of MARC by tag and code', async () => {
  const record = (id) => `<record><leader>00000nam</leader><controlfield tag="001">${id}</controlfield>
    <datafield tag="100"><subfield code="a">Zola</subfield></datafield>
    <datafield tag="245"><subfield code="a">Germinal</subfield><subfield code="b">roman</subfield></datafield></record>`;
  const { documents } = await load({ 'a.xml': `<collection>${record('007')}${record('008')}</collection>` });
  expect(documents['007']).toMatchObject({ '100.a': 'Zola', '245.a': 'Germinal', '245.b': 'roman' });
});
