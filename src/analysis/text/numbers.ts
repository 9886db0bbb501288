import type { NumericKind } from '../numeric.js';

const INTEGER = /^[-+]?\d{1,40}$/;
const DECIMAL = /^[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?[fFdD]?|Infinity|NaN)$/;

/** Reads a number as Java writes it. Undefined if it is none, or too large for an integer kind. */
export function parseNumber(kind: NumericKind, text: string): number | bigint | undefined {
  if (kind === 'float' || kind === 'double') return DECIMAL.test(text) ? Number.parseFloat(text) : undefined;
  if (!INTEGER.test(text)) return undefined;
  const value = BigInt(text);
  return BigInt.asIntN(kind === 'int' ? 32 : 64, value) === value ? value : undefined;
}
