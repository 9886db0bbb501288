import type { Jieba } from '@node-rs/jieba';
import { loadHan, simplify } from './han.js';

export const CHINESE_VERSION = 'jieba 2.0.3';

let jieba: Jieba;
let loading: Promise<void> | undefined;

async function load(): Promise<void> {
  const [{ Jieba }, { dict }] = await Promise.all([
    import('@node-rs/jieba'),
    import('@node-rs/jieba/dict.js'),
    loadHan(),
  ]);
  jieba = Jieba.withDict(dict);
}

export function loadChinese(): Promise<void> {
  loading ??= load();
  return loading;
}

/** Cuts normalized text into words, in simplified characters. What the dictionary lacks is cut into characters. */
export function chineseWords(text: string): string[] {
  return jieba.cut(simplify(text), false);
}
