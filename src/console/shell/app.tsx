import type { VNode } from 'preact';
import { useEffect, useErrorBoundary, useLayoutEffect } from 'preact/hooks';
import { hrefOf, useAddress } from '../address.js';
import { AnalyzersPage } from '../admin/analyzers-page.js';
import { DictionariesPage } from '../admin/dictionaries-page.js';
import { RepositoriesPage } from '../admin/repositories-page.js';
import { UsersPage } from '../admin/users-page.js';
import { InspectorPage } from '../analysis/inspector-page.js';
import { tokenLapsed } from '../api.js';
import { useQuery } from '../loading.js';
import { displayLanguage, pageLanguage, setDisplayLanguage, t } from '../messages/translate.js';
import { SearchPage } from '../search/search-page.js';
import { hasRole, SESSION, type Session, SessionContext, useSession } from '../session.js';
import { useStore } from '../store.js';
import { Link } from '../ui/link.js';
import { Empty, Pending, Problem } from '../ui/states.js';
import { written } from '../ui/text.js';
import { DropTarget } from '../upload/drop-target.js';
import { ImportPage } from '../upload/import-page.js';
import { Account, SignInButton } from './account.js';
import { LanguageSwitcher } from './language-switcher.js';

/** `role` is the least that may see the page. */
const VIEWS = [
  { name: 'search', Page: SearchPage, role: undefined },
  { name: 'analysis', Page: InspectorPage, role: undefined },
  { name: 'import', Page: ImportPage, role: 'EDITOR' },
  { name: 'repositories', Page: RepositoriesPage, role: 'ADMIN' },
  { name: 'dictionaries', Page: DictionariesPage, role: 'ADMIN' },
  { name: 'analyzers', Page: AnalyzersPage, role: 'ADMIN' },
  { name: 'users', Page: UsersPage, role: 'ADMIN' },
] as const;

type View = (typeof VIEWS)[number];

const maySee = (session: Session, { role }: View): boolean => role === undefined || hasRole(session, role);

function TopBar({ current }: { current: View }): VNode {
  const session = useSession();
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
        {VIEWS.filter((view) => maySee(session, view)).map(({ name }) => (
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

function Content({ view }: { view: View }): VNode {
  const session = useSession();
  const [crash, recover] = useErrorBoundary();
  const address = useAddress();
  useEffect(() => crash && recover(), [address]);
  if (crash) return <Problem error={crash} />;
  if (maySee(session, view)) return <view.Page />;
  return (
    <Empty icon="lock" title={t(view.role === 'ADMIN' ? 'adminsOnly' : 'editorsOnly')}>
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
      <DropTarget />
    </SessionContext.Provider>
  );
}
