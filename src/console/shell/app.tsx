import type { VNode } from 'preact';
import { useEffect, useErrorBoundary, useLayoutEffect } from 'preact/hooks';
import { hrefOf, useAddress } from '../address.js';
import { AnalyzersPage } from '../admin/analyzers-page.js';
import { RepositoriesPage } from '../admin/repositories-page.js';
import { UsersPage } from '../admin/users-page.js';
import { InspectorPage } from '../analysis/inspector-page.js';
import { tokenLapsed } from '../api.js';
import { useQuery } from '../loading.js';
import { displayLanguage, pageLanguage, setDisplayLanguage, t } from '../messages/translate.js';
import { SearchPage } from '../search/search-page.js';
import { SESSION, SessionContext, useSession } from '../session.js';
import { useStore } from '../store.js';
import { Link } from '../ui/link.js';
import { Empty, Pending, Problem } from '../ui/states.js';
import { written } from '../ui/text.js';
import { Account, SignInButton } from './account.js';
import { LanguageSwitcher } from './language-switcher.js';

const VIEWS = [
  { name: 'search', Page: SearchPage, forAdmins: false },
  { name: 'analysis', Page: InspectorPage, forAdmins: false },
  { name: 'repositories', Page: RepositoriesPage, forAdmins: true },
  { name: 'analyzers', Page: AnalyzersPage, forAdmins: true },
  { name: 'users', Page: UsersPage, forAdmins: true },
] as const;

type View = (typeof VIEWS)[number];

function TopBar({ current }: { current: View }): VNode {
  return (
    <header class="top-bar">
      <button type="button" class="button skip" onClick={() => document.querySelector('main')?.focus()}>
        {t('skipToContent')}
      </button>
      <Link class="brand" href="./" lang="en">
        <img src="console/icon.svg" alt="" width="26" height="26" />
        Glossa
      </Link>
      <nav aria-label={t('pages')}>
        {VIEWS.map(({ name }) => (
          <Link
            key={name}
            class="tab"
            href={hrefOf({ view: name === 'search' ? null : name })}
            aria-current={name === current.name ? 'page' : undefined}
          >
            {t(name)}
          </Link>
        ))}
        <a class="tab" href="graphql" target="_blank" rel="noreferrer">
          API
        </a>
      </nav>
      <div class="top-bar-end">
        <LanguageSwitcher />
        <Account />
      </div>
    </header>
  );
}

function Content({ view: { Page, forAdmins } }: { view: View }): VNode {
  const { me } = useSession();
  const [crash, recover] = useErrorBoundary();
  const address = useAddress();
  useEffect(() => crash && recover(), [address]);
  if (crash) return <Problem error={crash} />;
  if (!forAdmins || me?.role === 'ADMIN') return <Page />;
  return (
    <Empty icon="lock" title={t('adminsOnly')}>
      <SignInButton primary />
    </Empty>
  );
}

export function App(): VNode {
  const session = useQuery(SESSION, {});
  const lapsed = useStore(tokenLapsed);
  const address = useAddress();
  const view = VIEWS.find(({ name }) => name === address.get('view')) ?? VIEWS[0];
  setDisplayLanguage(session.data?.displayLanguage.tag ?? 'en');

  const query = address.get('q');
  useLayoutEffect(() => {
    Object.assign(document.documentElement, written(pageLanguage()));
    document.title = `${query || t(view.name)} · Glossa`;
  }, [displayLanguage(), view, query]);

  if (!session.data)
    return (
      <main>
        <Pending of={session} />
      </main>
    );
  return (
    <SessionContext.Provider value={session.data}>
      <TopBar current={view} />
      {/* The key drops all that was loaded for the user before. */}
      <main tabIndex={-1} key={session.data.me?.id}>
        <Problem error={lapsed ? new Error(t('tokenLapsed')) : session.error} />
        <Content view={view} />
      </main>
    </SessionContext.Provider>
  );
}
