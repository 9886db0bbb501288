import type { Language } from '../language.js';

/** The Japanese particles let a query in Japanese find a title in kanji that was taken for Chinese. */
export const chinese: Language = {
  tag: 'zh',
  aliases: ['yue'],
  tokenizer: { type: 'chinese' },
  stopWords: '的 了 是 吗 呢 吧 什么 哪 哪个 哪些 哪里 哪一 谁 多少 如何 为什么 怎么 の は が を に で と',
  stemming: [],
};
