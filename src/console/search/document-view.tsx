import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { hasFieldBeneath, unindexedPaths } from '../../documents/fit.js';
import { stringifyJson } from '../../documents/json.js';
import { type Value, valuesOf } from '../../documents/paths.js';
import { request } from '../api.js';
import { nameOfLanguage } from '../format.js';
import { graphql } from '../generated/gql.js';
import { useLoaded, useQuery } from '../loading.js';
import { t } from '../messages/translate.js';
import type { Field, Repository } from '../session.js';
import { Dialog } from '../ui/dialog.js';
import { Empty, Pending } from '../ui/states.js';
import { Marked, type Passage, written } from '../ui/text.js';
import { type Criteria, matchingOf } from './criteria.js';
import { DOCUMENT, DocumentActions } from './document-actions.js';
import { ExplanationView } from './explanation.js';
import type { Layout } from './layout.js';
import {
  fieldsOf,
  opening,
  passageOf,
  passagesOf,
  type StoredDocument,
  withMatches,
  withoutRepeats,
} from './passages.js';

const FIELD_MATCHES = graphql(`
  query FieldMatches(
    $repository: String!, $query: String!, $syntax: QuerySyntax!, $prefix: Boolean!, $translate: Boolean!
    $refinements: [Filter!], $sort: [Sort!], $offset: Int!, $field: String!
  ) {
    search(
      repository: $repository, query: $query, syntax: $syntax, prefix: $prefix, translate: $translate
      refinements: $refinements, sort: $sort, offset: $offset, first: 1
    ) {
      nodes { highlights(field: $field, first: 100, length: 400) { ...Excerpt } }
    }
  }
`);

/** Where `glossa import` keeps a record's XML. */
const SOURCE_KEY = '_source';

interface Place {
  criteria: Criteria;
  /** Among the matches of the criteria. Absent for a document that was not reached by a query. */
  offset: number | undefined;
}

/** An object where a field is, as in `author` beside `author.name`, is shown under the paths inside it. */
function shownValues(document: StoredDocument, name: string, indexed: ReadonlySet<string>): Value[] {
  const values = valuesOf(fieldsOf(document), name);
  return hasFieldBeneath(name, indexed) ? values.filter(({ value }) => typeof value !== 'object') : values;
}

function FieldValues({
  document,
  name,
  values,
  field,
  criteria,
  offset,
}: Place & { document: StoredDocument; name: string; values: Value[]; field?: Field }): VNode {
  const { data: fragments = [] } = useLoaded<Passage[]>(String(offset), async (signal) => {
    if (offset === undefined || field?.type !== 'TEXT') return [];
    const variables = { ...matchingOf(criteria), sort: criteria.sort, offset, field: name };
    return (await request(FIELD_MATCHES, variables, { signal })).search.nodes[0]?.highlights ?? [];
  });
  return (
    <>
      <dt>
        <bdi>{field?.label ?? name}</bdi>
        {!field && <small>{t('notIndexed')}</small>}
      </dt>
      {withoutRepeats(values).map((value, index) => {
        const passage = withMatches(passageOf(value, document, field), fragments);
        return (
          <dd key={index}>
            {name === SOURCE_KEY || typeof value.value === 'object' ? (
              <pre dir="ltr">{passage.text}</pre>
            ) : (
              <p {...written(passage.language)}>
                <Marked {...passage} />
              </p>
            )}
            {value.translation && (
              <span class="badge" title={nameOfLanguage(value.translation)}>
                {value.translation}
              </span>
            )}
          </dd>
        );
      })}
    </>
  );
}

interface DocumentViewProps extends Place {
  id: string;
  repository: Repository;
  layout: Layout;
  onClose(): void;
}

export function DocumentView({ id, repository, layout, criteria, offset, onClose }: DocumentViewProps): VNode {
  const loaded = useQuery(DOCUMENT, { repository: repository.name, id });
  const [tab, setTab] = useState<'fields' | 'explanation' | 'json'>('fields');
  const document = loaded.data?.repository?.document;
  const title: Passage = (document && layout.title && passagesOf(document, layout.title)[0]) || { text: id };
  const tabs = offset === undefined ? (['fields', 'json'] as const) : (['fields', 'explanation', 'json'] as const);

  function body(): VNode {
    if (!loaded.data) return <Pending of={loaded} />;
    if (!document) return <Empty icon="box" title={t('unknownDocument')} />;
    if (tab === 'json') return <pre dir="ltr">{stringifyJson({ ...document, declaredLanguage: undefined }, 2)}</pre>;
    if (tab === 'explanation' && offset !== undefined)
      return <ExplanationView id={id} criteria={criteria} offset={offset} />;
    const stored = fieldsOf(document);
    const indexed = new Set(repository.fields.map(({ name }) => name));
    return (
      <dl class="document">
        {[...indexed, ...unindexedPaths(stored, indexed)]
          .map((name) => ({ name, values: shownValues(document, name, indexed) }))
          .filter(({ values }) => values.length > 0)
          .map(({ name, values }) => (
            <FieldValues
              key={name}
              document={document}
              name={name}
              values={values}
              field={repository.fields.find((field) => field.name === name)}
              criteria={criteria}
              offset={offset}
            />
          ))}
      </dl>
    );
  }

  return (
    <Dialog kind="sheet" title={<span {...written(title.language)}>{opening(title.text, 200)}</span>} onClose={onClose}>
      <div class="dialog-body">
        <div class="spread">
          <div class="segmented">
            {tabs.map((name) => (
              <button key={name} type="button" aria-pressed={name === tab} onClick={() => setTab(name)}>
                {name === 'json' ? 'JSON' : t(name)}
              </button>
            ))}
          </div>
          <code class="muted" dir="auto">
            {id}
          </code>
        </div>
        {document && (
          <DocumentActions
            repository={repository}
            document={document}
            title={opening(title.text, 60)}
            onDeleted={onClose}
          />
        )}
        {body()}
      </div>
    </Dialog>
  );
}
