import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { mutate } from '../api.js';
import { graphql } from '../generated/gql.js';
import type { ResyncMutation, SourceInput } from '../generated/graphql.js';
import { t } from '../messages/translate.js';
import { FormDialog, useDialog } from '../ui/dialog.js';
import { Problem } from '../ui/states.js';
import { SourceForm } from './source-form.js';

const RESYNC = graphql(`
  mutation Resync($repository: String!) { repairIndex(repository: $repository) { problems { message repaired } } }
`);
const UNFOLLOW = graphql(`mutation UnfollowTable($repository: String!) { unfollowTable(repository: $repository) }`);

interface Resync {
  busy?: boolean;
  report?: ResyncMutation['repairIndex'];
  error?: Error;
}

interface Props {
  repository: string;
  source: SourceInput;
  removalSql: string;
}

export function SourceActions({ repository, source, removalSql }: Props): VNode {
  const { dialog, open } = useDialog();
  const [{ busy, report, error }, setResync] = useState<Resync>({});
  function resync(): void {
    if (busy) return;
    setResync({ busy: true });
    mutate(RESYNC, { repository }).then(
      ({ repairIndex }) => setResync({ report: repairIndex }),
      (error) => setResync({ error }),
    );
  }
  const edit = () => open((close) => <SourceForm repository={repository} source={source} onClose={close} />);
  const unfollow = () =>
    open((close) => (
      <FormDialog
        title={t('unfollow')}
        action={t('unfollow')}
        danger
        onSubmit={() => mutate(UNFOLLOW, { repository })}
        onClose={close}
      >
        <p>{t('unfollowWarning')}</p>
        <pre dir="ltr">{removalSql}</pre>
      </FormDialog>
    ));
  return (
    <>
      <div class="buttons">
        <button type="button" class="button" onClick={edit}>
          {t('edit')}
        </button>
        <button type="button" class="button" aria-busy={busy} onClick={resync}>
          {t('resync')}
        </button>
        <button type="button" class="button" onClick={unfollow}>
          {t('unfollow')}
        </button>
      </div>
      <Problem error={error} />
      <div role="status" class="stack">
        {busy && <p class="note">{t('resyncing')}</p>}
        {report?.problems.length === 0 && <p class="note">{t('inSync')}</p>}
        {report?.problems.map(({ message, repaired }) => (
          <p key={message} class="note">
            <span class={repaired ? 'badge accent' : 'badge'}>{t(repaired ? 'repaired' : 'sourceTroubled')}</span>{' '}
            <bdi lang="en">{message}</bdi>
          </p>
        ))}
      </div>
      {dialog}
    </>
  );
}
