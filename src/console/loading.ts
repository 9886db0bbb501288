import { useEffect, useState } from 'preact/hooks';
import { request, revision } from './api.js';
import type { TypedDocumentString } from './generated/graphql.js';
import { useStore } from './store.js';

export interface Loaded<T> {
  /** The last answer stays while the next is awaited, so that the page does not flicker. */
  data?: T;
  error?: Error;
  loading: boolean;
}

/** Loads again when the key changes or everything is refreshed. An answer that was overtaken is dropped. */
export function useLoaded<T>(key: string, load: (signal: AbortSignal) => Promise<T>): Loaded<T> {
  const wanted = `${useStore(revision)} ${key}`;
  const [state, setState] = useState<{ key?: string; data?: T; error?: Error }>({});
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    load(signal).then(
      (data) => signal.aborted || setState({ key: wanted, data }),
      (error: Error) => signal.aborted || setState(({ data }) => ({ key: wanted, data, error })),
    );
    return () => controller.abort();
  }, [wanted]);
  return { data: state.data, error: state.error, loading: state.key !== wanted };
}

export function useQuery<Result, Variables>(
  operation: TypedDocumentString<Result, Variables>,
  variables: NoInfer<Variables>,
): Loaded<Result> {
  return useLoaded(JSON.stringify(variables), (signal) => request(operation, variables, { signal }));
}

/** The value once it has stood still for a moment. */
export function useSettled<T>(value: T, milliseconds: number): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(setSettled, milliseconds, value);
    return () => clearTimeout(timer);
  }, [JSON.stringify(value)]);
  return settled;
}
