import type { VNode } from 'preact';
import { hrefOf, useAddress } from '../address.js';
import { mutate } from '../api.js';
import { formatNumber, nameOfLanguage } from '../format.js';
import { graphql } from '../generated/gql.js';
import type { Role, UsersQuery } from '../generated/graphql.js';
import { useQuery } from '../loading.js';
import { t } from '../messages/translate.js';
import { FormDialog, useDialog } from '../ui/dialog.js';
import { Choice, Input, rawText, textOrNull } from '../ui/form.js';
import { Link } from '../ui/link.js';
import { Empty, Pending } from '../ui/states.js';
import { AddButton, ConfirmDeletion, PageHead, RowActions, Table } from './parts.js';
import { TokensPage } from './tokens-page.js';

const USERS = graphql(`
  query Users($after: String) {
    users(first: 50, after: $after) {
      nodes { id name role locale tokens { id } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const CREATE = graphql(`mutation CreateUser($input: CreateUserInput!) { createUser(input: $input) { id } }`);
const UPDATE = graphql(
  `mutation UpdateUser($id: ID!, $input: UpdateUserInput!) { updateUser(id: $id, input: $input) { id } }`,
);
const DELETE = graphql(`mutation DeleteUser($id: ID!) { deleteUser(id: $id) }`);

const ROLES: Role[] = ['READER', 'EDITOR', 'ADMIN'];

type User = UsersQuery['users']['nodes'][number];

function UserForm({ user, onClose }: { user?: User; onClose(): void }): VNode {
  function save(form: FormData): Promise<unknown> {
    const input = {
      name: rawText(form, 'name').trim(),
      role: rawText(form, 'role') as Role,
      locale: textOrNull(form, 'locale'),
    };
    return user ? mutate(UPDATE, { id: user.id, input }) : mutate(CREATE, { input });
  }
  return (
    <FormDialog
      title={user ? t('editNamed', { name: user.name }) : t('newUser')}
      action={t('save')}
      onSubmit={save}
      onClose={onClose}
    >
      <Input label={t('name')} name="name" dir="auto" required initial={user?.name} />
      <div class="columns">
        <Choice label={t('role')} name="role" initial={user?.role ?? 'READER'}>
          {ROLES.map((role) => (
            <option key={role} value={role}>
              {t(`role${role}`)}
            </option>
          ))}
        </Choice>
        <Input label={t('displayLanguage')} name="locale" dir="ltr" placeholder="fr-CA" initial={user?.locale} />
      </div>
    </FormDialog>
  );
}

function UserList({ after }: { after: string | null }): VNode {
  const loaded = useQuery(USERS, { after });
  const { dialog, open } = useDialog();
  const users = loaded.data?.users;
  const edit = (user?: User) => open((close) => <UserForm user={user} onClose={close} />);
  const remove = ({ id, name }: User) =>
    open((close) => (
      <ConfirmDeletion
        name={name}
        consequence={t('deleteUserWarning')}
        onConfirm={() => mutate(DELETE, { id })}
        onClose={close}
      />
    ));

  return (
    <div class="page">
      <PageHead title={t('users')} lead={t('usersLead')}>
        <AddButton label={t('newUser')} onClick={() => edit()} />
      </PageHead>
      {!users && <Pending of={loaded} />}
      {users?.nodes.length === 0 && <Empty icon="lock" title={t('noUsers')} />}
      {users && users.nodes.length > 0 && (
        <Table columns={[t('name'), t('role'), t('displayLanguage'), t('tokens')]}>
          {users.nodes.map((user) => (
            <tr key={user.id}>
              <th scope="row">
                <Link href={hrefOf({ view: 'users', user: user.id })}>
                  <bdi>{user.name}</bdi>
                </Link>
              </th>
              <td>
                <span class={user.role === 'ADMIN' ? 'badge accent' : 'badge'}>{t(`role${user.role}`)}</span>
              </td>
              <td>{user.locale && nameOfLanguage(user.locale)}</td>
              <td data-label={t('tokens')}>{formatNumber(user.tokens.length)}</td>
              <RowActions name={user.name} onEdit={() => edit(user)} onDelete={() => remove(user)} />
            </tr>
          ))}
        </Table>
      )}
      {users?.pageInfo.hasNextPage && (
        <nav class="pager">
          <Link href={hrefOf({ view: 'users', after: users.pageInfo.endCursor ?? null })}>{t('next')}</Link>
        </nav>
      )}
      {dialog}
    </div>
  );
}

export function UsersPage(): VNode {
  const address = useAddress();
  const id = address.get('user');
  return id === null ? <UserList after={address.get('after')} /> : <TokensPage key={id} userId={id} />;
}
