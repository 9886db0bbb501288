import type { VNode } from 'preact';
import { amend, hrefWith, navigate, useAddress } from '../address.js';
import { formatNumber } from '../format.js';
import type { Loaded } from '../loading.js';
import { t } from '../messages/translate.js';
import type { Repository } from '../session.js';
import { Icon } from '../ui/icon.js';
import { Link } from '../ui/link.js';
import { Empty, Pending, Problem } from '../ui/states.js';
import { ActiveFilters } from './active-filters.js';
import { type Criteria, PAGE_SIZE } from './criteria.js';
import { useCuration } from './curation.js';
import { DocumentView } from './document-view.js';
import { HitCard } from './hit-card.js';
import type { Layout } from './layout.js';
import type { ResultPage } from './result-page.js';

function Pager({ page, total }: { page: number; total: number }): VNode | null {
  const last = Math.max(1, Math.ceil(total / PAGE_SIZE));
  if (last === 1 && page === 1) return null;
  const first = Math.max(1, Math.min(page - 2, last - 4));
  const near = Array.from({ length: Math.min(5, last) }, (_, index) => first + index);
  const hrefOfPage = (number: number) => hrefWith({ page: number === 1 ? null : String(number) });
  return (
    <nav class="pager" aria-label={t('resultPages')}>
      {page > 1 && (
        <Link href={hrefOfPage(Math.min(page - 1, last))} aria-label={t('previous')}>
          <Icon name="back" />
        </Link>
      )}
      {near.map((number) => (
        <Link key={number} href={hrefOfPage(number)} aria-current={number === page ? 'page' : undefined}>
          {formatNumber(number)}
        </Link>
      ))}
      {page < last && (
        <Link href={hrefOfPage(page + 1)} aria-label={t('next')}>
          <Icon name="forward" />
        </Link>
      )}
    </nav>
  );
}

function SortPicker({ layout }: { layout: Layout }): VNode {
  return (
    <select
      class="quiet"
      aria-label={t('sort')}
      value={useAddress().get('sort') ?? ''}
      onChange={({ currentTarget }) => navigate(hrefWith({ sort: currentTarget.value, page: null }))}
    >
      <option value="">{t('bestMatch')}</option>
      {layout.sortable.flatMap(({ name, label }) =>
        (['asc', 'desc'] as const).map((order) => (
          <option key={`${order}.${name}`} value={`${order}.${name}`}>
            {t(order, { name: label })}
          </option>
        )),
      )}
    </select>
  );
}

interface ResultsProps {
  repository: Repository;
  layout: Layout;
  criteria: Criteria;
  loaded: Loaded<ResultPage | undefined>;
}

export function Results({ repository, layout, criteria, loaded }: ResultsProps): VNode {
  const openId = useAddress().get('document');
  const curation = useCuration(criteria);
  const results = loaded.error ? undefined : loaded.data;
  const openHit = loaded.loading ? undefined : results?.hits.find(({ document }) => document.id === openId);

  return (
    <>
      <div class="results-bar">
        <p role="status">{results && <strong>{t('results', { count: results.total })}</strong>}</p>
        {results && (
          <span class="muted search-time">
            {formatNumber(Math.ceil(results.milliseconds), { style: 'unit', unit: 'millisecond' })}
          </span>
        )}
        <SortPicker layout={layout} />
      </div>
      <ActiveFilters repository={repository} conditions={criteria.conditions} />
      {loaded.data ? <Problem error={loaded.error} /> : <Pending of={loaded} />}
      {results?.didYouMean && (
        <p class="note">
          {t('didYouMean')}{' '}
          <Link href={hrefWith({ q: results.didYouMean, page: null })}>
            <bdi>{results.didYouMean}</bdi>
          </Link>
        </p>
      )}
      {curation?.notice}
      {results?.partial && <p class="note">{t('someWords')}</p>}
      {results?.total === 0 && (
        <Empty icon="search" title={t('noResults')}>
          <p>{t('noResultsHint')}</p>
        </Empty>
      )}
      {results && (
        <ol class="hits" aria-busy={loaded.loading}>
          {results.hits.map((hit) => (
            <HitCard
              key={hit.document.id}
              hit={hit}
              layout={layout}
              repository={repository.name}
              actions={curation?.buttonsFor(hit)}
            />
          ))}
        </ol>
      )}
      {results && <Pager page={criteria.page} total={results.total} />}
      {openId !== null && (
        <DocumentView
          key={openId}
          id={openId}
          repository={repository}
          layout={layout}
          criteria={criteria}
          offset={criteria.query.trim() ? openHit?.offset : undefined}
          onClose={() => amend({ document: null })}
        />
      )}
    </>
  );
}
