import { z } from 'zod';
import type { Run } from '../run.js';
import { OptionError } from '../step.js';
import { Pattern, patternOption, withTimeLimit } from '../text/pattern.js';
import { propertyEscape } from '../text/unicode-set.js';
import { characterCount, type Token } from '../token.js';

const oneOrMore = <Item extends z.ZodType>(item: Item) => z.union([item, z.array(item)]);

const condition = z
  .strictObject({
    type: oneOrMore(z.string()).describe('The token has one of these types.'),
    pattern: patternOption("The whole term matches this, in Java's syntax."),
    script: oneOrMore(z.string()).describe('The term has a character of one of these scripts, such as `Cyrillic`.'),
    minLength: z.int().min(0).describe('The term has at least this many UTF-16 code units.'),
    maxLength: z.int().min(0).describe('The term has at most this many.'),
    keyword: z.boolean().describe('The token is a keyword, or is not.'),
    attribute: z.string().describe('The token has this custom attribute.'),
    value: oneOrMore(z.union([z.string(), z.number(), z.boolean()])).describe('The attribute has one of these values.'),
  })
  .partial();

type Condition = z.output<typeof condition>;
type Test = (token: Token) => boolean;

export const conditionOptions = {
  when: condition.optional().describe('A condition that a token must meet.'),
  unless: condition.optional().describe('A condition that it must not meet.'),
};

function scriptTest(scripts: string[]): Test {
  const escapes = scripts.map((script) => {
    const members = propertyEscape(script);
    if (!members?.includes('Script=')) throw new OptionError(`"${script}" is not a script.`);
    return members;
  });
  const letters = new RegExp(`[${escapes.join('')}]`, 'u');
  return ({ term }) => letters.test(term);
}

function testOf({
  type,
  pattern,
  script,
  minLength = 0,
  maxLength = Infinity,
  keyword,
  attribute,
  value,
}: Condition): Test {
  const tests: Test[] = [({ term }) => term.length >= minLength && term.length <= maxLength];
  if (type !== undefined) {
    const types = new Set([type].flat());
    tests.push((token) => types.has(token.type));
  }
  if (script !== undefined) tests.push(scriptTest([script].flat()));
  if (keyword !== undefined) tests.push((token) => token.keyword === keyword);
  if (attribute !== undefined) {
    const values = new Set<unknown>([value].flat());
    tests.push(
      ({ attributes = {} }) =>
        Object.hasOwn(attributes, attribute) && (value === undefined || values.has(attributes[attribute])),
    );
  } else if (value !== undefined) throw new OptionError('a condition with a "value" needs an "attribute".');
  if (pattern !== undefined) {
    const expression = new Pattern(pattern);
    tests.push(({ term }) => expression.matches(term));
  }
  return (token) => tests.every((test) => test(token));
}

/** Says for each token whether it meets the conditions. */
export type Selector = (tokens: readonly Token[], run: Run) => boolean[];

export function selectorOf({ when = {}, unless }: { when?: Condition; unless?: Condition }): Selector {
  const isWanted = testOf(when);
  const isBarred = unless && testOf(unless);
  const select = (tokens: readonly Token[]) => tokens.map((token) => isWanted(token) && !isBarred?.(token));
  if (when.pattern === undefined && unless?.pattern === undefined) return select;
  return (tokens, run) => withTimeLimit(run, characterCount(tokens), () => select(tokens));
}
