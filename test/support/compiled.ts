import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const [SOURCES, COMPILED] = ['src', 'dist'].map((folder) => fileURLToPath(new URL(`../../${folder}`, import.meta.url)));

/** The rest of the console is built only as one bundle, for browsers. */
const isCompiled = (path) => !path.startsWith(`console${sep}`) || path === join('console', 'pages.ts');

/**
 * A Vite plug-in that answers a test's import from src/ with the module in dist/, for Node to load by itself. Vitest
 * would transform each module, and put a getter in front of every use of an imported name.
 */
export const compiledSources = () => ({
  name: 'compiled-sources',
  enforce: 'pre',
  // The global setup runs before the build, and in an environment of its own.
  applyToEnvironment: ({ name }) => name === 'ssr',
  resolveId(specifier, importer) {
    if (!importer || !specifier.startsWith('.') || !specifier.endsWith('.js')) return null;
    const path = relative(SOURCES, join(importer, '..', specifier));
    return !path.startsWith('..') && isCompiled(path.replace(/js$/, 'ts')) ? join(COMPILED, path) : null;
  },
  config: () => ({ test: { server: { deps: { external: [new RegExp(`^${escaped(COMPILED)}/`)] } } } }),
});

const escaped = (folder) => folder.replaceAll(sep, '/').replace(/[^\w/]/g, '\\$&');
