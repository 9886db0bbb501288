import type { VNode } from 'preact';
import { hrefOf, useAddress } from '../address.js';
import { mutate } from '../api.js';
import { formatNumber } from '../format.js';
import { graphql } from '../generated/gql.js';
import { t } from '../messages/translate.js';
import { Welcome } from '../search/welcome.js';
import { type Repository, useSession } from '../session.js';
import { useDialog } from '../ui/dialog.js';
import { Link } from '../ui/link.js';
import { AddButton, ConfirmDeletion, PageHead, RowActions, Table } from './parts.js';
import { IndexStatus, useIndexStates } from './reindexing.js';
import { RepositoryForm } from './repository-form.js';
import { RepositoryPage } from './repository-page.js';
import { SourceStatus, useSourceStates } from './source.js';
import { SourceForm } from './source-form.js';

const DELETE = graphql(`mutation DeleteRepository($name: String!) { deleteRepository(name: $name) }`);

export function RepositoriesPage(): VNode {
  const { repositories } = useSession();
  const states = useIndexStates();
  const sources = useSourceStates();
  const { dialog, open } = useDialog();
  const chosenName = useAddress().get('repository');
  const chosen = repositories.find(({ name }) => name === chosenName);
  if (chosen)
    return (
      <RepositoryPage
        key={chosen.name}
        repository={chosen}
        state={states.get(chosen.name)}
        source={sources.get(chosen.name)}
      />
    );

  const edit = (repository?: Repository) => open((close) => <RepositoryForm repository={repository} onClose={close} />);
  const remove = ({ name }: Repository) =>
    open((close) => (
      <ConfirmDeletion
        name={name}
        consequence={t('deleteRepositoryWarning')}
        guarded
        onConfirm={() => mutate(DELETE, { name })}
        onClose={close}
      />
    ));

  return (
    <div class="page">
      <PageHead title={t('repositories')} lead={t('repositoriesLead')}>
        <button type="button" class="button" onClick={() => open((close) => <SourceForm onClose={close} />)}>
          {t('followTable')}
        </button>
        <AddButton label={t('newRepository')} onClick={() => edit()} />
      </PageHead>
      {repositories.length === 0 ? (
        <Welcome />
      ) : (
        <Table columns={[t('name'), t('documentsColumn'), t('fields'), t('access'), t('index')]}>
          {repositories.map((repository) => {
            const { name, label, fields } = repository;
            const state = states.get(name);
            const source = sources.get(name);
            return (
              <tr key={name}>
                <th scope="row">
                  <Link href={hrefOf({ view: 'repositories', repository: name })}>
                    <bdi>{name}</bdi>
                  </Link>
                  {label !== name && (
                    <small>
                      <bdi>{label}</bdi>
                    </small>
                  )}
                  {source && <small>{t('isCondition', { name: t('followedTable'), value: source.relation })}</small>}
                </th>
                <td data-label={t('documentsColumn')}>{state && formatNumber(state.documentCount)}</td>
                <td data-label={t('fields')}>{formatNumber(fields.length)}</td>
                <td>
                  <span class={repository.public ? 'badge accent' : 'badge'}>
                    {t(repository.public ? 'public' : 'private')}
                  </span>
                </td>
                <td>
                  {source && !state?.reindexing ? <SourceStatus source={source} /> : <IndexStatus state={state} />}
                </td>
                <RowActions name={name} onEdit={() => edit(repository)} onDelete={() => remove(repository)} />
              </tr>
            );
          })}
        </Table>
      )}
      {dialog}
    </div>
  );
}
