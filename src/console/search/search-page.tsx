import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { hrefOf, navigate, useAddress } from '../address.js';
import { useLoaded, useSettled } from '../loading.js';
import { t } from '../messages/translate.js';
import { type Repository, useSession } from '../session.js';
import { SignInButton } from '../shell/account.js';
import { Icon } from '../ui/icon.js';
import { Link } from '../ui/link.js';
import { Empty, Pending } from '../ui/states.js';
import { criteriaOf } from './criteria.js';
import { Filters, usePanels } from './filters.js';
import { loadLayout } from './layout.js';
import { loadResultPage } from './result-page.js';
import { Results } from './results.js';
import { SearchBox } from './search-box.js';
import { NoDocuments, Welcome } from './welcome.js';

const TYPING_PAUSE = 80;

function RepositorySearch({ repository }: { repository: Repository }): VNode {
  const { repositories } = useSession();
  const typed = criteriaOf(useAddress(), repository);
  const criteria = { ...typed, query: useSettled(typed.query, TYPING_PAUSE) };
  const layout = useLoaded(JSON.stringify(repository), (signal) => loadLayout(repository, signal));
  const panels = usePanels(layout.data, criteria);
  const open = panels.map(({ view }) => view).filter(({ isOpen }) => isOpen);
  const sought = useSettled(
    Object.fromEntries(open.flatMap(({ field, query }) => (query ? [[field, query]] : []))),
    TYPING_PAUSE,
  );
  const asked = open.map((view) => ({ ...view, query: Object.hasOwn(sought, view.field) ? sought[view.field] : '' }));
  const loaded = useLoaded(
    JSON.stringify([criteria, layout.data, asked]),
    async (signal) => layout.data && loadResultPage(criteria, layout.data, asked, signal),
  );
  const [filtersShown, setFiltersShown] = useState(false);
  const hasFilters = panels.length > 0;

  return (
    <div class={hasFilters || !layout.data ? 'search-page' : 'search-page plain'}>
      <h1 class="visually-hidden">{t('search')}</h1>
      <select
        class="repository-picker"
        aria-label={t('repository')}
        value={repository.name}
        onChange={({ currentTarget }) => navigate(hrefOf({ repository: currentTarget.value, q: typed.query }))}
      >
        {repositories.map(({ name, label }) => (
          <option key={name} value={name}>
            {label}
          </option>
        ))}
      </select>
      <SearchBox
        typed={typed.query}
        criteria={criteria}
        suggestions={(!loaded.error && loaded.data?.suggestions) || []}
        placeholder={layout.data ? t('searchIn', { count: layout.data.documentCount }) : ''}
      />
      {hasFilters && (
        <button
          type="button"
          class="button filters-toggle"
          aria-expanded={filtersShown}
          onClick={() => setFiltersShown(!filtersShown)}
        >
          <Icon name="filter" />
          {t('filters')}
        </button>
      )}
      <div class="results">
        {layout.data?.documentCount === 0 ? (
          <NoDocuments repository={repository} />
        ) : layout.data ? (
          <Results repository={repository} layout={layout.data} criteria={criteria} loaded={loaded} />
        ) : (
          <Pending of={layout} />
        )}
      </div>
      {hasFilters && (
        <aside class={filtersShown ? 'filters shown' : 'filters'} aria-label={t('filters')}>
          <Filters panels={panels} counts={loaded.data?.filters} criteria={criteria} />
        </aside>
      )}
    </div>
  );
}

export function SearchPage(): VNode {
  const { repositories, me } = useSession();
  const name = useAddress().get('repository');
  if (name === null && repositories.length === 0) return <Welcome />;
  const repository = name === null ? repositories[0] : repositories.find((other) => other.name === name);
  if (repository) return <RepositorySearch key={repository.name} repository={repository} />;
  return (
    <Empty icon="lock" title={t('unknownRepository', { name: name ?? '' })}>
      {me ? (
        <Link class="button" href="./">
          {t('search')}
        </Link>
      ) : (
        <SignInButton primary />
      )}
    </Empty>
  );
}
