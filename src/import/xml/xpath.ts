import { ParseOption, XmlDocument, XmlElement, XmlError, type XmlNode } from 'libxml2-wasm';
import { badInput } from '../../errors.js';
import { quote } from '../record.js';
import { ancestry, type Element, escapeXml, languageKey, namespaceDeclarations } from './element.js';
import type { XmlFields } from './fields.js';

/** Where the copy of an element keeps its ordinal, which leads from XPath's results back to our own tree. */
const MARK = 'urn:glossa:ordinal:';

/**
 * A record and the start tags of its ancestors, copied into libxml2 for XPath. The copy has no DTD, so nothing
 * can be loaded. It has no default namespace either, unless one is bound to a prefix: plain names just match.
 */
export class XPathScope {
  private readonly document: XmlDocument;
  private readonly context: XmlNode;
  private readonly elements = new Map<string, Element>();
  private readonly namespaces: Record<string, string> = Object.create(null);

  constructor(
    private readonly record: Element,
    private readonly bound = new Map<string, string>(),
  ) {
    const ancestors = ancestry(record).slice(0, -1);
    const starts = ancestors.map((element) => this.startTag(element)).join('');
    const ends = ancestors
      .map(({ name }) => `</${name}>`)
      .reverse()
      .join('');
    const option = ParseOption.XML_PARSE_HUGE | ParseOption.XML_PARSE_NO_XXE | ParseOption.XML_PARSE_NOWARNING;
    this.document = XmlDocument.fromString(starts + this.copy(record) + ends, { option });
    this.context = this.document.get('/*'.repeat(ancestors.length + 1)) as XmlNode;
    Object.assign(this.namespaces, Object.fromEntries(bound));
  }

  private startTag(element: Element): string {
    const { '': unprefixed, ...prefixed } = element.namespaces;
    Object.assign(this.namespaces, prefixed);
    this.elements.set(MARK + element.ordinal, element);
    const kept: Record<string, string> =
      unprefixed === undefined ? {} : { '': [...this.bound.values()].includes(unprefixed) ? unprefixed : '' };
    const declarations = namespaceDeclarations({ ...prefixed, ...kept, 'glossa.ordinal': MARK + element.ordinal });
    const attributes = element.attributes.map(({ name, value }) => ` ${name}="${escapeXml(value)}"`).join('');
    return `<${element.name}${declarations}${attributes}>`;
  }

  private copy(element: Element): string {
    const content = element.children.map((child) => (typeof child === 'string' ? escapeXml(child) : this.copy(child)));
    return `${this.startTag(element)}${content.join('')}</${element.name}>`;
  }

  private original(node: XmlElement | null): Element {
    return this.elements.get(node?.namespaceForPrefix('glossa.ordinal') ?? '') ?? this.record;
  }

  private evaluate(xpath: string, from: XmlNode | XmlDocument): XmlNode[] | string | number | boolean {
    // A prefix that only other records declare matches nothing in this one.
    const prefixes = [...xpath.matchAll(/([\p{L}_][\p{L}\p{N}_.-]*):(?=[\p{L}_*])/gu)].map(([, prefix]) => prefix);
    const absent = Object.fromEntries(prefixes.filter((prefix) => prefix !== 'xml').map((prefix) => [prefix, MARK]));
    try {
      return from.eval(xpath, { ...absent, ...this.namespaces });
    } catch (error) {
      if (error instanceof XmlError) throw badInput(`${quote(xpath)} is not a valid XPath 1.0 expression.`);
      throw error;
    }
  }

  /** The ordinals of the elements that the expression selects in the whole document. */
  select(xpath: string): Set<number> {
    const result = this.evaluate(/^[/(]/.test(xpath) ? xpath : `//${xpath}`, this.document);
    const elements = Array.isArray(result) ? result.filter((node) => node instanceof XmlElement) : [];
    return new Set(elements.map((node) => this.original(node).ordinal));
  }

  addField(fields: XmlFields, name: string, xpath: string): void {
    const result = this.evaluate(xpath, this.context);
    if (!Array.isArray(result))
      fields.add(name, Number.isNaN(result) ? '' : String(result).trim(), languageKey(this.record));
    else {
      for (const node of result) {
        if (node instanceof XmlElement) fields.addText(name, this.original(node));
        else fields.add(name, node.content.trim(), languageKey(this.original(node.parent)));
      }
    }
  }

  dispose(): void {
    this.document.dispose();
  }
}
