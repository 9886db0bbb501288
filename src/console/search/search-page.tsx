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
import { Filters } from './filters.js';
import { loadLayout } from './layout.js';
import { Results } from './results.js';
import { SearchBox } from './search-box.js';
import { NoDocuments, Welcome } from './welcome.js';

const TYPING_PAUSE = 80;
/** Each open filter is a search of its own, so they wait for a longer pause than the hits do. */
const FILTERS_PAUSE = 300;

function RepositorySearch({ repository }: { repository: Repository }): VNode {
  const { repositories } = useSession();
  const typed = criteriaOf(useAddress(), repository);
  const criteria = { ...typed, query: useSettled(typed.query, TYPING_PAUSE) };
  const counted = { ...typed, query: useSettled(typed.query, FILTERS_PAUSE) };
  const layout = useLoaded(JSON.stringify(repository), (signal) => loadLayout(repository, signal));
  const [filtersShown, setFiltersShown] = useState(false);
  const { facets = [], ranges = [], multilingual } = layout.data ?? {};
  const hasFilters = facets.length + ranges.length > 0 || multilingual;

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
          <NoDocuments repository={repository.name} />
        ) : layout.data ? (
          <Results repository={repository} layout={layout.data} criteria={criteria} />
        ) : (
          <Pending of={layout} />
        )}
      </div>
      {layout.data && hasFilters && (
        <aside class={filtersShown ? 'filters shown' : 'filters'} aria-label={t('filters')}>
          <Filters layout={layout.data} criteria={counted} />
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
