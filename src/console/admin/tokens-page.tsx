import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { hrefOf } from '../address.js';
import { mutate } from '../api.js';
import { formatDate } from '../format.js';
import { graphql } from '../generated/gql.js';
import type { Filter } from '../generated/graphql.js';
import { useQuery } from '../loading.js';
import { t } from '../messages/translate.js';
import { useSession } from '../session.js';
import { Dialog, FormDialog, useDialog } from '../ui/dialog.js';
import { Check, Input, jsonOrNull, Lines, textOrNull } from '../ui/form.js';
import { Icon } from '../ui/icon.js';
import { Link } from '../ui/link.js';
import { Empty, Pending } from '../ui/states.js';
import { AddButton, PageHead, Table } from './parts.js';

const TOKENS = graphql(
  `query Tokens($id: ID!) { user(id: $id) { name role tokens { id createdAt expiresAt repositories filter } } }`,
);

const CREATE = graphql(`
  mutation CreateToken($userId: ID!, $repositories: [String!], $expiresAt: DateTime, $filter: Filter) {
    createToken(userId: $userId, repositories: $repositories, expiresAt: $expiresAt, filter: $filter) { secret }
  }
`);

const REVOKE = graphql(`mutation RevokeToken($id: ID!) { revokeToken(id: $id) }`);

function Secret({ secret, onClose }: { secret: string; onClose(): void }): VNode {
  const [copied, setCopied] = useState(false);
  return (
    <Dialog title={t('newToken')} onClose={onClose}>
      <div class="dialog-body">
        <p>{t('secretHint')}</p>
        <div class="row">
          <input
            class="code"
            dir="ltr"
            aria-label={t('token')}
            readOnly
            value={secret}
            onFocus={({ currentTarget }) => currentTarget.select()}
          />
          {/* Browsers give the clipboard only to pages on HTTPS or localhost. */}
          {isSecureContext && (
            <button
              type="button"
              class="button"
              onClick={() => navigator.clipboard.writeText(secret).then(() => setCopied(true))}
            >
              {copied && <Icon name="check" />}
              {t('copy')}
            </button>
          )}
        </div>
      </div>
    </Dialog>
  );
}

function TokenForm({
  userId,
  onIssued,
  onClose,
}: {
  userId: string;
  onIssued(secret: string): void;
  onClose(): void;
}): VNode {
  const { repositories } = useSession();
  async function issue(form: FormData): Promise<void> {
    const scope = form.getAll('repositories').map(String);
    const expiry = textOrNull(form, 'expiresAt');
    const { createToken } = await mutate(CREATE, {
      userId,
      repositories: scope.length > 0 ? scope : null,
      expiresAt: expiry && new Date(expiry).toISOString(),
      filter: jsonOrNull<Filter>(form, 'filter', t('filter')),
    });
    onIssued(createToken.secret);
  }
  return (
    <FormDialog title={t('newToken')} action={t('issue')} onSubmit={issue} onClose={onClose}>
      <Input label={t('expires')} name="expiresAt" type="datetime-local" />
      <fieldset>
        <legend>{t('onlyRepositories')}</legend>
        {repositories.map(({ name }) => (
          <Check key={name} label={name} name="repositories" value={name} />
        ))}
      </fieldset>
      <Lines label={t('filter')} name="filter" placeholder={'{"in": {"field": "tenant", "values": ["acme"]}}'} />
    </FormDialog>
  );
}

export function TokensPage({ userId }: { userId: string }): VNode {
  const loaded = useQuery(TOKENS, { id: userId });
  const { dialog, open } = useDialog();
  if (!loaded.data) return <Pending of={loaded} />;
  const { user } = loaded.data;
  if (!user) return <Empty icon="lock" title={t('unknownUser')} />;

  const show = (secret: string) => open((close) => <Secret secret={secret} onClose={close} />);
  const revoke = (id: string) =>
    open((close) => (
      <FormDialog
        title={t('revoke')}
        action={t('revoke')}
        danger
        onSubmit={() => mutate(REVOKE, { id })}
        onClose={close}
      >
        <p>{t('revokeWarning')}</p>
      </FormDialog>
    ));

  return (
    <div class="page">
      <Link class="back" href={hrefOf({ view: 'users' })}>
        <Icon name="back" />
        {t('users')}
      </Link>
      <PageHead title={user.name} lead={t(`role${user.role}`)}>
        <AddButton
          label={t('newToken')}
          onClick={() => open((close) => <TokenForm userId={userId} onIssued={show} onClose={close} />)}
        />
      </PageHead>
      {user.tokens.length === 0 ? (
        <Empty icon="lock" title={t('noTokensIssued')} />
      ) : (
        <Table columns={[t('issued'), t('expires'), t('repositories'), t('filter')]}>
          {user.tokens.map(({ id, createdAt, expiresAt, repositories, filter }) => (
            <tr key={id}>
              <th scope="row">
                {formatDate(createdAt)}
                <small>
                  <code>{id}</code>
                </small>
              </th>
              <td data-label={t('expires')}>{expiresAt ? formatDate(expiresAt) : t('never')}</td>
              <td data-label={t('repositories')}>
                <bdi>{repositories?.join(', ') ?? t('all')}</bdi>
              </td>
              <td>{filter != null && <code>{JSON.stringify(filter)}</code>}</td>
              <td>
                <div class="actions">
                  <button type="button" class="button" onClick={() => revoke(id)}>
                    {t('revoke')}
                  </button>
                </div>
              </td>
            </tr>
          ))}
        </Table>
      )}
      {dialog}
    </div>
  );
}
