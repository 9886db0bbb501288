import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { request } from '../api.js';
import { formatNumber } from '../format.js';
import { graphql } from '../generated/gql.js';
import type { IndexStatesQuery } from '../generated/graphql.js';
import { useLoaded } from '../loading.js';
import { t } from '../messages/translate.js';

const INDEX_STATES = graphql(`query IndexStates { repositories { name documentCount reindexing { done total } } }`);

const POLL_WHILE_BUSY = 700;
const POLL_WHILE_IDLE = 5000;

export type IndexState = IndexStatesQuery['repositories'][number];

/** By repository, and kept up to date. */
export function useIndexStates(): Map<string, IndexState> {
  const [round, setRound] = useState(0);
  const { data, loading } = useLoaded(String(round), (signal) => request(INDEX_STATES, {}, { signal }));
  const states = data?.repositories ?? [];
  const busy = states.some(({ reindexing }) => reindexing);
  useEffect(() => {
    if (loading) return;
    const timer = setTimeout(setRound, busy ? POLL_WHILE_BUSY : POLL_WHILE_IDLE, round + 1);
    return () => clearTimeout(timer);
  }, [loading, round, busy]);
  return new Map(states.map((state) => [state.name, state]));
}

export function IndexStatus({ state }: { state: IndexState | undefined }): VNode | null {
  if (!state) return null;
  if (!state.reindexing) return <span class="status">{t('upToDate')}</span>;
  const { done, total } = state.reindexing;
  return (
    <label class="reindexing">
      {t('reindexing', { done: formatNumber(done), total: formatNumber(total) })}
      <progress value={done} max={total} />
    </label>
  );
}
