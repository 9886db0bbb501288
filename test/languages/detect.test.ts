import { eld } from 'eld/extrasmall';
import { expect, test } from 'vitest';
import { loadLetterModel } from '../../src/languages/letter-model.js';
import { useGateway } from '../support/gateway.js';

const gateway = useGateway();

async function detect(text) {
  const query = 'query($text: String!) { detectLanguage(text: $text) { tag confidence } }';
  return (await gateway.data(query, { text })).detectLanguage;
}

// Model-written.
test.each([
  ['en', 'Where is the nearest railway station?'],
  ['de', 'Wo ist der nächste Bahnhof?'],
  ['fr', 'Où est la gare la plus proche ?'.normalize('NFD')],
  ['es', '¿Dónde está la estación más cercana?'],
  ['pt', 'Onde fica a estação de comboios mais próxima?'],
  ['nl', 'Waar is het dichtstbijzijnde station?'],
  ['sv', 'Var ligger närmaste järnvägsstation?'],
  ['fi', 'Missä on lähin rautatieasema?'],
  ['hu', 'Hol van a legközelebbi vasútállomás?'],
  ['cs', 'Kde je nejbližší vlakové nádraží?'],
  ['pl', 'Łódź'],
  ['gl', 'Onde está a estación máis próxima, se hai unha?'],
  ['ms', 'Saya mahu pergi ke stesen kerana hujan'],
  ['tr', 'En yakın tren istasyonu nerede?'],
  ['id', 'Di mana stasiun kereta api yang terdekat?'],
  ['sw', 'Kituo cha treni kilicho karibu kiko wapi?'],
  ['ga', 'Tá an stáisiún in aice leis an abhainn agus tá sé oscailte'],
  ['ru', 'Где находится ближайший вокзал?'],
  ['uk', 'Де знаходиться найближча залізнична станція?'],
  ['ar', 'أين أقرب محطة قطار في المدينة؟'],
  ['fa', 'نزدیک‌ترین ایستگاه قطار کجاست؟'],
  ['he', 'איפה תחנת הרכבת הקרובה?'],
  ['hi', 'सबसे नज़दीकी स्टेशन कहाँ है?'],
  ['ne', 'सबैभन्दा नजिकको स्टेसन कहाँ छ?'],
  ['te', 'స్టేషన్ ఎక్కడ ఉంది?'],
  ['th', 'สถานี BTS อยู่ที่ไหน'],
  ['ko', 'iPhone을 샀다'],
  ['zh', '最近的火车站在哪里？'],
  ['zh', '图书馆'],
  ['ja', '駅はどこですか'],
  ['ja', '図書館'],
  ['ja', 'ｶﾀｶﾅ'],
  ['de', `${'0123456789 '.repeat(500)} https://example.com/the/best/of/all <b>Das ist nicht mein Fahrrad</b>`],
  [
    'en',
    'Università degli Studi di Milano, della Sapienza e del Molise. '.repeat(7) +
      'The results of this study show that the virus spreads when people are close to each other, and how we can stop it. '.repeat(
        30,
      ),
  ],
])('finds %s (%#)', async (tag, text) => {
  const guesses = await detect(text);
  expect(guesses[0].tag).toBe(tag);
  const confidences = guesses.map(({ confidence }) => confidence);
  expect(confidences).toEqual(confidences.toSorted((a, b) => b - a));
  expect(confidences.reduce((sum, confidence) => sum + confidence)).toBeLessThan(1.000001);
});

test('a text without letters has no language', async () => {
  for (const text of ['', '12 345', '🍕', '\0']) expect(await detect(text)).toEqual([]);
});

test('a repeated word counts once, and a name for less than a word', async () => {
  expect(await detect('wolf '.repeat(50))).toEqual(await detect('wolf'));
  const [[name], [words]] = [await detect('Klaus Schneider'), await detect('klaus schneider')];
  expect([name.tag, words.tag]).toEqual(['de', 'de']);
  expect(name.confidence).toBeLessThan(words.confidence);
});

test('kanji that both languages write may be either', async () => {
  expect((await detect('大学')).map(({ tag }) => tag)).toEqual(['zh', 'ja']);
});

test('the languages are listed with names in the display language', async () => {
  const { languages } = await gateway.data(
    'query @language(tag: "fr") { languages { tag name nativeName direction } }',
  );
  expect(languages.length).toBeGreaterThanOrEqual(40);
  expect(languages).toContainEqual({ tag: 'de', name: 'allemand', nativeName: 'Deutsch', direction: 'LTR' });
  expect(languages).toContainEqual({ tag: 'he', name: 'hébreu', nativeName: 'עברית', direction: 'RTL' });
  expect(languages.map(({ tag }) => tag)).not.toContain('default');
});

test("a word's odds are those that the library gives it", async () => {
  const model = await loadLetterModel();
  const words = `a in the with which station internationalization xyzzy banananana nächste łódź được größe ağaç вокзал
    їжак я محطة ایستگاه הרכבת नज़दीकी कहाँ ${'donaudampfschiff'.repeat(6)}`;
  for (const word of words.split(/\s+/)) {
    const scores = eld.detect(word).getScores();
    const expected = model.tags.map((tag) => expect.closeTo((scores[tag] ?? 0) / (1 - (scores[tag] ?? 0)), 9));
    expect([...model.oddsOf(word)], word).toEqual(expected);
  }
});
