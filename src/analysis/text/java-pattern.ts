// Translates Java's regular expressions, which Lucene's users bring, to JavaScript's.
import { OptionError } from '../step.js';
import { propertyEscape } from './unicode-set.js';

const LINE_END = String.raw`[\n\r\u0085\u2028\u2029]`;
const WORD = String.raw`[\p{L}\p{Nd}\p{Mn}_]`;
const BOUNDARY = `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`;
const TEXT_END = String.raw`(?=(?:\r\n|${LINE_END})?$)`;
const ANCHORS: Record<string, string> = {
  A: '^',
  z: '$',
  Z: TEXT_END,
  b: BOUNDARY,
  B: `(?!${BOUNDARY})`,
  R: String.raw`(?:\r\n|[\n-\r\u0085\u2028\u2029])`,
};
const CONTROLS: Record<string, number> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };

/** The members of each named class: in ASCII, and under the flag U where that differs. */
const CLASSES = new Map<string, string[]>([
  ['d', ['0-9', '\\p{Nd}']],
  ['s', [' \\t-\\r', '\\p{White_Space}']],
  ['w', ['\\w', '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\u200c\\u200d']],
  ['h', ['\\t\\p{Zs}\\u180e']],
  ['v', ['\\n-\\r\\u0085\\u2028\\u2029']],
  ['Lower', ['a-z', '\\p{Lowercase}']],
  ['Upper', ['A-Z', '\\p{Uppercase}']],
  ['Alpha', ['a-zA-Z', '\\p{Alphabetic}']],
  ['Digit', ['0-9', '\\p{Nd}']],
  ['Alnum', ['a-zA-Z0-9', '\\p{Alphabetic}\\p{Nd}']],
  ['Punct', ['!-\\/:-@\\[-`\\{-~', '\\p{P}']],
  ['Graph', ['!-~']],
  ['Print', [' -~']],
  ['Blank', [' \\t', '\\t\\p{Zs}']],
  ['Cntrl', ['\\0-\\x1f\\x7f', '\\p{Cc}']],
  ['XDigit', ['0-9a-fA-F']],
  ['Space', [' \\t-\\r', '\\p{White_Space}']],
  ['javaLowerCase', ['\\p{Lowercase}']],
  ['javaUpperCase', ['\\p{Uppercase}']],
  ['javaLetter', ['\\p{L}']],
  ['javaDigit', ['\\p{Nd}']],
  ['javaLetterOrDigit', ['\\p{L}\\p{Nd}']],
  ['javaWhitespace', ['\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000']],
  ['InBasicLatin', ['\\0-\\x7f']],
  ['InCombiningDiacriticalMarks', ['\\u0300-\\u036f']],
  ['InGreek', ['\\u0370-\\u03ff']],
  ['InCyrillic', ['\\u0400-\\u04ff']],
  ['InHebrew', ['\\u0590-\\u05ff']],
  ['InArabic', ['\\u0600-\\u06ff']],
  ['InThai', ['\\u0e00-\\u0e7f']],
  ['InHiragana', ['\\u3040-\\u309f']],
  ['InKatakana', ['\\u30a0-\\u30ff']],
  ['InCJKUnifiedIdeographs', ['\\u4e00-\\u9fff']],
]);
/** Beyond this, only ideographs and rare scripts remain, so a range is not searched for other cases. */
const LAST_CASED = 0x2dff;

const literal = (code: number) => `\\u{${code.toString(16)}}`;

/** Every group gets a name, so that those added to stand in for atomic groups disturb no numbers. */
export const groupName = (group: number) => `g${group}`;

export interface Translation {
  source: string;
  groupCount: number;
  groupsByName: Map<string, number>;
}

class Translator {
  groupCount = 0;
  readonly groupsByName = new Map<string, number>();
  private atomicCount = 0;
  private flags = '';
  private rest: string;

  constructor(private readonly pattern: string) {
    this.rest = pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (escaped, quoted?: string) =>
      quoted === undefined ? escaped : quoted.replace(/./gsu, (plain) => `\\x{${plain.codePointAt(0)?.toString(16)}}`),
    );
  }

  translate(): string {
    const source = this.alternatives();
    return this.rest === '' ? source : this.fail('a ) closes nothing');
  }

  private fail(problem: string): never {
    throw new OptionError(`the pattern ${this.pattern} is not valid: ${problem}.`);
  }

  private take(start: RegExp): RegExpExecArray | null {
    const match = start.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  private skipComments(): void {
    if (this.flags.includes('x')) this.take(/^(?:\s|#.*)+/);
  }

  private alternatives(): string {
    let source = '';
    for (this.skipComments(); this.rest !== '' && this.rest[0] !== ')'; this.skipComments()) {
      source += this.take(/^\|/) ? '|' : this.repeated(this.atom());
    }
    return source;
  }

  private repeated(atom: string): string {
    this.skipComments();
    const [, count, greed] = this.take(/^([*+?]|\{\d+(?:,\d*)?\})([+?]?)/) ?? [];
    if (!count) return atom;
    return greed === '+' ? this.atomic(`(?:${atom})${count}`) : `(?:${atom})${count}${greed}`;
  }

  private atomic(source: string): string {
    const name = `a${this.atomicCount++}`;
    return `(?=(?<${name}>${source}))\\k<${name}>`;
  }

  private atom(): string {
    const multiline = this.flags.includes('m');
    if (this.take(/^\(/)) return this.group();
    if (this.take(/^\[/)) return this.characterClass();
    if (this.take(/^\./)) return this.flags.includes('s') ? '[^]' : `[^${LINE_END.slice(1)}`;
    if (this.take(/^\^/)) return multiline ? `(?<=^|${LINE_END})(?!$)` : '^';
    if (this.take(/^\$/)) return multiline ? `(?=${LINE_END}|$)` : TEXT_END;
    if (/^[*+?{]/.test(this.rest)) this.fail(`${this.rest[0]} repeats nothing`);
    const anchor = this.take(/^\\([AzZbBR])/);
    if (anchor) return ANCHORS[anchor[1]];
    const reference = this.take(this.groupCount > 9 ? /^\\([1-9]\d?|k<\w+>)/ : /^\\([1-9]|k<\w+>)/)?.[1];
    if (reference) return `\\k<${groupName(this.groupsByName.get(reference.slice(2, -1)) ?? Number(reference))}>`;
    const named = this.namedClass();
    if (named) return named;
    const code = this.character();
    return `[${this.range(code, code)}]`;
  }

  private group(): string {
    const outerFlags = this.flags;
    const [, on, off = '', scope] = this.take(/^\?([idmsuxU]*)(?:-([idmsuxU]*))?([:)])/) ?? [];
    if (scope) this.flags = [...(this.flags + on)].filter((flag) => !off.includes(flag)).join('');
    if (scope === ')') return '';
    let opening = scope ? '?:' : this.take(/^\?(?:<?[=!]|>)/)?.[0];
    if (!opening) {
      const name = this.take(/^\?<([a-zA-Z][a-zA-Z\d]*)>/)?.[1];
      opening = `?<${groupName(++this.groupCount)}>`;
      if (name) this.groupsByName.set(name, this.groupCount);
    }
    const body = this.alternatives();
    if (!this.take(/^\)/)) this.fail('a ( is never closed');
    this.flags = outerFlags;
    return opening === '?>' ? this.atomic(body) : `(${opening}${body})`;
  }

  private characterClass(): string {
    const negated = this.take(/^\^/);
    const operands: string[] = [];
    let members = '';
    let nested: string[] = [];
    const endOperand = () => {
      operands.push(nested.length > 0 ? `(?:(?=${[`[${members}]`, ...nested].join('|')})[^])` : `[${members}]`);
      members = '';
      nested = [];
    };
    for (let first = true; first || !this.take(/^\]/); first = false) {
      if (this.rest === '') this.fail('a [ is never closed');
      const inner = this.take(/^\[/) ? this.characterClass() : this.namedClass();
      if (inner && /^\[[^^]/.test(inner)) members += inner.slice(1, -1);
      else if (inner) nested.push(inner);
      else if (this.take(/^&&/)) endOperand();
      else {
        const low = this.character();
        members += this.range(low, this.take(/^-(?![[\]]|$)/) ? this.character() : low);
      }
      this.skipComments();
    }
    if (operands.length === 0 && nested.length === 0) return `[${negated ? '^' : ''}${members}]`;
    endOperand();
    const all = operands.map((operand) => `(?=${operand})`).join('');
    return negated ? `(?:(?!${all})[^])` : `(?:${all}[^])`;
  }

  private namedClass(): string | undefined {
    const match = this.take(/^\\(?:([dswhvDSWHV])|([pP])(?:\{([^}]*)\}|(\w)))/);
    if (!match) return undefined;
    const letter = match[1] ?? match[2];
    const name = match[1]?.toLowerCase() ?? match[3] ?? match[4];
    const bare = name.replace(/^Is/, '');
    const known = CLASSES.get(bare)?.at(this.flags.includes('U') || bare !== name ? -1 : 0);
    const members = known ?? propertyEscape(bare) ?? this.fail(`${match[0]} is not a supported class`);
    return letter === letter.toUpperCase() ? `[^${members}]` : `[${members}]`;
  }

  private character(): number {
    const pair = this.take(/^\\u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/i);
    if (pair) return 0x10000 + ((Number.parseInt(pair[1], 16) & 0x3ff) << 10) + (Number.parseInt(pair[2], 16) & 0x3ff);
    const hex = this.take(/^\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|x\{([\da-fA-F]{1,6})\})/);
    if (hex) return Number.parseInt(hex[1] ?? hex[2] ?? hex[3], 16);
    const octal = this.take(/^\\0([0-3]?[0-7]{1,2})/);
    if (octal) return Number.parseInt(octal[1], 8);
    const control = this.take(/^\\(?:([tnfrae])|c(.))/);
    if (control) return CONTROLS[control[1]] ?? control[2].charCodeAt(0) ^ 64;
    const plain =
      this.take(/^(?:\\([^a-zA-Z\d])|([^\\]))/u) ?? this.fail(`${this.rest.slice(0, 2)} is not a supported escape`);
    return (plain[1] ?? plain[2]).codePointAt(0) as number;
  }

  /** Node 20 has no flags for part of a pattern, so the other cases are spelled out. */
  private range(low: number, high: number): string {
    let members = low === high ? literal(low) : `${literal(low)}-${literal(high)}`;
    if (!this.flags.includes('i')) return members;
    for (let code = low; code <= Math.min(high, /u/i.test(this.flags) ? LAST_CASED : 0x7f); code++) {
      const letter = String.fromCharCode(code);
      for (const other of [letter.toLowerCase(), letter.toUpperCase()]) {
        const otherCode = other.charCodeAt(0);
        if (other.length === 1 && (otherCode < low || otherCode > high)) members += literal(otherCode);
      }
    }
    return members;
  }
}

export function translatePattern(pattern: string): Translation {
  const translator = new Translator(pattern);
  const source = translator.translate();
  return { source, groupCount: translator.groupCount, groupsByName: translator.groupsByName };
}
