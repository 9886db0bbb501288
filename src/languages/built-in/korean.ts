import { isSyllabicPart } from '../compounds.js';
import type { Language } from '../language.js';

/** Every chain strips Korean particles. Those listed here stand alone after another script, as in iPhone을. */
export const korean: Language = {
  tag: 'ko',
  stopWords: `은 는 이 가 을 를 의 에 에서 에는 와 과 로 으로 그 및 또는 그리고 무엇 무엇인가 무엇인가요 무엇입니까 누구 누구인가 누가 언제 언제인가 어디 어디인가 어떤 어느 왜 몇`,
  stemming: [],
  searching: [{ type: 'koreanSpacing' }],
  isPartOf: isSyllabicPart,
};
