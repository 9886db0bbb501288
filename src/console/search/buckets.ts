import type { FieldType } from '../generated/graphql.js';

/** Both bounds count, as they do in the filter that a click on the bucket sets. */
export interface Bucket {
  gte: string;
  lte: string;
}

const MOST_BUCKETS = 16;
const DAY = 86_400_000;

/** The least of 1, 2, 5, 10, 20 and so on that is not below the number. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** Where the buckets start, on multiples of the step. */
function startsOf(least: number, most: number, step: number): number[] {
  const first = Math.floor(least / step);
  return Array.from({ length: Math.floor(most / step) - first + 1 }, (_, index) => (first + index) * step);
}

function numberBuckets(least: number, most: number, whole: boolean): Bucket[] {
  const step = Math.max(roundStep((most - least) / MOST_BUCKETS), whole ? 1 : 0);
  const write = (value: number) => String(whole ? value : Number(value.toPrecision(12)));
  return startsOf(least, most, step).map((start) => ({ gte: write(start), lte: write(start + step - Number(whole)) }));
}

function dateBuckets(least: Date, most: Date): Bucket[] {
  const day = (time: number) => new Date(time).toISOString().slice(0, 10);
  if (most.getTime() - least.getTime() < 120 * DAY) {
    const step = Math.max(1, Math.ceil((most.getTime() - least.getTime()) / DAY / MOST_BUCKETS)) * DAY;
    return startsOf(least.getTime(), most.getTime(), step).map((start) => ({
      gte: day(start),
      lte: day(start + step - DAY),
    }));
  }
  const [first, last] = [least, most].map((date) => date.getUTCFullYear() * 12 + date.getUTCMonth());
  const months = (last - first) / MOST_BUCKETS;
  const step = [1, 3, 6].find((length) => length >= months) ?? 12 * Math.max(1, roundStep(months / 12));
  const startOfMonth = (month: number) => new Date(0).setUTCFullYear(0, month, 1);
  return startsOf(first, last, step).map((month) => ({
    gte: day(startOfMonth(month)),
    lte: day(startOfMonth(month + step) - DAY),
  }));
}

/** Round ranges that cover all the values. None where a histogram would say nothing, or be inexact. */
export function bucketsOf(type: FieldType, values: unknown[]): Bucket[] {
  const numbers = values.map((value) =>
    type === 'DATE' && typeof value === 'string' ? Date.parse(value) : Number(value),
  );
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  if (!(least < most) || Math.max(-least, most) > Number.MAX_SAFE_INTEGER / 2) return [];
  if (type === 'DATE') return dateBuckets(new Date(least), new Date(most));
  return numberBuckets(least, most, type === 'INT' || type === 'LONG');
}
