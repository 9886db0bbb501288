import { z } from 'zod';
import { lowerCase } from './case.js';

export const ENGLISH_STOP_WORDS = (
  'a an and are as at be but by for if in into is it no not of on or such that the their then there these they ' +
  'this to was will with'
).split(' ');

export const listFormat = z
  .enum(['wordset', 'snowball'])
  .default('wordset')
  .describe('`wordset`: a word a line, and comments start with `#`. `snowball`: any number, and comments with a bar.');

/** The lines of a list, trimmed, without comments and blanks. */
export function entriesOf(lines: readonly string[], format: 'wordset' | 'snowball' = 'wordset'): string[] {
  const entries =
    format === 'snowball'
      ? lines.flatMap((line) => line.split('|')[0].split(/\s+/))
      : lines.filter((line) => !line.startsWith('#')).map((line) => line.trim());
  return entries.filter((entry) => entry !== '');
}

export function wordTest(
  lines: readonly string[],
  { ignoreCase, format }: { ignoreCase?: boolean; format?: 'wordset' | 'snowball' } = {},
): (term: string) => boolean {
  const entries = entriesOf(lines, format);
  const words = new Set(ignoreCase ? entries.map(lowerCase) : entries);
  return ignoreCase ? (term) => words.has(lowerCase(term)) : (term) => words.has(term);
}
