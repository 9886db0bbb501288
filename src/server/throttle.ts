import type { IncomingMessage } from 'node:http';
import { isIPv6 } from 'node:net';
import { LRUCache } from 'lru-cache';
import proxyaddr from 'proxy-addr';
import { limitExceeded } from '../limits.js';
import type { Incoming } from './http.js';
import type { Settings } from './settings.js';

const REMEMBERED_CLIENTS = 100_000;
const LOOPBACK = /^(?:(?:::ffff:)?127\.|::1$)/;

/** One subscriber usually holds a whole /64. */
function network(address: string): string {
  if (!isIPv6(address) || address.includes('.')) return address;
  const [head, tail] = address.split('::').map((half) => (half ? half.split(':') : []));
  const groups = tail ? [...head, ...Array(8 - head.length - tail.length).fill('0'), ...tail] : head;
  return groups.slice(0, 4).join(':');
}

/** A token bucket for each client, which holds one second's worth of requests. */
export class Throttle {
  readonly #buckets = new LRUCache<string, { left: number; at: number }>({
    maxSize: REMEMBERED_CLIENTS,
    sizeCalculation: () => 1,
  });
  readonly #isTrusted: ((address: string, hop: number) => boolean) | undefined;

  constructor(private readonly settings: Pick<Settings, 'limits' | 'trustedProxies' | 'throttlesLoopback'>) {
    this.#isTrusted = settings.trustedProxies.length > 0 ? proxyaddr.compile(settings.trustedProxies) : undefined;
  }

  /** The client's address, as far back as trusted proxies vouch for it. */
  address(request: Incoming): string | undefined {
    const forwarded = this.#isTrusted && request.header('x-forwarded-for');
    if (!forwarded || !this.#isTrusted || request.address === undefined) return request.address;
    const message = { headers: { 'x-forwarded-for': forwarded }, socket: { remoteAddress: request.address } };
    return proxyaddr(message as unknown as IncomingMessage, this.#isTrusted);
  }

  /** What to count the address's requests under. Undefined where they are not counted. */
  client(address: string | undefined): string | undefined {
    if (address === undefined || LOOPBACK.test(address)) return this.settings.throttlesLoopback ? 'local' : undefined;
    return network(address);
  }

  /** Throws if the key has no request left; otherwise takes `cost` of them. */
  take(key: string, cost: 0 | 1 = 1): void {
    const rate = this.settings.limits.requestsPerSecond;
    const at = performance.now();
    const bucket = this.#buckets.get(key);
    const left = bucket ? Math.min(rate, bucket.left + ((at - bucket.at) * rate) / 1000) : rate;
    if (left < 1) throw limitExceeded(this.settings.limits, 'requestsPerSecond');
    if (cost > 0) this.#buckets.set(key, { left: left - cost, at });
  }
}
