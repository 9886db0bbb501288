import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isObject } from '../../documents/document.js';
import { parseJson, stringifyJson } from '../../documents/json.js';
import { ConfirmDeletion } from '../admin/parts.js';
import { ApiError, mutate, request } from '../api.js';
import { graphql } from '../generated/gql.js';
import type { StoredDocumentQuery } from '../generated/graphql.js';
import { t } from '../messages/translate.js';
import { hasRole, type Repository, useSession } from '../session.js';
import { FormDialog, useDialog } from '../ui/dialog.js';
import { Check, Input, Labelled, rawText, textOrNull } from '../ui/form.js';
import { Icon } from '../ui/icon.js';

export const DOCUMENT = graphql(`
  query StoredDocument($repository: String!, $id: ID!) {
    repository(name: $repository) { document(id: $id) { id language declaredLanguage fields } }
  }
`);
const SAVE = graphql(`
  mutation SaveDocument($repository: String!, $document: DocumentInput!, $lenient: Boolean) {
    upsertDocuments(repository: $repository, documents: [$document], lenient: $lenient) { count }
  }
`);
const DELETE = graphql(`
  mutation DeleteDocument($repository: String!, $id: ID!) { deleteDocuments(repository: $repository, ids: [$id]) { count } }
`);

type Document = NonNullable<NonNullable<StoredDocumentQuery['repository']>['document']>;

const contentOf = (document: Document | null | undefined): string =>
  stringifyJson([document?.declaredLanguage, document?.fields]);

function parseFields(text: string): unknown {
  let fields: unknown;
  try {
    fields = parseJson(text);
  } catch (error) {
    throw new Error(`${t('badJson', { name: t('text') })} ${(error as Error).message}`);
  }
  if (!isObject(fields)) throw new Error(t('notAnObject'));
  return fields;
}

/** The document is edited as JSON, since no form could hold all that it may have. */
function DocumentForm({
  repository,
  document,
  onClose,
}: {
  repository: string;
  document: Document;
  onClose(): void;
}): VNode {
  const { id } = document;
  const [known, setKnown] = useState(contentOf(document));
  const [wasRefused, setWasRefused] = useState(false);
  const [initial] = useState(() => stringifyJson(document.fields, 2));

  async function save(form: FormData): Promise<void> {
    const fields = parseFields(rawText(form, 'fields'));
    const stored = contentOf((await request(DOCUMENT, { repository, id })).repository?.document);
    if (stored !== known) {
      setKnown(stored);
      throw new Error(t('changedMeanwhile'));
    }
    const edited = { id, language: textOrNull(form, 'language'), fields };
    await mutate(SAVE, { repository, document: edited, lenient: form.has('lenient') }).catch((error) => {
      // An import stores values such as "on request" among prices, which must not bar other changes.
      if (error instanceof ApiError && error.code === 'BAD_USER_INPUT') setWasRefused(true);
      throw error;
    });
  }

  return (
    <FormDialog kind="wide" title={t('editNamed', { name: id })} action={t('save')} onSubmit={save} onClose={onClose}>
      <Labelled label={t('fields')}>
        <textarea class="code json" name="fields" dir="ltr" spellcheck={false} defaultValue={initial} />
      </Labelled>
      <Input
        label={t('language')}
        name="language"
        dir="ltr"
        placeholder={t('automatic')}
        initial={document.declaredLanguage}
      />
      {wasRefused && <Check label={t('lenient')} name="lenient" />}
    </FormDialog>
  );
}

interface Props {
  repository: Repository;
  document: Document;
  title: string;
  onDeleted(): void;
}

export function DocumentActions({
  repository: { name: repository, writable },
  document,
  title,
  onDeleted,
}: Props): VNode | null {
  const session = useSession();
  const { dialog, open } = useDialog();
  // Only a followed table keeps an editor from writing what they can read.
  if (!writable) return hasRole(session, 'EDITOR') ? <p class="note">{t('fromTable')}</p> : null;
  const edit = () => open((close) => <DocumentForm repository={repository} document={document} onClose={close} />);
  const remove = () =>
    open((close) => (
      <ConfirmDeletion
        name={title}
        consequence={t('deleteDocumentWarning')}
        onConfirm={() => mutate(DELETE, { repository, id: document.id }).then(onDeleted)}
        onClose={close}
      />
    ));
  return (
    <div class="buttons">
      <button type="button" class="button" onClick={edit}>
        <Icon name="edit" />
        {t('edit')}
      </button>
      <button type="button" class="button" onClick={remove}>
        <Icon name="remove" />
        {t('delete')}
      </button>
      {dialog}
    </div>
  );
}
