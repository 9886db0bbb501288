import { badInput } from '../errors.js';
import { nearest } from '../languages/tags.js';
import type { Label } from './model.js';
import { firstRepeated } from './names.js';

/** The label in the first of the wanted languages that has one, or in a language near to it. */
export function pickLabel(labels: readonly Label[], wanted: readonly string[]): string | undefined {
  if (labels.length === 0) return undefined;
  const available = labels.map((label) => label.language);
  const language = nearest(available, wanted);
  return labels.find((label) => label.language === language)?.text;
}

export function checkLabels(owner: string, labels: readonly Label[]): void {
  const repeated = firstRepeated(labels.map((label) => label.language));
  if (repeated !== undefined) throw badInput(`${owner} has two labels in ${repeated}.`);
}
