import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { HttpClient } from '../http-client.js';
import { ServerProcess } from './server-process.js';

const JARS = '/usr/share/java';
const DETECTOR_JARS = ['language-detector.jar', 'guava.jar', 'slf4j-api.jar', 'slf4j-nop.jar'];
const LUCENE_SOURCES = fileURLToPath(new URL('lucene', import.meta.url));

/** A library behind a small server of ours, which takes POST /<collection>/<action> and answers JSON. */
class HttpPeer {
  process = new ServerProcess();
  #client;

  constructor({ folder }) {
    this.folder = folder;
  }

  async start() {
    await this.process.start({ ...this.commandLine(), folder: this.folder });
    this.#client = new HttpClient(this.process.port);
  }

  async stop() {
    this.#client?.close();
    await this.process.stop();
  }

  size(name) {
    return this.#client.post(`/${name}/size`);
  }

  create(name) {
    return this.#client.post(`/${name}/create`);
  }

  write(name, jsonl) {
    return this.#client.post(`/${name}/write`, jsonl);
  }

  async settle(name) {
    await this.process.idle();
    await this.#client.post(`/${name}/commit`);
  }

  search(name, query) {
    return this.#client.post(`/${name}/search`, JSON.stringify(query));
  }

  count(name, query) {
    return this.#client.post(`/${name}/count`, JSON.stringify(query));
  }

  storage(name) {
    return this.#client.post(`/${name}/storage`);
  }
}

export class Lucene extends HttpPeer {
  label = 'Lucene';
  lacks = [];
  durable = true;
  warmUp = 3;
  #classPath;

  commandLine() {
    this.#classPath ??= this.#compile();
    // The parallel collector has the cheapest barriers, and the JDK's server needs telling to set TCP_NODELAY.
    const flags = ['-Xmx1g', '-XX:+UseParallelGC', '-Dsun.net.httpserver.nodelay=true'];
    return { command: 'java', args: [...flags, '-cp', this.#classPath, 'LuceneServer', this.folder] };
  }

  #compile() {
    const wanted = /^lucene-(core|analyzers-common|facet)-8\.[\d.]+jar$/;
    const jars = existsSync(JARS) ? readdirSync(JARS).filter((name) => wanted.test(name)) : [];
    if (jars.length === 0) throw new Error('Lucene 8 is missing: apt install liblucene8-java default-jdk-headless');
    if (!existsSync(join(JARS, DETECTOR_JARS[0]))) {
      throw new Error("Lucene's language detector is missing: apt install liblanguage-detector-java");
    }
    const classes = join(this.folder, 'classes');
    const classPath = [classes, ...[...jars, ...DETECTOR_JARS].map((name) => join(JARS, name))].join(delimiter);
    execFileSync('javac', ['-cp', classPath, '-d', classes, ...readdirSync(LUCENE_SOURCES)], { cwd: LUCENE_SOURCES });
    return classPath;
  }
}

export class MiniSearch extends HttpPeer {
  label = 'MiniSearch';
  lacks = ['phrase'];
  durable = false;
  warmUp = 0.25;

  commandLine() {
    const server = fileURLToPath(new URL('minisearch-server.js', import.meta.url));
    return { command: process.execPath, args: ['--max-old-space-size=16384', server] };
  }
}
