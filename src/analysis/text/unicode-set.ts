import { z } from 'zod';
import { OptionError } from '../step.js';

export const unicodeSetOption = z
  .string()
  .max(2000)
  .optional()
  .describe("Only the characters of this set are changed. In ICU's notation, such as `[^åäöÅÄÖ]` or `[:Latin:]`.");

/** A `\p{…}` escape for a general category, binary property or script. */
export function propertyEscape(name: string): string | undefined {
  const value = name.replace(/^(script|sc|gc|general_category)=/i, '');
  const titled = value.toLowerCase().replace(/(?<=^|_)./g, (letter) => letter.toUpperCase());
  return [value, titled, `Script=${value}`, `Script=${titled}`]
    .map((candidate) => `\\p{${candidate}}`)
    .find((candidate) => /^[\w=]+$/.test(value) && compiles(candidate));
}

function compiles(source: string): boolean {
  try {
    return Boolean(new RegExp(source, 'v'));
  } catch {
    return false;
  }
}

const SET_PART = /\[:(\^?)([^:]+):\]|\\([pP])\{([^}]+)\}|\\[uU]([\da-fA-F]{8}(?<=U.{8})|[\da-fA-F]{4})|\\(.)|(.)/gsu;
const literal = (character: string) => `\\u{${character.codePointAt(0)?.toString(16)}}`;

function translate(set: string): string {
  return set
    .replace(SET_PART, (_, caret, posix, p, property, hex, escaped, plain) => {
      if (posix ?? property) {
        const members = propertyEscape(posix ?? property) ?? '\\p{}';
        return caret || p === 'P' ? `[^${members}]` : `[${members}]`;
      }
      if (hex) return `\\u{${hex}}`;
      if (/\s/.test(plain ?? '')) return '';
      return plain && '[]^-&'.includes(plain) ? plain : literal(escaped ?? plain);
    })
    .replace(/\]([-&])\[/g, ']$1$1[');
}

/** Limits a change to the runs of a text that are in an ICU UnicodeSet. */
export function within(set: string | undefined, change: (text: string) => string): (text: string) => string {
  if (!set) return change;
  const members = translate(set);
  if (!/^\[.*\]$/s.test(members) || !compiles(`[${members}]`)) {
    throw new OptionError(`the filter ${set} is not a set of characters.`);
  }
  const runs = new RegExp(`[${members}]{1,1024}`, 'gv');
  return (text) => text.replace(runs, (run) => change(run));
}
