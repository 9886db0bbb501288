import { htmlOf, type Span } from '../../search/highlight/fragments.js';
import type { Highlight } from '../../search/highlight/highlight.js';
import type { HitPayload } from '../../search/hit-payloads.js';
import { payloadValue } from '../../search/query/payloads.js';
import type { SearchHit } from '../../search/search.js';
import { after, type Eventually } from '../../util/eventually.js';
import { builder } from '../builder.js';
import { DocumentType, type DocumentView } from './document.js';

export type HitView = SearchHit;

export function documentViewOf({ search, hit }: HitView): Eventually<DocumentView> {
  const { scope } = search;
  return after(search.documentOf(hit), (document) => ({ repository: scope.plan.repository, document, scope }));
}

const SpanType = builder.objectRef<Span>('Span').implement({
  description: 'A stretch of a text, in UTF-16 code units.',
  fields: (t) => ({
    start: t.exposeInt('start', { description: 'Its first offset.' }),
    end: t.exposeInt('end', { description: 'The offset after its last.' }),
  }),
});

const Fragment = builder.objectRef<Highlight>('Fragment').implement({
  description: 'Matches in their context.',
  fields: (t) => ({
    text: t.exposeString('text', { description: 'A piece of the stored text, unchanged.' }),
    matches: t.expose('matches', { type: [SpanType], description: 'Offsets into text.' }),
    html: t.string({ description: 'The text escaped, with matches in <mark>.', resolve: htmlOf }),
    language: t.expose('language', { type: 'LanguageTag', nullable: true, description: 'Of the text, where known.' }),
  }),
});

export const PayloadEncoding = builder.enumType('PayloadEncoding', {
  description: 'How a payload of four bytes is read. It is the `encoder` of the step `delimitedPayload`.',
  values: { FLOAT: { description: 'A 32-bit floating-point number.' }, INTEGER: { description: 'A 32-bit integer.' } },
});

const Payload = builder.objectRef<HitPayload>('Payload').implement({
  description: 'Bytes that were indexed with one occurrence of a term.',
  fields: (t) => ({
    term: t.exposeString('term', { description: "The analyzer's token." }),
    position: t.exposeInt('position', { description: 'In the field, from 0.' }),
    payload: t.string({ description: 'Hexadecimal.', resolve: ({ payload }) => Buffer.from(payload).toString('hex') }),
    value: t.float({
      nullable: true,
      description: 'The payload as a number. Null unless it has four bytes.',
      args: {
        encoding: t.arg({
          type: PayloadEncoding,
          required: true,
          defaultValue: 'FLOAT',
          description: 'How to read it.',
        }),
      },
      resolve: ({ payload }, { encoding }) => payloadValue(payload, encoding),
    }),
  }),
});

export const HitType = builder.objectRef<HitView>('Hit');

const HitGroup = builder.objectRef<{ totalCount: number; nodes: HitView[] }>('HitGroup').implement({
  description: 'The matches that have one value in the field that `distinct` names.',
  fields: (t) => ({
    totalCount: t.exposeInt('totalCount', { description: 'How many there are.' }),
    nodes: t.expose('nodes', { type: [HitType], description: 'The first of them, in the order of the search.' }),
  }),
});

HitType.implement({
  description: 'A document that matches.',
  fields: (t) => ({
    score: t.float({
      description: 'Higher is better. Scores compare only within one search.',
      resolve: ({ search, hit }) => search.scoreOf(hit),
    }),
    hasAllWords: t.boolean({
      description: 'Whether it has every word of the query, as typed or corrected. Stop words are never needed.',
      resolve: ({ search, hit }) => search.hasAllWords(hit),
    }),
    distance: t.float({
      nullable: true,
      description: 'In metres, where the search sorts by distance and the document has a point.',
      resolve: ({ search, hit }) => search.distanceOf(hit),
    }),
    pinned: t.boolean({
      description: 'Whether a rule has put it ahead of the others.',
      resolve: ({ search, hit }) => search.isPinned(hit),
    }),
    group: t.field({
      type: HitGroup,
      nullable: true,
      description: "Under `distinct`: the group's matches, best first.",
      args: { first: t.arg.int({ required: true, defaultValue: 3, description: 'The most matches to give.' }) },
      async resolve({ search, hit }, { first }) {
        const group = await search.groupOf(hit, first);
        return group && { totalCount: group.totalCount, nodes: group.hits.map((own) => ({ search, hit: own })) };
      },
    }),
    document: t.field({
      type: DocumentType,
      description: 'As it was when the search began.',
      resolve: documentViewOf,
    }),
    highlights: t.field({
      type: [Fragment],
      description: 'Best first, and none where the field has no match.',
      args: {
        field: t.arg.string({ required: true, description: "The field's name." }),
        first: t.arg.int({ required: true, defaultValue: 3, description: 'The most fragments to give.' }),
        length: t.arg.int({
          required: true,
          defaultValue: 160,
          description: 'The most characters in a fragment, unless a match is longer.',
        }),
      },
      resolve: ({ search, hit }, args) => search.highlights(hit, args),
    }),
    payloads: t.field({
      type: [Payload],
      description: 'Those that the document has in a field, by position.',
      args: {
        field: t.arg.string({ required: true, description: "The field's name." }),
        terms: t.arg.stringList({ description: "The analyzer's tokens to read them for. Default: the query's." }),
      },
      resolve: ({ search, hit }, { field, terms }) => search.payloads(hit, field, terms),
    }),
    explanation: t.field({
      type: 'JSON',
      description:
        "How the score came about: a tree of `score`, `description` and `details`, with each clause's `analyzer`.",
      resolve: ({ search, hit }) => search.explain(hit),
    }),
  }),
});
