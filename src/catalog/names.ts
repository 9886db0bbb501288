import { badInput } from '../errors.js';

/** Escaped, the longest name still fits an index entry of Postgres. */
const LONGEST_NAME = 256;

/** A name is any text that is not blank. */
export function checkName(kind: string, name: string): void {
  if (name.trim() === '') throw badInput(`The name of ${kind} cannot be blank.`);
  if (name.length > LONGEST_NAME) throw badInput(`The name of ${kind} can have at most ${LONGEST_NAME} characters.`);
}

export function firstRepeated(texts: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return texts.find((text) => seen.size === seen.add(text).size);
}

export function sortedByName<Item extends { name: string }>(items: Iterable<Item>): Item[] {
  return [...items].sort((a, b) => (a.name < b.name ? -1 : 1));
}
