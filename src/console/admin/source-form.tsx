import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { hrefOf, navigate } from '../address.js';
import { mutate, request } from '../api.js';
import { graphql } from '../generated/gql.js';
import type { SourceInput, WatchInput } from '../generated/graphql.js';
import { t } from '../messages/translate.js';
import { useSession } from '../session.js';
import { FormDialog } from '../ui/dialog.js';
import { Input, Lines, linesOf, rawText, textOrNull } from '../ui/form.js';
import { IconButton } from '../ui/icon.js';
import { Problem } from '../ui/states.js';

const FOLLOW = graphql(`
  mutation FollowTable($repository: String!, $input: SourceInput!) { followTable(repository: $repository, input: $input) { relation } }
`);
const SQL = graphql(`
  query SourceSql($repository: String!, $input: SourceInput!) { sourceSql(repository: $repository, input: $input) { install } }
`);

function WatchesEditor({ initial }: { initial: WatchInput[] }): VNode {
  const [rows, setRows] = useState(initial.map((watch, key) => ({ ...watch, key })));
  const labels = { table: t('table'), column: t('column'), matches: t('matches') };
  return (
    <fieldset class="labels">
      <legend>{t('watches')}</legend>
      {rows.map((row) => (
        <div key={row.key} class="row">
          {(['table', 'column', 'matches'] as const).map((part) => (
            <input
              key={part}
              name={part}
              aria-label={labels[part]}
              placeholder={labels[part]}
              defaultValue={row[part] ?? ''}
              required={part !== 'matches'}
            />
          ))}
          <IconButton icon="close" label={t('remove')} onClick={() => setRows(rows.filter((other) => other !== row))} />
        </div>
      ))}
      <button
        type="button"
        class="text-button"
        onClick={() => setRows([...rows, { table: '', column: '', key: (rows.at(-1)?.key ?? 0) + 1 }])}
      >
        {t('add')}
      </button>
      <small>{t('watchesHint')}</small>
    </fieldset>
  );
}

function requestOf(form: FormData): { repository: string; input: SourceInput } {
  const [tables, columns, matches] = ['table', 'column', 'matches'].map((name) =>
    form.getAll(name).map((value) => String(value).trim()),
  );
  return {
    repository: rawText(form, 'repository'),
    input: {
      relation: rawText(form, 'relation').trim(),
      key: rawText(form, 'key').trim(),
      // A comma parts names too, unless it stands in double quotes.
      columns: linesOf(rawText(form, 'columns')).flatMap((line) =>
        (line.match(/(?:"[^"]*"|[^,])+/g) ?? []).flatMap((name) => name.trim() || []),
      ),
      languageColumn: textOrNull(form, 'languageColumn'),
      watch: tables.map((table, at) => ({ table, column: columns[at], matches: matches[at] || null })),
    },
  };
}

/** For a role that may not make triggers itself. */
function ShowSql(): VNode {
  const [shown, setShown] = useState<{ sql?: string; error?: Error }>({});
  function show(form: HTMLFormElement | null): void {
    if (!form?.reportValidity()) return;
    request(SQL, requestOf(new FormData(form))).then(
      ({ sourceSql }) => setShown({ sql: sourceSql.install }),
      (error) => setShown({ error }),
    );
  }
  return (
    <>
      <button type="button" class="text-button" onClick={({ currentTarget }) => show(currentTarget.form)}>
        {t('showSql')}
      </button>
      <Problem error={shown.error} />
      {shown.sql && <textarea class="code" aria-label="SQL" dir="ltr" rows={10} readOnly value={shown.sql} />}
    </>
  );
}

interface Props {
  /** These two are given to change what a repository follows. */
  repository?: string;
  source?: SourceInput;
  onClose(): void;
}

export function SourceForm({ repository, source, onClose }: Props): VNode {
  const { repositories } = useSession();
  const [typed, setTyped] = useState('');
  const name = repository ?? typed.trim();
  const replacesDocuments = !source && repositories.some((other) => other.name === name);
  async function follow(form: FormData): Promise<void> {
    await mutate(FOLLOW, requestOf(form));
    if (!source) navigate(hrefOf({ view: 'repositories', repository: name }));
  }
  return (
    <FormDialog
      kind="wide"
      title={t(source ? 'followedTable' : 'followTable')}
      action={t(source ? 'save' : 'follow')}
      onSubmit={follow}
      onClose={onClose}
    >
      <input type="hidden" name="repository" value={name} />
      {repository === undefined && (
        <Input
          label={t('repository')}
          dir="auto"
          required
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
      )}
      <Input
        label={t('relation')}
        name="relation"
        dir="ltr"
        placeholder="public.products"
        hint={t('relationHint', { setting: 'GLOSSA_SOURCE_URL' })}
        initial={source?.relation}
        required
      />
      <Lines label={t('columns')} name="columns" hint={t('columnsHint')} initial={source?.columns} required />
      <div class="columns">
        <Input label={t('keyColumn')} name="key" dir="ltr" initial={source?.key ?? 'id'} required />
        <Input label={t('languageColumn')} name="languageColumn" dir="ltr" initial={source?.languageColumn} />
      </div>
      <WatchesEditor initial={source?.watch ?? []} />
      <ShowSql />
      {replacesDocuments && (
        <label class="check problem">
          <input type="checkbox" required />
          {t('followReplaces', { name })}
        </label>
      )}
    </FormDialog>
  );
}
