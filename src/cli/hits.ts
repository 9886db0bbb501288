// How `glossa search` shows a hit. One repository may hold records of several kinds, such as notes and the rows of a
// CSV, so each hit gets its title and its snippet from the fields that it has.
import type { SearchQuery } from '../client/generated/graphql.js';
import type { Fields } from '../documents/document.js';
import { nearestValues, textOf, valuesOf } from '../documents/paths.js';
import { printable, styled } from './output.js';

/** A page of a thousand hits with so many highlights each stays within the limit `graphqlCost`. */
const MOST_HIGHLIGHTED = 8;
const OPENING_LENGTH = 160;
const TITLE = /(^|[\s._-])(title|name|headline|subject)$/i;
const PLAIN_TITLE = /^(title|name)$/i;
const BODY = /^(text|body|content|description|summary)$/i;

interface Match {
  text: string;
  language?: string | null;
  matches: { start: number; end: number }[];
}

type Hit = SearchQuery['search']['nodes'][number] & {
  document: { declaredLanguage?: string | null };
  [alias: `match${number}`]: Match[] | undefined;
};

function marked({ text, matches }: Match): string {
  const plain = (from: number, to?: number) => printable(text.slice(from, to).replace(/\s+/g, ' '));
  const pieces = matches.map(
    ({ start, end }, index) => plain(matches[index - 1]?.end ?? 0, start) + styled('bold', plain(start, end)),
  );
  return pieces.join('') + plain(matches.at(-1)?.end ?? 0);
}

function opening(text: string): string {
  const cut = text.length > OPENING_LENGTH ? `${text.slice(0, OPENING_LENGTH).toWellFormed()}…` : text;
  return marked({ text: cut, matches: [] });
}

function labelled(fields: Fields, names: string[]): string {
  const values = names.map((name) => [name, textOf(fields, name, [])?.replaceAll('\n', ', ')]);
  return opening(values.flatMap(([name, text]) => (text ? `${name}: ${text}` : [])).join('  '));
}

export class HitLayout {
  /** In the order in which they serve as a title. */
  readonly #texts: string[];
  readonly #highlighted: string[];

  /** `noted` are the fields whose values the reader has asked about, by sorting. */
  constructor(
    texts: string[],
    searched: string[] = [],
    private readonly noted: string[] = [],
  ) {
    const named = (pattern: RegExp) => texts.filter((name) => pattern.test(name));
    const bodies = named(BODY);
    const others = texts.filter((name) => !bodies.includes(name));
    this.#texts = [...new Set([...named(PLAIN_TITLE), ...named(TITLE), ...others, ...bodies])];
    const asked = texts.filter((name) => searched.some((each) => each.split('^')[0] === name));
    this.#highlighted = [...new Set([...asked, ...named(PLAIN_TITLE), ...bodies, ...this.#texts])].slice(
      0,
      MOST_HIGHLIGHTED,
    );
  }

  /** What to ask of each hit. The names of the fields are known only once the server has been asked. */
  get selection(): string {
    const highlights = this.#highlighted.map(
      (name, index) =>
        `match${index}: highlights(field: ${JSON.stringify(name)}, first: 1) { text language matches { start end } }`,
    );
    return `document { declaredLanguage } ${highlights.join(' ')}`;
  }

  describe(node: SearchQuery['search']['nodes'][number]): string {
    const hit = node as Hit;
    const { document, score, explanation } = hit;
    const fields = document.fields as Fields;
    const matchIn = (name?: string) => hit[`match${this.#highlighted.indexOf(name as string)}`]?.[0];
    const [title, ...others] = this.#texts.filter((name) => textOf(fields, name, [])?.trim());
    const body = others.find(matchIn) ?? others.find((name) => BODY.test(name)) ?? others.at(0);

    // Of a document's translations, title and snippet show the one in which the query matched.
    const language = matchIn(body)?.language ?? matchIn(title)?.language ?? document.language;
    const wanted = language ? [language] : [];
    const translationOf = (name: string) => nearestValues(valuesOf(fields, name), wanted).at(0)?.translation;
    const line = (name: string) => {
      const match = matchIn(name);
      const isShown = match && (translationOf(name) ?? match.language) === match.language;
      return isShown ? marked(match) : opening(textOf(fields, name, wanted) ?? '');
    };

    // A detected language is left out, since a few words often give a wrong one.
    const known = (title && translationOf(title)) || document.declaredLanguage;
    return [
      `${printable(document.id)}  ${styled('dim', [known, score.toFixed(2)].filter(Boolean).join('  '))}`,
      ...new Set(title ? [line(title), body && line(body)] : [labelled(fields, Object.keys(fields))]),
      title && labelled(fields, this.noted),
      explanation && printable(JSON.stringify(explanation, null, 2)),
    ]
      .filter(Boolean)
      .join('\n  ');
  }
}
