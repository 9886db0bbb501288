import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ADMIN_TOKEN, Client } from './client.js';

export const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
export const EVEN_PRIORITY = ['--require', fileURLToPath(new URL('even-priority.cjs', import.meta.url))];

/** `glossa serve` as a child process. It has an embedded Postgres unless `env` has DATABASE_URL. */
export class GatewayProcess extends Client {
  folder = mkdtempSync(join(tmpdir(), 'glossa-process-'));
  dataDir = join(this.folder, '.glossa');
  /** Both streams, since the last start. */
  output = '';
  child;
  #exited;

  constructor(env = {}, args = [], [node, main] = [process.execPath, MAIN]) {
    super();
    this.node = node;
    this.main = main;
    this.env = {
      PATH: process.env.PATH,
      PORT: '0',
      GLOSSA_ADMIN_TOKEN: ADMIN_TOKEN,
      GLOSSA_SEARCH_THREADS: '1',
      ...env,
    };
    this.args = args;
  }

  /** Resolves once it listens, and rejects with its output if it ends first. After `stop`, it starts on the same data. */
  start() {
    this.output = '';
    const args = [...EVEN_PRIORITY, this.main, 'serve', ...this.args];
    this.child = spawn(this.node, args, { cwd: this.folder, env: this.env });
    this.#exited = once(this.child, 'close');
    return new Promise((resolve, reject) => {
      const hear = (text) => {
        this.output += text;
        const url = /listening on (\S+)\n/.exec(text)?.[1];
        if (url) resolve(Object.assign(this, { url }));
      };
      for (const stream of [this.child.stdout, this.child.stderr]) stream.setEncoding('utf8').on('data', hear);
      this.#exited.then(([code]) => reject(new Error(`The gateway ended with ${code}: ${this.output}`)));
    });
  }

  /** Gives the exit code. SIGKILL leaves an embedded Postgres running, until the next start. */
  async stop(signal = 'SIGTERM') {
    this.child?.kill(signal);
    return (await this.#exited)?.[0];
  }

  async dispose() {
    await this.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }
}

export const startProcess = (env = {}, args = []) => new GatewayProcess(env, args).start();
