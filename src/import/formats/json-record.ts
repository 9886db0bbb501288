import {
  type Entry,
  fault,
  Gathered,
  isTranslations,
  type RawRecord,
  type Scalar,
  type Translations,
  type Value,
} from '../record.js';
import { areLanguages } from '../values/language.js';

type JsonObject = Record<string, unknown>;

const STRING = '"[^"\\\\]*(?:\\\\.[^"\\\\]*)*"';
const LONG_INTEGER = new RegExp(`${STRING}|(?<![\\d.eE+-])-?\\d{16,}(?![\\d.eE])`, 'g');
/** What Python and people write, though JSON forbids it: NaN, a comma before a bracket, comments. */
const LIBERTY = new RegExp(`${STRING}|\\bNaN\\b|,(?=\\s*[\\]}])|//.*|/\\*[\\s\\S]*?\\*/`, 'g');
const DEEPEST_FIELD = 8;

/** Integers that a double would round become strings. */
export function parseJson(text: string): unknown {
  const exact = /[:,[]\s*-?\d{16}/.test(text)
    ? text.replace(LONG_INTEGER, (token) =>
        token[0] === '"' || Number.isSafeInteger(Number(token)) ? token : `"${token}"`,
      )
    : text;
  try {
    return JSON.parse(exact);
  } catch {
    return JSON.parse(exact.replace(LIBERTY, (token) => (token[0] === '"' ? token : token === 'NaN' ? 'null' : '')));
  }
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isScalar(value: unknown): value is Scalar {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
}

function asTranslations(value: JsonObject): Translations | undefined {
  const entries = Object.entries(value).filter(([, text]) => text !== null);
  const allText = entries.every(([, texts]) => [texts].flat().every((text) => typeof text === 'string'));
  return allText && areLanguages(entries.map(([key]) => key))
    ? (Object.fromEntries(entries) as Translations)
    : undefined;
}

/** The value, if it is one that a field can hold as it stands. */
function asValue(value: unknown): Value | undefined {
  if (isScalar(value)) return value;
  if (Array.isArray(value)) return value.length > 0 && value.every(isScalar) ? value : undefined;
  if (!isObject(value)) return undefined;
  // MongoDB exports wrap ids, dates and long numbers: {"$oid": "…"}.
  const keys = Object.keys(value);
  return keys.length === 1 && /^\$(oid|date|number\w+)$/.test(keys[0])
    ? asValue(value[keys[0]])
    : asTranslations(value);
}

function flatten(name: string, nested: unknown, fields: Map<string, Gathered>, depth: number): void {
  const value = asValue(nested);
  if (value !== undefined) {
    const field = fields.get(name) ?? new Gathered();
    fields.set(name, field);
    for (const [language, list] of isTranslations(value) ? Object.entries(value) : [['und', value] as const]) {
      for (const scalar of [list].flat()) field.add(scalar, language);
    }
  } else if (depth > DEEPEST_FIELD) return;
  else if (Array.isArray(nested)) for (const item of nested) flatten(name, item, fields, depth + 1);
  else if (isObject(nested))
    for (const key of Object.keys(nested)) flatten(`${name}.${key}`, nested[key], fields, depth + 1);
}

/** Nested values are indexed under dotted names, and stored in their own shape as well. */
export function objectToRecord(object: JsonObject, line?: number): RawRecord {
  const record: RawRecord = { kind: 'record', line, values: new Map(), verbatim: true };
  let nested: Map<string, Gathered> | undefined;
  for (const key of Object.keys(object)) {
    const value = asValue(object[key]);
    if (value !== undefined) record.values.set(key, value);
    else {
      nested ??= new Map();
      record.stored ??= new Map();
      record.stored.set(key, object[key]);
      flatten(key, object[key], nested, 0);
    }
  }
  for (const [name, field] of nested ?? []) if (!record.values.has(name)) record.values.set(name, field.value());
  return record;
}

/** Reads a flat object, the API's {id, language, fields}, and a hit of Elasticsearch. */
function toRecord(object: JsonObject, line: number): RawRecord {
  const { id, language, fields, _id, _source } = object;
  const enveloped = isObject(fields) && Object.keys(object).every((key) => ['id', 'language', 'fields'].includes(key));
  const [content, given] = enveloped ? [fields, id] : isObject(_source) && isScalar(_id) ? [_source, _id] : [object];
  const record = objectToRecord(content, line);
  if (isScalar(given)) record.id = String(given);
  if (enveloped && typeof language === 'string') record.language = language;
  return record;
}

export function readJsonRecord(text: string, line: number): Entry {
  let value: unknown;
  try {
    value = parseJson(text);
  } catch (error) {
    return fault(`This is not valid JSON: ${(error as Error).message.replace(/\s+/g, ' ')}.`, { line });
  }
  if (typeof value === 'string') return objectToRecord({ text: value }, line);
  return isObject(value) ? toRecord(value, line) : fault('A JSON object is expected here.', { line });
}
