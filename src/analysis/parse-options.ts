import { closest } from 'fastest-levenshtein';
import { z } from 'zod';
import { OptionError, type StepDefinition } from './step.js';

export const MAX_SHOWN_NAME = 100;

export function nearest(name: string, candidates: string[]): string {
  const lowered = candidates.map((candidate) => candidate.toLowerCase());
  return candidates[lowered.indexOf(closest(name.toLowerCase(), lowered))];
}

function unwrap(schema: z.core.$ZodType): z.core.$ZodType {
  return schema instanceof z.ZodDefault || schema instanceof z.ZodOptional ? unwrap(schema.unwrap()) : schema;
}

/** Solr's configuration gives every option as a string, and some of Lucene's flags are 0 or 1. */
function coerce(value: unknown, schema: z.core.$ZodType): unknown {
  if (typeof value !== 'string' && typeof value !== 'number') return value;
  const written = String(value).toLowerCase();
  if (schema instanceof z.ZodNumber && /^-?\d+(\.\d+)?$/.test(written)) return Number(written);
  if (schema instanceof z.ZodBoolean && /^(true|false|0|1)$/.test(written)) return /true|1/.test(written);
  if (!(schema instanceof z.ZodEnum)) return value;
  return schema.options.find((choice) => String(choice).toLowerCase() === written) ?? value;
}

function unknownOption(name: string, names: string[], parent = ''): OptionError {
  const shown = name.slice(0, MAX_SHOWN_NAME);
  const advice = names.length > 0 ? `Did you mean "${nearest(shown, names)}"?` : 'It takes none.';
  return new OptionError(`there is no option "${parent}${shown}". ${advice}`);
}

function invalidOption(issue: z.core.$ZodIssue, shape: z.ZodRawShape): OptionError {
  const name = issue.path.join('.');
  if (issue.input === undefined) return new OptionError(`the option "${name}" is required.`);
  const schema = unwrap(shape[issue.path[0] as string]);
  if (issue.code === 'unrecognized_keys' && schema instanceof z.ZodObject) {
    return unknownOption(issue.keys[0], Object.keys(schema.shape), `${name}.`);
  }
  const choices = issue.code === 'invalid_value' ? issue.values.map(String) : [];
  const isTypo = choices.length > 0 && typeof issue.input === 'string';
  const advice = isTypo ? ` Did you mean "${nearest(String(issue.input).slice(0, MAX_SHOWN_NAME), choices)}"?` : '';
  return new OptionError(`the option "${name}" is not valid. ${issue.message}.${advice}`);
}

export function parseOptions({ options: shape }: StepDefinition, given: unknown): Record<string, unknown> {
  if (typeof given !== 'object' || Array.isArray(given)) throw new OptionError('the options must be an object.');
  const options: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given ?? {})) {
    if (name === 'luceneMatchVersion') continue;
    if (!Object.hasOwn(shape, name)) throw unknownOption(name, Object.keys(shape));
    if (value != null) options[name] = coerce(value, unwrap(shape[name]));
  }
  const parsed = z.safeParse(z.object(shape), options, { reportInput: true, jitless: true });
  if (parsed.success) return parsed.data;
  throw invalidOption(parsed.error.issues[0], shape);
}
