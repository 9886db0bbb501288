// What is on screen lives in the URL's parameters. The path never changes, so the console works under any prefix.
import { Store, useStore } from './store.js';

/** Null and empty text remove a parameter. */
export type Changes = Record<string, string | string[] | null>;

const address = new Store(new URLSearchParams(location.search));
addEventListener('popstate', () => address.set(new URLSearchParams(location.search)));

export const useAddress = (): URLSearchParams => useStore(address);

/** The address with only these parameters, or with these changes to `base`. */
export function hrefOf(changes: Changes, base?: URLSearchParams): string {
  const params = new URLSearchParams(base);
  for (const [name, values] of Object.entries(changes)) {
    params.delete(name);
    for (const value of [values ?? []].flat()) if (value !== '') params.append(name, value);
  }
  return params.size > 0 ? `./?${params}` : './';
}

/** The present address with some changes. */
export const hrefWith = (changes: Changes): string => hrefOf(changes, address.value);

export function navigate(href: string): void {
  history.pushState(null, '', href);
  address.set(new URLSearchParams(location.search));
}

let pendingWrite: ReturnType<typeof setTimeout> | undefined;

/** For changes as small as a keystroke, which get no entry in the history. */
export function amend(changes: Changes): void {
  const href = hrefWith(changes);
  const params = new URL(href, location.href).searchParams;
  address.set(params);
  clearTimeout(pendingWrite);
  const write = () => address.value === params && history.replaceState(null, '', href);
  try {
    write();
  } catch {
    // Safari refuses more than a few writes a second.
    pendingWrite = setTimeout(write, 2000);
  }
}
