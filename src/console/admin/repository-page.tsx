import type { VNode } from 'preact';
import { hrefOf, hrefWith, navigate, useAddress } from '../address.js';
import { t } from '../messages/translate.js';
import type { Repository } from '../session.js';
import { useDialog } from '../ui/dialog.js';
import { Icon } from '../ui/icon.js';
import { Link } from '../ui/link.js';
import { FieldForm } from './field-form.js';
import { FieldList } from './field-list.js';
import { AddButton, PageHead } from './parts.js';
import { type IndexState, IndexStatus } from './reindexing.js';
import { RepositoryForm } from './repository-form.js';
import { RuleForm } from './rule-form.js';
import { RuleList } from './rule-list.js';
import { SourcePanel, type SourceState, SourceStatus } from './source.js';

interface Props {
  repository: Repository;
  state: IndexState | undefined;
  source: SourceState | undefined;
}

export function RepositoryPage({ repository, state, source }: Props): VNode {
  const { name } = repository;
  const { dialog, open } = useDialog();
  const tab = useAddress().get('tab') === 'rules' ? 'rules' : 'fields';
  const Form = tab === 'rules' ? RuleForm : FieldForm;
  const lead = (
    <>
      <Link href={hrefOf({ repository: name })}>
        {state ? t('documents', { count: state.documentCount }) : t('search')}
      </Link>
      {source && !state?.reindexing ? <SourceStatus source={source} /> : <IndexStatus state={state} />}
    </>
  );

  return (
    <div class="page">
      <Link class="back" href={hrefOf({ view: 'repositories' })}>
        <Icon name="back" />
        {t('repositories')}
      </Link>
      <PageHead title={name} lead={lead}>
        {repository.writable && (
          <Link class="button" href={hrefOf({ view: 'import', repository: name })}>
            {t('importFiles')}
          </Link>
        )}
        <button
          type="button"
          class="button"
          onClick={() => open((close) => <RepositoryForm repository={repository} onClose={close} />)}
        >
          {t('settings')}
        </button>
      </PageHead>
      {source && <SourcePanel name={name} source={source} />}
      <div class="spread">
        <div class="segmented">
          {(['fields', 'rules'] as const).map((other) => (
            <button
              key={other}
              type="button"
              aria-pressed={other === tab}
              onClick={() => navigate(hrefWith({ tab: other }))}
            >
              {t(other)}
            </button>
          ))}
        </div>
        <AddButton
          label={t(tab === 'rules' ? 'newRule' : 'newField')}
          onClick={() => open((close) => <Form repository={name} onClose={close} />)}
        />
      </div>
      {tab === 'rules' ? <RuleList repository={name} /> : <FieldList repository={repository} />}
      {dialog}
    </div>
  );
}
