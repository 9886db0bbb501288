import type { VNode } from 'preact';
import { request, setToken } from '../api.js';
import { graphql } from '../generated/gql.js';
import { t } from '../messages/translate.js';
import { useSession } from '../session.js';
import { FormDialog, useDialog } from '../ui/dialog.js';
import { Input, rawText } from '../ui/form.js';
import { IconButton } from '../ui/icon.js';

const ME = graphql(`query Me { me { id } }`);

async function signIn(form: FormData): Promise<void> {
  const secret = rawText(form, 'token').trim();
  // Other characters cannot go in a header.
  if (!/^[ -~]+$/.test(secret)) throw new Error(t('badToken'));
  await request(ME, {}, { secret });
  setToken(secret);
}

export function SignInButton({ primary }: { primary?: boolean }): VNode {
  const { dialog, open } = useDialog();
  const ask = () =>
    open((close) => (
      <FormDialog title={t('signIn')} action={t('signIn')} onSubmit={signIn} onClose={close}>
        <Input
          label={t('token')}
          name="token"
          type="password"
          dir="ltr"
          required
          hint={t('tokenHint', { file: '.glossa/admin-token', setting: 'GLOSSA_ADMIN_TOKEN' })}
        />
      </FormDialog>
    ));
  return (
    <>
      <button type="button" class={primary ? 'button primary' : 'button'} onClick={ask}>
        {t('signIn')}
      </button>
      {dialog}
    </>
  );
}

export function Account(): VNode {
  const { me } = useSession();
  if (!me) return <SignInButton />;
  return (
    <div class="account">
      <span class="two-lines">
        <bdi>{me.name}</bdi>
        <small>{t(`role${me.role}`)}</small>
      </span>
      <IconButton icon="leave" label={t('signOut')} onClick={() => setToken(null)} />
    </div>
  );
}
