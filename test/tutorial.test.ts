// Follows docs/tutorial.md as a reader would. Every command, file and expected answer is taken from the page.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { freePort } from '../src/db/embedded/server.js';
import { eventually, hasBrowser, launchBrowser } from './console/browser.js';
import { MAIN } from './support/process.js';

/** The test run is installed already, and takes the practice database in place of the reader's own. */
const LEFT_OUT = /^npm ci$|user:password@/m;
const KEEPS_RUNNING = /postgres\.js|^npm start$/m;

const port = await freePort();
const page = readFileSync('docs/tutorial.md', 'utf8').replaceAll(':4000', `:${port}`);
const sections = page.split(/^(?=## )/m);
const section = (title) => sections.find((text) => text.split('\n')[0].includes(title));
const blocksOf = (text) =>
  [...text.matchAll(/(.*?)^```(\w+)\n(.*?)^```/gms)].map(([, prose, kind, code]) => ({ prose, kind, code }));

const clone = mkdtempSync(join(tmpdir(), 'glossa-tutorial-'));
const running = [];

beforeAll(() => {
  for (const name of ['examples', 'node_modules', 'package.json', 'tsconfig.json']) {
    symlinkSync(resolve(name), join(clone, name));
  }
  mkdirSync(join(clone, 'bin'));
  symlinkSync(MAIN, join(clone, 'bin/glossa'));
});

afterAll(async () => {
  for (const { child, ended } of running.reverse()) {
    child.kill();
    await ended;
  }
  rmSync(clone, { recursive: true, force: true });
});

function terminal(commands) {
  // npm and npx would build dist/ again before they start these same programs.
  const script = commands
    .replace(/^npm start$/m, 'exec glossa serve')
    .replace(/^npx /gm, '')
    .replace(/^node \S+postgres\.js/, 'exec $&');
  const PATH = [join(clone, 'bin'), resolve('node_modules/.bin'), process.env.PATH].join(delimiter);
  const child = spawn('sh', ['-ec', script], { cwd: clone, env: { PATH, PORT: String(port) } });
  const session = { child, output: '', ended: once(child, 'close') };
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      session.output += text;
    });
  }
  return session;
}

async function run(commands) {
  const session = terminal(commands);
  const [status] = await session.ended;
  expect(status, `${commands}\n${session.output}`).toBe(0);
  return session.output;
}

async function carryOut(commands, shown) {
  if (KEEPS_RUNNING.test(commands)) {
    const session = terminal(commands);
    running.push(session);
    await eventually(() => session.output).toContain(shown.code);
  } else if (shown?.kind === 'json') {
    // A change to the table takes a moment to arrive.
    await expect.poll(async () => JSON.parse(await run(commands))).toEqual(JSON.parse(shown.code));
  } else {
    const output = await run(commands);
    if (shown?.prose.trim() === '') expect(output).toBe(shown.code);
  }
}

async function follow(text) {
  const blocks = blocksOf(text);
  for (const [index, { prose, kind, code }] of blocks.entries()) {
    const file = /Save this as\s`(.+?)`/.exec(prose)?.[1];
    if (file) {
      mkdirSync(dirname(join(clone, file)), { recursive: true });
      writeFileSync(join(clone, file), code);
    }
    if (kind === 'sql') expect(readFileSync('examples/tutorial/products.sql', 'utf8')).toContain(code);
    if (kind !== 'sh' || LEFT_OUT.test(code)) continue;
    const next = blocks[index + 1];
    await carryOut(code, ['text', 'json'].includes(next?.kind) ? next : undefined);
  }
}

test('each step gives what the page shows', { timeout: 180_000 }, async () => {
  for (const text of sections.slice(0, sections.indexOf(section('Clean up')))) await follow(text);
});

test.skipIf(!hasBrowser)('the page that it builds lists what the table of searches says', async () => {
  const searches = [...section('and build').matchAll(/^\| (\S+) \| `(.+?)` \| (.+?) \|/gm)];
  expect(searches).not.toEqual([]);
  const browser = await launchBrowser();
  try {
    const shop = await browser.newPage();
    await shop.goto(pathToFileURL(join(clone, 'tutorial/index.html')).href);
    const names = () => shop.locator('h2').allTextContents();
    await eventually(names).toHaveLength(7);
    for (const [, language, query, listed] of searches) {
      await shop.getByLabel('Language').selectOption({ label: language });
      await shop.getByLabel('Search').fill(query);
      await eventually(names).toEqual(listed.split(', '));
    }
    await shop.getByLabel('Search').fill('');
    await eventually(names).toHaveLength(7);
    await shop.getByLabel('Category').selectOption('kitchen');
    await eventually(names).toHaveLength(3);
  } finally {
    await browser.close();
  }
});

test('a misspelled field fails to compile', async () => {
  const [build, error] = blocksOf(section('and build'));
  const [, right, wrong] = /change\s`(.+?)` to `(.+?)`/.exec(error.prose);
  const script = join(clone, 'tutorial/page.ts');
  writeFileSync(script, readFileSync(script, 'utf8').replace(right, wrong));
  const session = terminal(/^npx tsc.*/m.exec(build.code)[0]);
  await session.ended;
  expect(session.output).toContain(error.code.trim());
});

test('cleaning up leaves nothing in the database', async () => {
  await follow(section('Clean up'));
  await run(`node examples/tutorial/sql.js <<'SQL'
    do $$ begin assert not exists (select from pg_namespace where nspname ~ '^(tutorial|glossa)'); end $$
SQL`);
});
