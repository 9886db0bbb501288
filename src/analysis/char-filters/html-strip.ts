import { characterEntitiesHtml4 } from 'character-entities-html4';
import { z } from 'zod';
import type { Run } from '../run.js';
import { defineCharFilter, type FilteredText } from '../step.js';
import { Rewriter } from './rewriter.js';

/** These vanish, so that a word may hold them. Any other tag becomes a line break. */
const INLINE_TAGS = new Set(
  (
    'a abbr acronym b basefont bdo big cite code dfn em font i img input kbd label q s samp select small span ' +
    'strike strong sub sup textarea tt u var'
  ).split(' '),
);

const ENTITIES = new Map(Object.entries({ ...characterEntitiesHtml4, apos: "'", nbsp: ' ' }));
for (const name of ['amp', 'copy', 'gt', 'lt', 'quot', 'reg'])
  ENTITIES.set(name.toUpperCase(), characterEntitiesHtml4[name]);

const NAME = String.raw`[:_\p{ID_Start}][-.:_\p{ID_Continue}]{0,255}`;
const SPACES = String.raw`\p{White_Space}{0,1024}`;
const TAG_START = new RegExp(`<${SPACES}(/${SPACES})?(${NAME})`, 'uy');
const CLOSING_TAG_END = new RegExp(`${SPACES}>`, 'uy');
/** As in Lucene, only the value of an event handler may hold an angle bracket. */
const IN_TAG =
  /[<>]|\bon(?:(?:dbl)?click|(?:un)?load|(?:key|mouse)[a-z]{2,5}|abort|blur|change|error|focus|reset|select|submit)\s{0,9}=\s{0,9}(["'])/gi;
const REFERENCE = /&(?:#(\d{1,7}|[xX][\da-fA-F]{1,6})|([a-zA-Z][a-zA-Z\d]{1,7}))(?:;|$)/y;
const RAW_TEXT_ENDS = new Map(['script', 'style'].map((name) => [name, `<!--|</${SPACES}${name}${SPACES}>`]));

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

class Stripper {
  private readonly rewriter: Rewriter;
  /** The last search for each pattern. Without it, many unclosed tags would each search the rest of the text. */
  private readonly searches = new Map<string, { pattern: RegExp; from: number; found: RegExpExecArray | null }>();
  /** Offsets from which a tag's attributes are known not to end in a `>`. */
  private readonly deadEnds = new Set<number>();

  constructor(
    private readonly text: string,
    private readonly escapedTags: Set<string>,
    run: Run,
  ) {
    this.rewriter = new Rewriter(text, run);
  }

  strip(): FilteredText {
    const special = /[<&]/g;
    for (let match = special.exec(this.text); match; match = special.exec(this.text)) {
      special.lastIndex =
        (match[0] === '&' ? this.reference(match.index) : this.markup(match.index)) ?? match.index + 1;
    }
    return this.rewriter.finish();
  }

  private replace(start: number, end: number, replacement = ''): number {
    this.rewriter.replace(start, end, replacement);
    return end;
  }

  /** The end of the next match. */
  private find(source: string, from: number): number | undefined {
    const search = this.searches.get(source) ?? { pattern: new RegExp(source, 'giu'), from: Infinity, found: null };
    if (from < search.from || (search.found && search.found.index < from)) {
      this.searches.set(source, Object.assign(search, { from, found: matchAt(search.pattern, this.text, from) }));
    }
    return search.found ? search.found.index + search.found[0].length : undefined;
  }

  private reference(start: number): number | undefined {
    const match = matchAt(REFERENCE, this.text, start);
    if (!match) return undefined;
    const end = start + match[0].length;
    if (match[2]) return ENTITIES.has(match[2]) ? this.replace(start, end, ENTITIES.get(match[2])) : undefined;
    const code = Number(`0${match[1]}`);
    if (code > 0x10ffff) return undefined;
    if (code < 0xd800 || code > 0xdfff) return this.replace(start, end, String.fromCodePoint(code));
    const next = matchAt(REFERENCE, this.text, end);
    const pair = String.fromCharCode(code, Number(`0${next?.[1]}`));
    return next && pair.isWellFormed()
      ? this.replace(start, end + next[0].length, pair)
      : this.replace(start, end, '\ufffd');
  }

  private markup(start: number): number | undefined {
    const { text } = this;
    if (text.startsWith('<!--', start)) return this.replace(start, this.find('-->', start + 4) ?? text.length);
    if (text.startsWith('<![CDATA[', start)) {
      const end = this.find(String.raw`\]\]>`, this.replace(start, start + 9));
      return end === undefined ? text.length : this.replace(end - 3, end);
    }
    if (text[start + 1] !== '!' && text[start + 1] !== '?') return this.tag(start);
    const end = this.find('>', start);
    const isClosed =
      end !== undefined && (text[start + 1] === '!' || (end > start + 3 && '?/'.includes(text[end - 2])));
    return isClosed ? this.replace(start, end) : undefined;
  }

  private tag(start: number): number | undefined {
    const opening = matchAt(TAG_START, this.text, start);
    if (!opening) return undefined;
    const isClosing = opening[1] !== undefined;
    const name = opening[2].toLowerCase();
    const afterName = start + opening[0].length;
    if (afterName === this.text.length) return this.replace(start, afterName);
    const end = isClosing ? this.closingTagEnd(afterName) : this.openingTagEnd(afterName);
    if (end === undefined) return undefined;
    const isEscaped = this.escapedTags.has(name);
    const rawTextEnd = isClosing || this.text.startsWith('/>', afterName) ? undefined : RAW_TEXT_ENDS.get(name);
    if (!rawTextEnd) return isEscaped ? end : this.replace(start, end, INLINE_TAGS.has(name) ? '' : '\n');
    const closed = this.rawTextEnd(rawTextEnd, end);
    if (closed === undefined) return this.replace(isEscaped ? end : start, this.text.length);
    if (!isEscaped) return this.replace(start, closed, '\n');
    this.replace(end, this.text.lastIndexOf('<', closed - 1));
    return closed;
  }

  private rawTextEnd(commentOrEnd: string, from: number): number | undefined {
    let end = this.find(commentOrEnd, from);
    while (end !== undefined && this.text[end - 1] !== '>') {
      end = this.find(commentOrEnd, this.find('-->', end) ?? this.text.length);
    }
    return end;
  }

  private closingTagEnd(afterName: number): number | undefined {
    return matchAt(CLOSING_TAG_END, this.text, afterName) ? CLOSING_TAG_END.lastIndex : undefined;
  }

  private openingTagEnd(afterName: number): number | undefined {
    const { text } = this;
    if (!/^(?:\p{White_Space}|\/?>)/u.test(text.slice(afterName, afterName + 2))) return undefined;
    const tried: number[] = [];
    for (let offset = afterName; !this.deadEnds.has(offset); ) {
      const found = matchAt(IN_TAG, text, offset);
      if (!found || found[0] === '<') break;
      if (found[0] === '>') return found.index + 1;
      tried.push(offset);
      offset = found.index + found[0].length;
      offset = this.find(found[1], offset) ?? offset;
    }
    for (const offset of tried) this.deadEnds.add(offset);
    return undefined;
  }
}

export const htmlStrip = defineCharFilter({
  type: 'htmlStrip',
  description:
    'Removes tags, comments, scripts and styles, and decodes character references. A block tag becomes a line break.',
  options: {
    escapedTags: z
      .union([z.string(), z.array(z.string())])
      .default([])
      .describe('Tags to keep, as a list or with commas between.'),
  },
  create({ escapedTags }) {
    const kept = new Set(
      String(escapedTags)
        .toLowerCase()
        .split(/[\s,]+/),
    );
    return { run: (text, run) => new Stripper(text, kept, run).strip() };
  },
});
