import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { loadSample } from '../../src/server/sample/load.js';
import { useFolders } from '../import/support.js';
import { useGateway } from '../support/gateway.js';
import { execute } from './support.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const gateway = useGateway({ GLOSSA_LIMIT_SEARCH_MILLISECONDS: '60000' }, { prepare: loadSample });
const folderOf = useFolders();
// Under NODE_ENV=test, the generator prints no errors.
const tool = (name, args, options) =>
  execute(join(root, 'node_modules/.bin', name), args, {
    ...options,
    env: { PATH: process.env.PATH, GLOSSA_URL: gateway.url },
  });

it('generates, checks and runs the example client', async () => {
  const options = { cwd: join(root, 'examples/codegen-client') };
  expect(await tool('graphql-codegen', [], options)).toMatchObject({ code: 0 });
  expect(await tool('tsc', [], options)).toMatchObject({ code: 0, stdout: '' });
  const [first] = await gateway.ids('sample', 'tomates');
  expect((await tool('tsx', ['search.ts', 'tomates'], options)).stdout).toMatch(
    new RegExp(`^\\d+ found\n${first}: \\S`),
  );
});

it('fails the type check when a change of the schema breaks an operation', async () => {
  const schema = readFileSync(join(root, 'schema.graphql'), 'utf8').replace('upsertDocuments(', 'writeDocuments(');
  const folder = folderOf({ 'schema.graphql': schema });
  const config = join(folder, 'codegen.mjs');
  writeFileSync(
    config,
    readFileSync(join(root, 'codegen.js'), 'utf8').replace(
      "'schema.graphql'",
      JSON.stringify(join(folder, 'schema.graphql')),
    ),
  );
  const { code, stdout, stderr } = await tool('graphql-codegen', ['--config', config, '--check'], { cwd: root });
  expect(code).not.toBe(0);
  expect(stdout + stderr).toContain('Cannot query field "upsertDocuments"');
});
