import { badInput } from '../../errors.js';
import { parseTag } from '../../languages/tags.js';
import type { TextFile } from '../decoding/text-file.js';
import type { ReadOptions } from '../options.js';
import { type Entry, fault, note, quote, type RawRecord, type Reader } from '../record.js';
import { ancestry, type Element, languageKey, namespaceDeclarations } from './element.js';
import { XmlFields } from './fields.js';
import { findRecordPaths, pathOf } from './find-records.js';
import { type Selected, streamXml } from './stream.js';
import { XPathScope } from './xpath.js';

type Selector = (element: Element) => boolean;

const STEP = '(?:[\\p{L}_][\\p{L}\\p{N}_.-]*:)?(?:[\\p{L}_][\\p{L}\\p{N}_.-]*|\\*)';
const PLAIN_PATH = new RegExp(`^/{0,2}${STEP}(?://?${STEP})*$`, 'u');

/** A path of names alone is matched as the file streams by. */
function pathSelector(path: string, bound?: Map<string, string>): Selector {
  const steps = [...(path.startsWith('/') ? path : `//${path}`).matchAll(/(\/\/?)(?:([^/:]+):)?([^/]+)/g)];
  function matches(element: Element | undefined, index: number): boolean {
    if (!element || index < 0) return !element && index < 0;
    const [, axis, prefix, local] = steps[index];
    const uri =
      prefix &&
      (bound?.get(prefix) ?? ancestry(element).findLast(({ namespaces }) => prefix in namespaces)?.namespaces[prefix]);
    if ((local !== '*' && local !== element.local) || (prefix && uri !== element.uri)) return false;
    if (axis === '/') return matches(element.parent, index - 1);
    return index === 0 || ancestry(element).some((ancestor) => ancestor !== element && matches(ancestor, index - 1));
  }
  return (element) => matches(element, steps.length - 1);
}

/** Any other XPath needs the whole file in memory. */
async function xpathSelector(file: TextFile, xpath: string, options: ReadOptions): Promise<Selector> {
  let ordinals = new Set<number>();
  for await (const [root] of streamXml(file, { select: () => true }, options.limits)) {
    if (!root) continue;
    const scope = new XPathScope(root.element, options.namespaces);
    try {
      ordinals = scope.select(xpath);
    } finally {
      scope.dispose();
    }
  }
  return ({ ordinal }) => ordinals.has(ordinal);
}

/** With the namespaces that it inherits, so that it is well-formed by itself. */
function standalone({ element, source }: Selected): string {
  const inherited: Record<string, string> = Object.assign({}, ...ancestry(element).map(({ namespaces }) => namespaces));
  const needed = Object.entries(inherited).filter(
    ([prefix]) => !(prefix in element.namespaces) && (prefix === '' || source.includes(`${prefix}:`)),
  );
  const at = element.name.length + 1;
  return source.slice(0, at) + namespaceDeclarations(Object.fromEntries(needed)) + source.slice(at);
}

function toRecord(selected: Selected, options: ReadOptions): RawRecord {
  const { element } = selected;
  const fields = new XmlFields();
  if (options.map?.size) {
    const scope = new XPathScope(element, options.namespaces);
    try {
      for (const [name, xpath] of options.map) scope.addField(fields, name, xpath);
    } finally {
      scope.dispose();
    }
    // Mapping the fields does not mean giving up the id.
    const id = element.attributes.find(({ local }) => local.toLowerCase() === 'id');
    if (id && !options.map.has('id')) fields.add('id', id.value.trim(), languageKey(element));
  } else fields.addAll(element);
  const values = new Map([...fields.gathered].map(([name, field]) => [name, field.value(element.language)]));
  const stored = new Map([['_source', standalone(selected)]]);
  return { kind: 'record', line: element.line, values, stored, language: element.language };
}

async function* readRecords(
  file: TextFile,
  name: string,
  select: Selector,
  options: ReadOptions,
): AsyncGenerator<Entry> {
  const outside = new Set<string>();
  const paths = new Set<string>();
  const mapped = new Set<string>();
  const text = (content: string, parent: Element) => {
    // RSS declares the language of its items in an element before them.
    if (parent.local === 'language' && parent.parent?.local === 'channel')
      parent.parent.language ??= parseTag(content.trim());
    else if (outside.size < 8 && content.trim() !== '') outside.add(`<${parent.name}>`);
  };
  for await (const batch of streamXml(file, { select, text }, options.limits)) {
    for (const selected of batch) {
      if (paths.size < 8) paths.add(pathOf(selected.element));
      if (selected.flaw) {
        yield fault(selected.flaw.message, selected.flaw);
        continue;
      }
      const record = toRecord(selected, options);
      if (options.map) for (const field of record.values.keys()) mapped.add(field);
      yield selected.element.parent ? record : { ...record, path: name };
    }
  }
  if (options.records !== undefined && paths.size === 0)
    throw badInput(`--records ${quote(options.records)} matches no element.`);
  for (const [field, xpath] of options.map ?? []) {
    if (!mapped.has(field)) yield note(`--map ${quote(`${field}=${xpath}`)} matches nothing in any record.`);
  }
  if (options.records === undefined && paths.size > 0) {
    const left = outside.size > 0 ? ` Text outside them is left out: ${[...outside].join(', ')}.` : '';
    yield note(`The records are ${[...paths].join(' and ')}.${left} --records names others.`);
  }
}

export async function openXml(file: TextFile, name: string, options: ReadOptions): Promise<Reader> {
  const { records, namespaces, limits } = options;
  let select: Selector;
  if (records === undefined) {
    const paths = new Set(await findRecordPaths(file, limits));
    select = (element) => paths.has(pathOf(element));
  } else
    select = PLAIN_PATH.test(records) ? pathSelector(records, namespaces) : await xpathSelector(file, records, options);
  return () => readRecords(file, name, select, options);
}
