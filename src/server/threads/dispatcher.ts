import type { GraphQLParams } from 'graphql-yoga';
import { type Reading, reading } from '../../engine/metrics.js';
import type { Exchange } from '../exchange.js';
import type { Reply } from '../http.js';
import { settleBudget } from '../yoga/budget.js';
import type { Endpoint } from '../yoga/endpoint.js';
import { Demand } from './demand.js';
import { type JobParts, jobOf, looksLikeSearch } from './jobs.js';
import type { Job } from './messages.js';
import { type PoolParts, ThreadPool } from './pool.js';
import type { SearchThread } from './search-thread.js';

/** Each further thread makes the main one's searches count this much more, as its requests wait behind them too. */
const HANDICAP = 0.5;

export interface DispatcherParts extends PoolParts, JobParts {
  endpoint: Endpoint;
}

function hasSearched({ kind, context }: Exchange): boolean {
  return kind === 'query' && looksLikeSearch((context as { params?: GraphQLParams } | undefined)?.params?.query ?? '');
}

/**
 * Gives each search to the thread that has the least to do. The main thread keeps the sockets, tokens, the request rate,
 * logs and metrics, so all of them count the whole. It answers whatever another thread will not or cannot.
 */
export class Dispatcher {
  readonly pool: ThreadPool;
  readonly #demand = new Demand();
  /** The requests that the main thread is answering. */
  #load = 0;
  #handedOver = 0;
  /** Set while other threads run, which must stop even if no request comes. */
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly parts: DispatcherParts) {
    this.pool = new ThreadPool(parts);
  }

  async reply(exchange: Exchange): Promise<Reply> {
    const started = performance.now();
    const job = this.pool.threads.length > 0 ? await jobOf(exchange, this.parts) : undefined;
    const thread = job && this.#choose(job);
    const handed = thread && (await this.#handOver(job, thread, exchange));
    const reply = handed ?? (await this.#replyHere(exchange));
    if (handed || hasSearched(exchange)) this.#demand.noteSearch(performance.now() - started);
    this.#review();
    return reply;
  }

  readings(): Reading[] {
    const { pool } = this;
    return [
      reading('search_threads', 1 + pool.running.length, 'Threads that search, the main one included.'),
      reading(
        'search_thread_requests_total',
        this.#handedOver,
        'Requests that another thread than the main one answered.',
      ),
      reading('search_thread_deaths_total', pool.deaths, 'Search threads that died, or failed to start.'),
    ];
  }

  stop(): Promise<void> {
    clearTimeout(this.#timer);
    return this.pool.stop();
  }

  /** Undefined for the main thread. */
  #choose(job: Job): SearchThread | undefined {
    const { running } = this.pool;
    let chosen: SearchThread | undefined;
    let least = this.#load * (1 + HANDICAP * running.length);
    for (const thread of running) {
      if (thread.isRehearsing) {
        if (thread.load === 0) void thread.answer(job);
      } else if (thread.load < least) {
        chosen = thread;
        least = thread.load;
      }
    }
    return chosen;
  }

  async #handOver(job: Job, thread: SearchThread, exchange: Exchange): Promise<Reply | undefined> {
    const answer = await thread.answer(job, exchange.request);
    if (!answer) return undefined;
    const { reply, ...learned } = answer;
    Object.assign(exchange, learned);
    settleBudget(exchange, reply);
    this.#handedOver++;
    return reply;
  }

  async #replyHere(exchange: Exchange): Promise<Reply> {
    this.#load++;
    try {
      return await this.parts.endpoint.reply(exchange);
    } finally {
      this.#load--;
    }
  }

  #review(): void {
    const { spellMilliseconds } = this.parts.pace;
    if (this.#demand.milliseconds >= spellMilliseconds) this.pool.review(this.#demand.take());
    if (this.#timer || this.pool.threads.length === 0) return;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.#review();
    }, spellMilliseconds).unref();
  }
}
