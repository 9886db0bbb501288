import { badInput } from '../../errors.js';
import { countLines } from '../decoding/text-file.js';
import { checkImportLimit, type ImportLimits } from '../options.js';

const STRUCTURE = /["[\]{}]/g;
const STRING_END = /["\\\n]/g;
const BARE_END = /[\s,\]}]/g;
/** Commas carry no meaning here, which forgives one too many. Comments and code fences are passed over too. */
const FILLER = /(?:[\s,]+|(?:\/\/|```).*\n|\/\*[\s\S]*?\*\/)*/y;

/** Walks the outer structure of a JSON text of any size, and hands out inner values as text. */
export class JsonScanner {
  line = 1;
  /** Characters consumed. */
  offset = 0;
  private text = '';
  private at = 0;

  constructor(
    private readonly chunks: AsyncGenerator<string>,
    private readonly limits: ImportLimits,
  ) {}

  /** Reads at least as much as is held, so that a long value is copied only a few times. */
  private async fill(): Promise<boolean> {
    const held = this.text.slice(this.at);
    checkImportLimit(this.limits, 'recordLength', held.length, this.line);
    let added = '';
    while (added.length <= held.length) {
      const { done, value } = await this.chunks.next();
      if (done) break;
      added += value;
    }
    this.text = held + added;
    this.at = 0;
    return added !== '';
  }

  private consume(end: number): string {
    const taken = this.text.slice(this.at, end);
    this.line += countLines(taken);
    this.offset += taken.length;
    this.at = end;
    return taken;
  }

  /** The next character that matters, or undefined at the end. */
  async peek(): Promise<string | undefined> {
    for (;;) {
      FILLER.lastIndex = this.at;
      FILLER.test(this.text);
      this.consume(FILLER.lastIndex);
      const next = this.text[this.at];
      if ((next !== undefined && next !== '/' && next !== '`') || !(await this.fill())) {
        return next === '`' ? undefined : next;
      }
    }
  }

  private find(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.test(this.text) ? pattern.lastIndex - 1 : -1;
  }

  /** A line end closes a string too, so that a lost quote spoils one value only. */
  private stringEnd(start: number): number {
    let at = this.find(STRING_END, start + 1);
    while (at >= 0 && this.text[at] === '\\') at = this.find(STRING_END, at + 2);
    return at < 0 ? -1 : at + 1;
  }

  private valueEnd(): number {
    const first = this.text[this.at];
    if (first === '"') return this.stringEnd(this.at);
    if (first !== '{' && first !== '[') return this.find(BARE_END, this.at + 1);
    let depth = 0;
    for (let at = this.at; at >= 0; at = this.find(STRUCTURE, at)) {
      const character = this.text[at];
      if (character === '"') {
        at = this.stringEnd(at);
        if (at < 0) break;
      } else {
        depth += character === '{' || character === '[' ? 1 : -1;
        at++;
        if (depth === 0) return at;
      }
    }
    return -1;
  }

  /** The text of the next value. */
  async value(): Promise<string> {
    await this.peek();
    for (;;) {
      const end = this.valueEnd();
      if (end >= 0) return this.consume(end);
      if (!(await this.fill())) throw this.error('The JSON that starts here is never completed.');
    }
  }

  /** Stops before each element of the array that comes next. The caller consumes the element. */
  async *elements(): AsyncGenerator<void> {
    this.consume(this.at + 1);
    for (let next = await this.peek(); next !== ']'; next = await this.peek()) {
      if (next === undefined) throw this.error('The file ends before its JSON does.');
      yield;
    }
    this.consume(this.at + 1);
  }

  /** Stops before each value of the object that comes next, with its key. The caller consumes the value. */
  async *members(): AsyncGenerator<string> {
    this.consume(this.at + 1);
    for (let next = await this.peek(); next !== '}'; next = await this.peek()) {
      if (next === undefined) throw this.error('The file ends before its JSON does.');
      const key = next === '"' ? await this.value() : '';
      if (!/^"(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"$/u.test(key) || (await this.peek()) !== ':') {
        throw this.error('This is not valid JSON: a key in double quotes and a colon are expected.');
      }
      this.consume(this.at + 1);
      yield JSON.parse(key);
    }
    this.consume(this.at + 1);
  }

  async close(): Promise<void> {
    await this.chunks.return(undefined);
  }

  private error(message: string): Error {
    return badInput(message, { line: this.line });
  }
}
