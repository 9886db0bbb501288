import type { VNode } from 'preact';
import { hrefOf } from '../address.js';
import { mutate } from '../api.js';
import { formatNumber } from '../format.js';
import { graphql } from '../generated/gql.js';
import { t } from '../messages/translate.js';
import type { Field, Repository } from '../session.js';
import { useDialog } from '../ui/dialog.js';
import { Link } from '../ui/link.js';
import { Empty } from '../ui/states.js';
import { FieldForm } from './field-form.js';
import { ConfirmDeletion, RowActions, Table } from './parts.js';

const DELETE = graphql(
  `mutation DeleteField($repository: String!, $name: String!) { deleteField(repository: $repository, name: $name) }`,
);

export function FieldList({ repository }: { repository: Repository }): VNode {
  const { dialog, open } = useDialog();
  const edit = (field: Field) =>
    open((close) => <FieldForm repository={repository.name} field={field} onClose={close} />);
  const remove = ({ name }: Field) =>
    open((close) => (
      <ConfirmDeletion
        name={name}
        consequence={t('deleteFieldWarning')}
        onConfirm={() => mutate(DELETE, { repository: repository.name, name })}
        onClose={close}
      />
    ));

  return (
    <>
      {repository.fields.length === 0 ? (
        <Empty icon="box" title={t('noFields')} />
      ) : (
        <Table columns={[t('name'), t('type'), t('analyzer'), t('boost')]}>
          {repository.fields.map((field) => (
            <tr key={field.name}>
              <th scope="row">
                <bdi>{field.name}</bdi>
                {field.label !== field.name && (
                  <small>
                    <bdi>{field.label}</bdi>
                  </small>
                )}
              </th>
              <td>
                <span class="badge code">{field.type}</span>
              </td>
              <td>
                {field.type === 'TEXT' && (
                  <Link href={hrefOf({ view: 'analysis', repository: repository.name, field: field.name })}>
                    <bdi>{field.analyzer?.name ?? t('byValueLanguage')}</bdi>
                  </Link>
                )}
              </td>
              <td data-label={t('boost')}>{field.type === 'TEXT' && formatNumber(field.boost)}</td>
              <RowActions name={field.name} onEdit={() => edit(field)} onDelete={() => remove(field)} />
            </tr>
          ))}
        </Table>
      )}
      {dialog}
    </>
  );
}
