// Compiles src/ to dist/. Only changed files are replaced, each in one step, so that a gateway
// can start from this checkout while another runs from it.
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));

function holds(path, contents) {
  try {
    return readFileSync(path).equals(contents);
  } catch {
    return false;
  }
}

function publish({ outputFiles }) {
  for (const { path, contents } of outputFiles) {
    if (holds(path, contents)) continue;
    const draft = `${path}.${process.pid}`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, contents, { mode: path.endsWith('main.js') ? 0o755 : 0o644 });
    renameSync(draft, path);
  }
}

const sources = readdirSync(join(root, 'src'), { recursive: true })
  .filter((path) => path.endsWith('.ts') && !path.endsWith('.d.ts') && !path.startsWith('console'))
  .map((path) => join(root, 'src', path));

publish(
  await build({
    entryPoints: sources,
    outbase: join(root, 'src'),
    outdir: join(root, 'dist'),
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    charset: 'utf8',
    write: false,
  }),
);
