/**
 * A value that is at hand when cached. A warm search makes hundreds of look-ups, and awaiting each would show. The busiest
 * functions go on with `bind` and not with a closure, whose variables would be allocated on every call.
 */
export type Eventually<T> = T | Promise<T>;

export function after<T, U>(value: Eventually<T>, next: (value: T) => Eventually<U>): Eventually<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

interface Pacer {
  readonly due: boolean;
  pause(): Promise<void>;
}

/** Like `Promise.all(items.map(load))`. With a pacer, it pauses between two items whenever the time slice is used up. */
export function each<T, U>(
  items: readonly T[],
  load: (item: T, index: number) => Eventually<U>,
  pacer?: Pacer,
  from = 0,
): Eventually<U[]> {
  const values: Eventually<U>[] = new Array(items.length - from);
  let waiting = false;
  for (let index = from; index < items.length; index++) {
    if (index > from && pacer?.due) return afterPause(values.slice(0, index - from), items, load, pacer, index);
    try {
      values[index - from] = load(items[index], index);
    } catch (error) {
      if (!waiting) throw error;
      // Loads under way must keep a listener, or their own failure would end the process.
      values[index - from] = Promise.reject(error);
      break;
    }
    waiting ||= values[index - from] instanceof Promise;
  }
  return waiting ? Promise.all(values) : (values as U[]);
}

async function afterPause<T, U>(
  early: Eventually<U>[],
  items: readonly T[],
  load: (item: T, index: number) => Eventually<U>,
  pacer: Pacer,
  from: number,
): Promise<U[]> {
  const rest = pacer.pause().then(() => each(items, load, pacer, from));
  const [first, others] = await Promise.all([Promise.all(early), rest]);
  return [...first, ...others];
}

export function both<A, B>(first: () => Eventually<A>, second: () => Eventually<B>): Eventually<[A, B]> {
  const a = first();
  if (a instanceof Promise) return Promise.all([a, attempt(second)]);
  const b = second();
  return b instanceof Promise ? Promise.all([a, b]) : [a, b];
}

/** Rejects where `load` throws, so that a load under way beside it keeps a listener. */
const attempt = async <T>(load: () => Eventually<T>): Promise<T> => load();
