import { stacking } from '../../analysis/filters/shapes.js';
import { defineTokenFilter } from '../../analysis/step.js';
import { copyToken, type Token } from '../../analysis/token.js';
import { hasStart, type Start } from '../input-methods.js';
import { replaceByRoutes } from './routes.js';

const list = (words: string) => words.split(' ');
const combine = (heads: string[], tails: string[]) => heads.flatMap((head) => tails.map((tail) => head + tail));

const CASES = list(
  '에 에서 에게 에게서 한테 한테서 께 께서 부터 까지 보다 처럼 마다 조차 마저 밖에 만큼 대로 에서부터',
);
const COPULA = list('다 었다 며 고 라는 라고 란 지만 었던 에요 야');
const VERB_ENDINGS = list('다 고 며 면 지 게 기 는 던 지만 는데 는가 는지 도록 면서 다는 다고 거나 나요 세요');
const PAST_ENDINGS = list('다 고 으며 지만 던 는데 는가 는지 을 나 나요 어 어요 습니다 다는 다고 음');

/** Particles come in pairs, one for after a consonant and one for after a vowel, which tells 책을 from 마을. */
const AFTER_CONSONANT = new Set([
  ...list('이 은 을 과 과는 과의 이나 이랑 이든 으면 으며 으세요 습니다 습니까 는다'),
  ...combine(list('으로 으로서 으로써 으로부터'), list(' 는 도 의 만')),
]);
const AFTER_VOWEL = new Set([
  ...list('가 를 와 와는 와의 나 랑 였다 였던 였고 예요 라는 라고'),
  ...combine(list('로 로서 로써 로부터'), list(' 는 도 의 만')),
]);
const ANYWHERE = new Set([
  ...list('의 도 만 만을 만이 만은 인 인가 인지 인데 입니다 입니까 어요 아요 어서 아서'),
  ...combine(CASES, list(' 는 은 도 의 만')),
  ...combine(['들'], list(' 이 은 을 과 의 도 만 에 에게 에서 로')),
  ...combine(['이'], COPULA),
  ...combine(list(' 하 되 시키'), VERB_ENDINGS),
  ...combine(list('었 았 겠 했 됐 하였 되었 시켰'), PAST_ENDINGS),
  ...list('한 할 함 해 해서 해요 해야 하여 한다 한가 합니다 합니까 된 될 됨 돼 되어 된다 됩니다 적 적인 적으로'),
]);
/** After a single syllable these are far more often the end of a noun, as in 회의, 지도 and 결과. */
const OFTEN_A_NOUN = new Set(list('의 도 만 과 인 적 한 할 함 해 기 지 고 면 나 란 랑'));

const LONGEST_ENDING = 7;
const RIEUL = 8;

/** The index of a syllable's final consonant, 0 for none. */
const finalOf = (syllable: string) => (syllable.charCodeAt(0) - 0xac00) % 28;

function fits(stem: string, ending: string): boolean {
  if (stem.length === 1 && OFTEN_A_NOUN.has(ending)) return false;
  const final = finalOf(stem[stem.length - 1]);
  if (AFTER_VOWEL.has(ending)) return final === 0 || (final === RIEUL && ending.startsWith('로'));
  return AFTER_CONSONANT.has(ending) ? final !== 0 : ANYWHERE.has(ending);
}

const ENDINGS = [...AFTER_CONSONANT, ...AFTER_VOWEL, ...ANYWHERE];

/** The stems that `koreanStem` will find once a word that starts so has the rest of its ending. */
export function stemsBeforeEnding({ head, first, last }: Start): string[] {
  const stems: string[] = [];
  for (let cut = head.length; cut >= Math.max(1, head.length - LONGEST_ENDING); cut--) {
    const stem = head.slice(0, cut);
    const begun = { head: head.slice(cut), first, last };
    if (ENDINGS.some((ending) => hasStart(ending, begun) && fits(stem, ending))) stems.push(stem);
  }
  return stems;
}

const mayBeKorean = ({ term }: Token): boolean => term.charCodeAt(0) >= 0xac00;

export const koreanStem = defineTokenFilter({
  type: 'koreanStem',
  description:
    'Adds a Korean word without its particle or ending, at the same position. The word stays too, since 고양이 ends ' +
    'as a particle does.',
  options: {},
  create: () =>
    stacking((token, emit) => {
      const { term } = token;
      emit(token);
      if (token.keyword || !/^[가-힣]+$/.test(term)) return;
      for (let cut = term.length - 1; cut >= Math.max(1, term.length - LONGEST_ENDING); cut--) {
        const stem = term.slice(0, cut);
        if (fits(stem, term.slice(cut))) emit(copyToken(token, stem));
      }
    }, mayBeKorean),
});

const COMPOUND = /^[가-힣]{4,8}$/;

function spacings(token: Token): Token[][] {
  const routes = [[token]];
  for (let cut = 2; COMPOUND.test(token.term) && cut <= token.term.length - 2; cut++) {
    routes.push([copyToken(token, token.term.slice(0, cut)), copyToken(token, token.term.slice(cut))]);
  }
  return routes;
}

export const koreanSpacing = defineTokenFilter({
  type: 'koreanSpacing',
  description:
    'For queries, after `koreanStem`: lets a long Korean word also match as two words in a row, since writers differ ' +
    'in where they put spaces.',
  options: {},
  create: () => ({
    graph: true,
    run(stream, run) {
      const { tokens } = stream;
      // The last token at a position is the shortest stem, so endings are not taken for words.
      const stems = new Set(tokens.filter((_, index) => tokens[index + 1]?.positionIncrement !== 0));
      return replaceByRoutes(stream, run, (token) =>
        stems.has(token) && run.mode !== 'phrase' ? spacings(token) : [[token]],
      );
    },
  }),
});
