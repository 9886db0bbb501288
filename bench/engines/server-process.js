import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../../dist/db/embedded/server.js';

/** A server that listens on PORT and answers /ready. Memory and idleness are read from Linux's /proc. */
export class ServerProcess {
  #child;
  #pastPeak = 0;

  async start({ command, args, env, folder }) {
    const log = join(folder, 'server.log');
    this.port = await freePort();
    const output = openSync(log, 'a');
    const child = spawn(command, args, {
      cwd: folder,
      env: { PATH: process.env.PATH, ...env, PORT: this.port },
      stdio: ['ignore', output, output],
    });
    closeSync(output);
    await once(child, 'spawn');
    this.#child = child;
    const kill = () => this.#terminate();
    process.once('exit', kill);
    child.once('exit', () => process.off('exit', kill));
    const ready = (response) => response.text().then(() => response.ok);
    while (!(await fetch(`http://127.0.0.1:${this.port}/ready`).then(ready, () => false))) {
      if (!this.#running) throw new Error(`${command} did not start:\n${readFileSync(log, 'utf8').slice(-2000)}`);
      await sleep(50);
    }
  }

  async stop() {
    if (!this.#running) return;
    this.#pastPeak = this.peakMemory();
    this.#terminate();
    await once(this.#child, 'exit');
  }

  /** Halts all its threads, merges included, until `resume`. */
  suspend() {
    this.#child.kill('SIGSTOP');
  }

  resume() {
    this.#child.kill('SIGCONT');
  }

  #terminate() {
    this.#child.kill();
    this.resume();
  }

  /** The highest resident bytes, over all starts. */
  peakMemory() {
    if (!this.#running) return this.#pastPeak;
    return Math.max(this.#pastPeak, 1024 * Number(/VmHWM:\s*(\d+)/.exec(this.#proc('status'))[1]));
  }

  /** Resolves after a spell in which the process hardly ran: its merges are over. Glossa's last ones start within 3 s. */
  async idle() {
    for (let before = -Infinity; this.#ticks() - before > 8; await sleep(3500)) before = this.#ticks();
  }

  get #running() {
    return this.#child?.exitCode === null && this.#child.signalCode === null;
  }

  #ticks() {
    const [user, system] = this.#proc('stat').split(') ')[1].split(' ').slice(11);
    return Number(user) + Number(system);
  }

  #proc(file) {
    return readFileSync(`/proc/${this.#child.pid}/${file}`, 'utf8');
  }
}
