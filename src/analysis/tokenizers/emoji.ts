import { codePointAt, widthOf } from '../text/code-points.js';
import { CLASS_MASK, EXTENDS, MODIFIER, PICTOGRAPH, REGIONAL, wordClassOf } from './word-classes.js';

export const JOINER = 0x200d;
const TEXT_STYLE = 0xfe0e;
const EMOJI_STYLE = 0xfe0f;
const KEYCAP = 0x20e3;
const TAG_END = 0xe007f;
const MODIFIER_BASE = /\p{Emoji_Modifier_Base}/u;

const isKeycapBase = (code: number) => code === 0x23 || code === 0x2a || (code >= 0x30 && code <= 0x39);

export function mayStartEmoji(code: number, wordClass: number): boolean {
  return (
    wordClass >= PICTOGRAPH || wordClass === REGIONAL || wordClass === MODIFIER || code === JOINER || isKeycapBase(code)
  );
}

/** Reads one emoji sequence of UTS #51. */
class EmojiReader {
  constructor(
    private readonly text: string,
    public offset: number,
    private readonly limit: number,
  ) {}

  read(): boolean {
    if (isKeycapBase(this.peek())) return this.keycap();
    if (this.isAt(REGIONAL)) return this.flagHalf() && this.flagHalf();
    const start = this.offset;
    while (this.accept(JOINER));
    if ((this.offset > start && this.isAt(MODIFIER)) || !this.element()) return false;
    if (this.tags()) return true;
    for (;;) {
      const end = this.offset;
      const joined = this.text.charCodeAt(end - 1) === JOINER || this.peek() === JOINER;
      if (joined && this.element()) continue;
      this.offset = end;
      return true;
    }
  }

  private peek(): number {
    const code = this.offset < this.limit ? codePointAt(this.text, this.offset) : 0;
    return this.offset + widthOf(code) <= this.limit ? code : 0;
  }

  private isAt(wordClass: number): boolean {
    return (wordClassOf(this.peek()) & CLASS_MASK) === wordClass;
  }

  private take(): void {
    this.offset += widthOf(this.peek());
  }

  private accept(code: number): boolean {
    const found = this.peek() === code;
    if (found) this.take();
    return found;
  }

  /** Takes a character and what extends it, up to a style selector. */
  private takeExtended(): void {
    do this.take();
    while (wordClassOf(this.peek()) & EXTENDS && this.peek() !== TEXT_STYLE && this.peek() !== EMOJI_STYLE);
  }

  private element(): boolean {
    while (this.accept(JOINER));
    const code = this.peek();
    if (!this.isAt(MODIFIER) && !(wordClassOf(code) & PICTOGRAPH)) return false;
    this.takeExtended();
    if (this.isAt(MODIFIER) && MODIFIER_BASE.test(String.fromCodePoint(code))) this.takeExtended();
    else if (wordClassOf(code) & PICTOGRAPH) this.accept(EMOJI_STYLE);
    return true;
  }

  private tags(): boolean {
    const start = this.offset;
    while (this.peek() >= 0xe0020 && this.peek() < TAG_END) this.take();
    if (this.offset > start && this.accept(TAG_END)) return true;
    this.offset = start;
    return false;
  }

  private keycap(): boolean {
    const start = this.offset;
    this.takeExtended();
    if (
      this.peek() === EMOJI_STYLE &&
      this.offset + 1 < this.limit &&
      this.text.charCodeAt(this.offset + 1) === KEYCAP
    ) {
      this.take();
      this.takeExtended();
    }
    return this.text.slice(start, this.offset).includes('\u20e3');
  }

  private flagHalf(): boolean {
    if (!this.isAt(REGIONAL)) return false;
    do this.take();
    while (wordClassOf(this.peek()) & EXTENDS);
    return true;
  }
}

/** Where the emoji that starts at `start` ends, or `start` if there is none. */
export function emojiEnd(text: string, start: number, limit: number): number {
  const reader = new EmojiReader(text, start, limit);
  return reader.read() ? reader.offset : start;
}
