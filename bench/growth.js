// `npm run bench:growth`: what ten times the input costs. The method is in docs/limits.md.
import { figure, table } from './report/markdown.js';
import { CREATE, UPSERT, withGateway } from './scratch-gateway.js';
import { timed } from './timing.js';

const USUAL = { characters: 30_000, documents: 1000, words: 40 };
const HIGHLIGHT = `query($name: String!, $query: String!) {
  search(repository: $name, query: $query, match: ANY) { nodes { highlights(field: "body") { html } } } }`;

const VOCABULARIES = {
  en: 'harbour lantern keeper winter river garden window stone bridge market the of'.split(' '),
  th: 'ตลาด ผลไม้ แม่ ซื้อ ที่ โรงเรียน นักเรียน อ่าน หนังสือ ขับ รถ ทำงาน'.split(' '),
  ja: '図書館 で 本 を 借りました 公園 散歩 の 大学 食堂 に 行く'.split(' '),
  zh: '图书馆 我们 明天 北京 大学 喜欢 牛奶 电脑 的 在 学习 天气'.split(' '),
};

let state = 1;
function pick(choices) {
  state = (state * 48271) % 2147483647;
  return choices[state % choices.length];
}

/** Only English has spaces; the others are one unbroken run. */
function textOf(language, length) {
  let text = '';
  while (text.length < length) text += pick(VOCABULARIES[language]) + (language === 'en' ? ' ' : '');
  return text;
}

const madeUpWord = () => Array.from({ length: 4 }, () => pick('bdfgklmnprstv') + pick('aeiou')).join('');

/** Each makes a repository for `scale` times the usual size, and gives the time of each of its steps. */
const CASES = [
  ...Object.keys(VOCABULARIES).map((language) => [
    language,
    async (ask, name, scale) => {
      const documents = [{ id: '1', fields: { body: textOf(language, USUAL.characters * scale) } }];
      return {
        [`write one text in ${language}`]: await timed(() => ask(UPSERT, { name, documents })),
        [`highlight it, ${language}`]: await timed(() => ask(HIGHLIGHT, { name, query: VOCABULARIES[language][0] })),
      };
    },
  ]),
  [
    'en',
    async (ask, name, scale) => {
      const body = () => `${textOf('en', 200)}${madeUpWord()}`;
      const documents = Array.from({ length: USUAL.documents * scale }, (_, id) => ({ id, fields: { body: body() } }));
      const query = Array.from({ length: USUAL.words * scale }, madeUpWord).join(' ');
      return {
        'write one batch': await timed(() => ask(UPSERT, { name, documents })),
        'search it for unknown words': await timed(() => ask(HIGHLIGHT, { name, query })),
      };
    },
  ],
];

const rows = [];
for (const [language, run] of CASES) {
  await withGateway(async (ask, server) => {
    const measured = [];
    // The first two rounds load the dictionaries and warm the code.
    for (const [round, scale] of [1, 1, 1, 10].entries()) {
      const name = `round${round}`;
      await ask(CREATE, { input: { name, language, fields: [{ name: 'body' }] } });
      measured.push({ times: await run(ask, name, scale), memory: server.peakMemory() / 1e6 });
    }
    const [usual, tenfold] = measured.slice(-2);
    for (const [step, time] of Object.entries(usual.times)) {
      const figures = [time, tenfold.times[step], tenfold.times[step] / time, usual.memory, tenfold.memory];
      rows.push([step, ...figures.map((value) => figure(value))]);
    }
  });
}
console.log(table('At ten times the size.', ['', 'usual, ms', 'tenfold, ms', 'ratio', 'peak MB', 'then'], rows));
