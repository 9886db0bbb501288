const POWERS = Float64Array.from({ length: 53 }, (_, bits) => 2 ** bits);

/** The start of a term in so many bits: seven for a unit of ASCII, else 23. Where two differ, their terms do alike. */
export function termKey(term: string, bits: number): number {
  let key = 0;
  for (let at = 0, left = bits; at < term.length && left > 0; at++) {
    const unit = term.charCodeAt(at);
    const code = unit < 127 ? unit : (127 << 16) | unit;
    left -= unit < 127 ? 7 : 23;
    key += (left >= 0 ? code : code >> -left) * POWERS[Math.max(left, 0)];
  }
  return key;
}
