// The files in examples/deploy name settings, limits and paths. These tests keep them equal to the product's.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { UPLOAD_PATH } from '../../src/import/upload/protocol.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { DRAIN_MILLISECONDS, KEEP_ALIVE_MILLISECONDS } from '../../src/server/listen.js';
import { readSettings, SETTING_NAMES } from '../../src/server/settings.js';

const read = (path) => readFileSync(path, 'utf8');
const example = (name) => read(`examples/deploy/${name}`);
const all = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);
const { port } = readSettings({});

test.each([
  ...readdirSync('examples/deploy')
    .filter((name) => name !== '.env')
    .map((name) => `examples/deploy/${name}`),
  ...['deploy', 'go-live', 'upgrade', 'operations', 'back-up', 'database'].map((name) => `docs/${name}.md`),
])('%s names only settings that exist', (path) => {
  // GLOSSA_URL is read by the commands, and not by the server.
  const known = [...SETTING_NAMES, 'GLOSSA_URL'];
  expect(all(read(path), /\b(GLOSSA_(?!TEST_)[A-Z_]+)/g).filter((name) => !known.includes(name))).toEqual([]);
});

test('the image copies files that exist and that Docker is sent', () => {
  const copied = all(example('Dockerfile'), /^COPY (?!--)(.*) \S+$/gm).flatMap((sources) => sources.split(' '));
  expect(copied.filter((path) => !existsSync(path))).toEqual([]);
  expect(new Set(copied)).toEqual(new Set(all(example('Dockerfile.dockerignore'), /^!(.*)/gm)));
});

test('the image and the unit start the command that the package has', () => {
  const { name, bin } = JSON.parse(read('package.json'));
  expect(example('Dockerfile')).toContain(`ln -s /app/${bin.glossa} `);
  expect(example('glossa.service')).toContain(`/node_modules/${name}/${bin.glossa} serve\n`);
});

test("compose's settings are valid, and both supervisors wait for the requests under way", () => {
  const { environment, ports, stop_grace_period: grace } = parse(example('compose.yaml')).services.glossa;
  expect(readSettings({ ...environment, GLOSSA_ADMIN_TOKEN: '' }).trustedProxies).toEqual(['uniquelocal']);
  expect(ports).toEqual([`127.0.0.1:${port}:${all(example('Dockerfile'), /^ENV .*PORT=(\d+)/gm)}`]);
  for (const seconds of [grace, all(example('glossa.service'), /^TimeoutStopSec=(\d+)/gm)[0]])
    expect(Number.parseInt(seconds, 10) * 1000).toBeGreaterThan(DRAIN_MILLISECONDS);
});

test('nginx lets through all that the gateway takes, and closes an idle connection first', () => {
  const nginx = example('nginx.conf');
  expect(nginx).toContain(`server 127.0.0.1:${port};`);
  expect(nginx).toContain(`location = /${UPLOAD_PATH} {`);
  expect(all(nginx, /client_max_body_size (\d+)m/g).map((megabytes) => megabytes * 2 ** 20)).toEqual([
    DEFAULT_LIMITS.bodyBytes,
    DEFAULT_LIMITS.uploadBytes,
  ]);
  expect(all(nginx, /proxy_read_timeout (\d+)s/g).at(-1) * 1000).toBe(DEFAULT_LIMITS.uploadMilliseconds);
  expect(all(nginx, /keepalive_timeout (\d+)s/g)[0] * 1000).toBeLessThan(KEEP_ALIVE_MILLISECONDS);
});
