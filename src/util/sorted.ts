/** The first index in [from, to) at which `reached` holds, or `to`. Once it holds, it must hold for all later ones. */
export function firstWhere(from: number, to: number, reached: (index: number) => boolean): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (reached(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The first index from `from` on whose value is at least `target`. Gallops, so a near target costs little. */
export function seek(values: Int32Array, from: number, target: number): number {
  const { length } = values;
  let low = from;
  let high = from;
  for (let step = 1; high < length && values[high] < target; step *= 2) {
    low = high + 1;
    high += step;
  }
  if (high > length) high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** -1 where the value is absent. */
export function indexOf(values: Int32Array, value: number): number {
  const index = seek(values, 0, value);
  return index < values.length && values[index] === value ? index : -1;
}

/** Sorting by insertion is quickest for a few items, and quadratic for many. */
const MOST_INSERTED = 32;

/** Like `items.sort`, which takes a kilobyte of memory however few they are. */
export function sortFew<T>(items: T[], compare: (a: T, b: T) => number): T[] {
  if (items.length > MOST_INSERTED) return items.sort(compare);
  for (let index = 1; index < items.length; index++) {
    const item = items[index];
    let place = index;
    for (; place > 0 && compare(items[place - 1], item) > 0; place--) items[place] = items[place - 1];
    items[place] = item;
  }
  return items;
}

export function compareCodeUnits(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
