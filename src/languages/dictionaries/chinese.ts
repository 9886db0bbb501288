import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { Jieba } from '@node-rs/jieba';
import { loadHan, simplify } from './han.js';

export const CHINESE_VERSION = 'jieba 2.0.3';

let jieba: Jieba;
let loading: Promise<void> | undefined;

async function load(): Promise<void> {
  // The package's `dict.js` would keep this file in memory, and a larger one that is not needed.
  const path = createRequire(import.meta.url).resolve('@node-rs/jieba/dict.txt');
  const [{ Jieba }, dict] = await Promise.all([import('@node-rs/jieba'), readFile(path), loadHan()]);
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
