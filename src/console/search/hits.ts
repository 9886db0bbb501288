import { valuesOf } from '../../documents/paths.js';
import { graphql } from '../generated/gql.js';
import type { Field } from '../session.js';
import type { Passage } from '../ui/text.js';
import type { Layout } from './layout.js';
import { fieldsOf, opening, passageOf, passagesOf, type StoredDocument, withMatches } from './passages.js';

export const EXCERPT = graphql(`
  fragment Excerpt on Fragment { text language matches { start end } }
`);

/** A snippet comes from one of this many texts. */
const MOST_TEXTS = 4;

export interface Hit {
  document: StoredDocument;
  /** Its place among all the matches. */
  offset: number;
  title: Passage;
  snippet: Passage | undefined;
  lacksWords: boolean;
  pinned: boolean;
}

/** The whole title, in the translation that matched if one did. */
function titleOf(document: StoredDocument, field: Field | undefined, [fragment]: Passage[]): Passage {
  if (!field) return { text: document.id };
  const all = valuesOf(fieldsOf(document), field.name).map((value) => passageOf(value, document, field));
  const matched = fragment && all.find(({ text }) => text.includes(fragment.text));
  const title = matched ? { ...matched, language: fragment.language } : passagesOf(document, field)[0];
  if (!title?.text.trim()) return { text: document.id };
  return withMatches({ ...title, text: opening(title.text, 300) }, fragment ? [fragment] : []);
}

/** Puts an ellipsis where a fragment starts or ends inside its text. */
function inContext(document: StoredDocument, field: Field, fragment: Passage): Passage {
  const texts = valuesOf(fieldsOf(document), field.name).map(({ value }) => String(value).trim());
  const whole = texts.find((text) => text.includes(fragment.text)) ?? fragment.text;
  const before = whole.startsWith(fragment.text) ? '' : '… ';
  const text = before + fragment.text + (whole.endsWith(fragment.text) ? '' : ' …');
  return withMatches({ text, language: fragment.language }, [fragment]);
}

function snippetOf(document: StoredDocument, layout: Layout, fragments: Map<Field, Passage[]>): Passage | undefined {
  for (const field of layout.texts) {
    const [fragment] = fragments.get(field) ?? [];
    if (fragment) return inContext(document, field, fragment);
  }
  const [passage] = layout.texts
    .filter((field) => !layout.facets.includes(field))
    .flatMap((field) => passagesOf(document, field));
  return passage && { ...passage, text: opening(passage.text, 240) };
}

/** Those in which a hit shows its matches. */
export const markedFields = ({ title, texts }: Layout): Field[] => [
  ...(title ? [title] : []),
  ...texts.slice(0, MOST_TEXTS),
];

export function hitOf(
  document: StoredDocument,
  layout: Layout,
  fragments: Map<Field, Passage[]>,
): Pick<Hit, 'document' | 'title' | 'snippet'> {
  const title = titleOf(document, layout.title, (layout.title && fragments.get(layout.title)) ?? []);
  return { document, title, snippet: snippetOf(document, layout, fragments) };
}
