import type { VNode } from 'preact';
import { hrefOf } from '../address.js';
import { t } from '../messages/translate.js';
import { hasRole, type Repository, useSession } from '../session.js';
import { SignInButton } from '../shell/account.js';
import { Icon } from '../ui/icon.js';
import { Link } from '../ui/link.js';
import { Empty } from '../ui/states.js';

const shellWord = (text: string): string => (/^\w[\w.-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

function HowToImport({ repository }: { repository?: Repository }): VNode {
  const session = useSession();
  const href = hrefOf({ view: 'import', repository: repository?.name ?? null });
  return (
    <>
      <p>{`${t('importFormats')} ${t('importLead')}`}</p>
      {(!session.me || (repository ? repository.writable : hasRole(session, 'ADMIN'))) && (
        <Link class="button primary" href={href}>
          <Icon name="upload" />
          {t('importFiles')}
        </Link>
      )}
      <pre
        class="command"
        dir="ltr"
      >{`npx glossa import ${shellWord(repository?.name ?? 'products')} products.csv`}</pre>
    </>
  );
}

export function NoDocuments({ repository }: { repository: Repository }): VNode {
  const isFollowed = hasRole(useSession(), 'EDITOR') && !repository.writable;
  return (
    <Empty icon="box" title={t('noDocuments')}>
      {isFollowed ? <p>{t('fromTable')}</p> : <HowToImport repository={repository} />}
    </Empty>
  );
}

export function Welcome(): VNode {
  const { me } = useSession();
  return (
    <Empty icon="box" title={t('welcome')}>
      <HowToImport />
      <p>{t('sampleHint')}</p>
      <pre class="command" dir="ltr">
        npx glossa serve --sample
      </pre>
      {!me && (
        <>
          <p>{t('privateHint')}</p>
          <SignInButton />
        </>
      )}
    </Empty>
  );
}
