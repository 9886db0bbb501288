import type { VNode } from 'preact';
import { formatNumber } from '../format.js';
import { graphql } from '../generated/gql.js';
import type { SourceStatesQuery } from '../generated/graphql.js';
import { t } from '../messages/translate.js';
import { usePolled } from './polling.js';
import { SourceActions } from './source-actions.js';

const SOURCE_STATES = graphql(`
  query SourceStates {
    repositories { name source { relation pending lagSeconds problem failureCount loading { done total } } }
  }
`);
const SOURCE_DETAILS = graphql(`
  query SourceDetails($name: String!) {
    repository(name: $name) {
      source {
        relation key columns languageColumn watch { table column matches } removalSql
        warnings failures(first: 20) { key message }
      }
    }
  }
`);

export type SourceState = NonNullable<SourceStatesQuery['repositories'][number]['source']>;

/** By repository, and kept up to date. They are asked for apart, as a source that is down is slow to say so. */
export function useSourceStates(): Map<string, SourceState> {
  const data = usePolled(SOURCE_STATES, {}, ({ repositories }) => repositories.some(({ source }) => source?.pending));
  return new Map(data?.repositories.flatMap(({ name, source }) => (source ? [[name, source] as const] : [])));
}

export function SourceStatus({ source }: { source: SourceState }): VNode {
  const { problem, loading, pending, failureCount } = source;
  if (problem) return <span class="status troubled">{t('sourceTroubled')}</span>;
  if (loading) {
    return (
      <label class="reindexing">
        {t('sourceLoading', { done: formatNumber(loading.done), total: formatNumber(loading.total) })}
        <progress value={loading.done} max={loading.total} />
      </label>
    );
  }
  if (failureCount > 0) return <span class="status troubled">{`${t('setAside')}: ${formatNumber(failureCount)}`}</span>;
  return <span class="status">{pending > 0 ? `${t('waiting')}: ${formatNumber(pending)}` : t('upToDate')}</span>;
}

export function SourcePanel({ name, source }: { name: string; source: SourceState }): VNode {
  const details = usePolled(SOURCE_DETAILS, { name }, () => false)?.repository?.source;
  const figures = [
    [t('waiting'), formatNumber(source.pending)],
    [t('lag'), formatNumber(source.lagSeconds, { style: 'unit', unit: 'second', maximumFractionDigits: 1 })],
    [t('setAside'), formatNumber(source.failureCount)],
  ];
  return (
    <section class="card source" aria-label={t('followedTable')}>
      <h2>
        {t('followedTable')} <bdi class="badge code">{source.relation}</bdi>
      </h2>
      <p class="muted">{t('fromTable')}</p>
      <dl>
        {figures.map(([term, value]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {source.problem && (
        <p class="problem" role="alert" lang="en" dir="ltr">
          {source.problem}
        </p>
      )}
      <ul lang="en" dir="ltr">
        {details?.warnings.map((warning) => (
          <li key={warning}>{warning}</li>
        ))}
        {details?.failures.map(({ key, message }) => (
          <li key={key}>
            <bdi class="badge code">{key.slice(0, 60)}</bdi> {message}
          </li>
        ))}
      </ul>
      {details && <SourceActions repository={name} source={details} removalSql={details.removalSql} />}
    </section>
  );
}
