import type { VNode } from 'preact';
import { t } from '../messages/translate.js';
import { useSession } from '../session.js';
import { SignInButton } from '../shell/account.js';
import { Empty } from '../ui/states.js';

const shellWord = (text: string): string => (/^\w[\w.-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

function HowToImport({ repository }: { repository: string }): VNode {
  return (
    <>
      <p>{t('importHint')}</p>
      <pre class="command" dir="ltr">{`npx glossa import ${shellWord(repository)} products.csv`}</pre>
    </>
  );
}

export function NoDocuments({ repository }: { repository: string }): VNode {
  return (
    <Empty icon="box" title={t('noDocuments')}>
      <HowToImport repository={repository} />
    </Empty>
  );
}

export function Welcome(): VNode {
  const { me } = useSession();
  return (
    <Empty icon="box" title={t('welcome')}>
      <HowToImport repository="products" />
      <p>{t('sampleHint')}</p>
      <pre class="command" dir="ltr">
        npx glossa serve --sample
      </pre>
      {!me && (
        <>
          <p>{t('privateHint')}</p>
          <SignInButton primary />
        </>
      )}
    </Empty>
  );
}
