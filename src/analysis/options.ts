import { z } from 'zod';
import { OptionError } from './step.js';

export const flag = (fallback: boolean, description: string) => z.boolean().default(fallback).describe(description);
export const text = (fallback: string, description: string) => z.string().default(fallback).describe(description);
export const lines = (description: string) => z.array(z.string()).describe(description);
export const integer = (minimum: number, description: string, maximum = 2 ** 31 - 1) =>
  z.int().min(minimum).max(maximum).describe(description);
export const character = (description: string) => z.string().length(1).describe(description);
export const ignoreCase = flag(false, 'Compares with the list in lower case.');

export function checkOrder<Name extends string>(options: Record<Name, number>, low: Name, high: Name): void {
  if (options[low] > options[high]) {
    throw new OptionError(`"${low}" (${options[low]}) must not be above "${high}" (${options[high]}).`);
  }
}
