import { stringifyJson } from '../documents/json.js';
import { languageName } from '../languages/tags.js';
import type { FieldType } from './generated/graphql.js';
import { displayLanguage, t } from './messages/translate.js';

export const formatNumber = (value: number, options?: Intl.NumberFormatOptions): string =>
  value.toLocaleString(displayLanguage(), options);

export function formatBytes(bytes: number): string {
  const [unit, size] = bytes < 2 ** 20 ? ['kilobyte', Math.ceil(bytes / 2 ** 10)] : ['megabyte', bytes / 2 ** 20];
  return formatNumber(size, { style: 'unit', unit, maximumFractionDigits: 1 });
}

export const nameOfLanguage = (tag: string): string => languageName(tag, displayLanguage());

/** A date with no time is the same day everywhere. */
export function formatDate(text: string): string {
  const date = new Date(text);
  if (Number.isNaN(date.getTime())) return text;
  const isDay = /^\d{4}-\d\d-\d\d(?:T00:00:00(?:\.0+)?Z)?$/.test(text);
  if (!isDay && !text.includes('T')) return text;
  return date.toLocaleString(displayLanguage(), {
    dateStyle: 'medium',
    ...(isDay ? { timeZone: 'UTC' } : { timeStyle: 'short' }),
  });
}

export function formatValue(value: unknown, type?: FieldType): string {
  if (type === 'BOOLEAN' && /^(?:true|false)$/.test(String(value))) return t(String(value) === 'true' ? 'yes' : 'no');
  if (type === 'DATE' && typeof value === 'string') return formatDate(value);
  if (typeof value === 'number' && type !== undefined && type !== 'TEXT' && type !== 'KEYWORD') {
    // Four digits are as often a year as an amount.
    return formatNumber(value, { maximumSignificantDigits: 17, useGrouping: Math.abs(value) >= 10_000 });
  }
  return typeof value === 'object' ? stringifyJson(value, 2) : String(value);
}
