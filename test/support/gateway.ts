import { afterAll, beforeAll } from 'vitest';
import { startServer } from '../../src/server/serve.js';
import { readSettings } from '../../src/server/settings.js';
import { ADMIN_TOKEN, Client } from './client.js';
import { createDatabase } from './database.js';

/** A gateway in this process, on real HTTP. */
export class TestGateway extends Client {
  /** `{ name, url, sql }`, unless DATABASE_URL was given. */
  database;
  /** The gateway's insides. */
  services;
  server;

  /** It gets a database of its own unless `env` has DATABASE_URL. `options` are those of `startServer`. */
  async start(env = {}, options = {}) {
    if (!env.DATABASE_URL) this.database = await createDatabase();
    const defaults = {
      PORT: '0',
      GLOSSA_ADMIN_TOKEN: ADMIN_TOKEN,
      GLOSSA_LOG_LEVEL: 'error',
      GLOSSA_SEARCH_THREADS: '1',
    };
    this.server = await startServer(readSettings({ ...defaults, DATABASE_URL: this.database?.url, ...env }), options);
    this.url = this.server.url;
    this.services = this.server.gateway.services;
    return this;
  }

  async stop() {
    await this.server?.stop();
    await this.database?.drop();
    this.server = undefined;
    this.database = undefined;
  }
}

export const startGateway = (env = {}, options = {}) => new TestGateway().start(env, options);

/** A gateway for all the tests of a file or a `describe`. `env` may be a function, called when it starts. */
export function useGateway(env = {}, options = {}) {
  const gateway = new TestGateway();
  beforeAll(async () => void (await gateway.start(typeof env === 'function' ? await env() : env, options)));
  afterAll(() => gateway.stop());
  return gateway;
}
