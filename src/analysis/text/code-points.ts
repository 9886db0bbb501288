const NOT_ASCII = /[^\0-\x7f]/;

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

export function codePointAt(text: string, offset: number): number {
  const unit = text.charCodeAt(offset);
  return (unit & 0xfc00) === 0xd800 ? (text.codePointAt(offset) as number) : unit;
}

export function widthOf(codePoint: number): number {
  return codePoint > 0xffff ? 2 : 1;
}

/** The offset of each code point, then the text's length. */
export function codePointOffsets(text: string): number[] {
  const offsets: number[] = [];
  for (let offset = 0; offset < text.length; offset += widthOf(codePointAt(text, offset))) offsets.push(offset);
  offsets.push(text.length);
  return offsets;
}

/** Remembers a class from 1 to 255 for each code point, so that a scanner asks its slow regular expressions once. */
export function classTable(classify: (character: string) => number): (codePoint: number) => number {
  const table = new Uint8Array(0x110000);
  const learn = (codePoint: number) => {
    table[codePoint] = classify(String.fromCodePoint(codePoint));
    return table[codePoint];
  };
  return (codePoint) => table[codePoint] || learn(codePoint);
}
