// Parsers of option values. Commander reports what they throw as a mistake of usage.

import { type Command, InvalidArgumentError } from 'commander';
import { parseJson } from '../documents/json.js';
import { parseTag } from '../languages/tags.js';

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(
      `It must be a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ''}.`,
    );
  };
}

export function languageTag(text: string): string {
  const tag = parseTag(text);
  if (!tag) throw new InvalidArgumentError('It must be a language tag, such as fr or pt-BR.');
  return tag;
}

/** In any letter case. */
export function oneOf<Choice extends string>(choices: readonly Choice[]): (text: string) => Choice {
  return (text) => {
    const choice = choices.find((known) => known.toLowerCase() === text.toLowerCase());
    if (!choice)
      throw new InvalidArgumentError(`${JSON.stringify(text)} is none of ${choices.join(', ').toLowerCase()}.`);
    return choice;
  };
}

/** For an option that may be repeated, or given a list with commas. */
export function list(text: string, earlier: string[] | boolean = []): string[] {
  return [...(Array.isArray(earlier) ? earlier : []), ...text.split(',').map((item) => item.trim())];
}

export function split(text: string, at: number, form: string): [string, string] {
  if (at < 1) throw new InvalidArgumentError(`It must be of the form ${form}.`);
  return [text.slice(0, at), text.slice(at + 1)];
}

/** For a repeated option of the form name=value. */
export function pairs(text: string, earlier?: Map<string, string>): Map<string, string> {
  return new Map(earlier).set(...split(text, text.indexOf('='), 'name=value'));
}

export function json(text: string): unknown {
  try {
    return parseJson(text);
  } catch (error) {
    throw new InvalidArgumentError(`It is not JSON: ${(error as Error).message}.`);
  }
}

/** Answers an option that the command lacks, but that newcomers try, with what they are after. */
export function explainOptions(command: Command, hints: [option: RegExp, hint: string][]): Command {
  return command.configureOutput({
    outputError(text, write) {
      const option = /unknown option '(.*?)'/.exec(text)?.[1] ?? '';
      const hint = hints.find(([pattern]) => pattern.test(option))?.[1];
      write(hint ? `${text}${hint}\n` : text);
    },
  });
}
