/** A value that is at hand when cached. A warm search makes hundreds of look-ups, and awaiting each would show. */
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
    if (index > from && pacer?.due) {
      const rest = pacer.pause().then(() => each(items, load, pacer, index));
      return Promise.all([Promise.all(values.slice(0, index - from)), rest]).then(([early, late]) => [
        ...early,
        ...late,
      ]);
    }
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

/** `each` for many items, which must not hold the thread. */
export function eachPaced<T, U>(pacer: Pacer, items: readonly T[], load: (item: T) => Eventually<U>): Eventually<U[]> {
  return each(items, load, pacer);
}

export function both<A, B>(first: () => Eventually<A>, second: () => Eventually<B>): Eventually<[A, B]> {
  const a = first();
  if (a instanceof Promise) return Promise.all([a, (async () => second())()]);
  const b = second();
  return b instanceof Promise ? b.then((loaded) => [a, loaded]) : [a, b];
}
