import { decodeHTMLStrict, decodeXML } from 'entities';
import { badInput } from '../../errors.js';
import { checkImportLimit, type ImportLimits } from '../options.js';

const DECLARATION = /<!--[\s\S]*?-->|<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
const PREDEFINED = new Set(['amp', 'lt', 'gt', 'quot', 'apos']);
const DEEPEST_NESTING = 32;

/** Resolves the entities that a file declares itself, and those of HTML. Nothing is ever fetched. */
export class Entities {
  /** Null for an external entity. */
  private readonly declared = new Map<string, string | null>();
  private added = 0;

  constructor(
    private readonly limits: ImportLimits,
    private readonly place: { position: number; line: number },
    /** Told of each reference whose text cannot be had. */
    private readonly onUnresolved: (message: string) => void,
  ) {}

  declare(doctype: string): void {
    for (const [, name, double, single] of doctype.matchAll(DECLARATION)) {
      if (name && !this.declared.has(name)) this.declared.set(name, double ?? single ?? null);
    }
  }

  /** Undefined where the name is none: then an ampersand was left unescaped. */
  resolve(name: string, depth = 0): string | undefined {
    const reference = `&${name};`;
    if (PREDEFINED.has(name) || name.startsWith('#')) return decodeXML(reference);
    if (!/^[\p{L}_:][\p{L}\p{N}_:.-]*$/u.test(name)) return undefined;
    const text = this.declared.get(name);
    if (text === undefined && decodeHTMLStrict(reference) !== reference) return decodeHTMLStrict(reference);
    if (text === undefined) this.onUnresolved(`The entity ${reference} is not declared in the file.`);
    else if (text === null)
      this.onUnresolved(`The entity ${reference} is external, and external entities are never loaded.`);
    else if (text.includes('<')) this.onUnresolved(`The entity ${reference} holds markup, which is not supported.`);
    else {
      if (depth > DEEPEST_NESTING)
        throw badInput(`The entity ${reference} refers to itself.`, { line: this.place.line });
      this.added += text.length + 1;
      checkImportLimit(this.limits, 'xmlExpansion', this.added - this.place.position, this.place.line);
      return text.replace(/&([^&;\s]+);/g, (inner, innerName) => this.resolve(innerName, depth + 1) ?? inner);
    }
    return '';
  }
}
