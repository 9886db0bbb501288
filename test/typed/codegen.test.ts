import { readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { execute } from '../cli/support.js';
import { useFolders } from '../import/support.js';
import { ADMIN_TOKEN } from '../support/client.js';
import { useGateway } from '../support/gateway.js';
import { keyword, SHOP } from './support.js';

const gateway = useGateway();
const folderOf = useFolders();

const program = (selection) => `
import { graphql } from './generated/gql.js';
import type { TypedDocumentString } from './generated/graphql.js';
declare function request<R, V>(operation: TypedDocumentString<R, V>, variables: NoInfer<V>): R;
const Products = graphql(\`query Products($where: Where, $orderBy: [OrderBy!]) {
  search(where: $where, orderBy: $orderBy) { nodes { document { ${selection} } } facets { price { max } } }
}\`);
const { search } = request(Products, { where: { price: { lte: 100 } }, orderBy: [{ price: 'ASC' }] });
const { document } = search.nodes[0];
export const right: [number?, string[]?, string?, number?] = [
  document.price ?? 0, document.tags ?? [], document.variants?.[0].color ?? '', search.facets.price.max ?? 0,
];
`;
const MISTAKES = [
  'document.prize;',
  'document.price?.toUpperCase();',
  'request(Products, { where: { prize: { lte: 100 } } });',
  "request(Products, { where: { price: { lte: 'cheap' } } });",
  "request(Products, { orderBy: [{ price: 'UP' }] });",
];

/** By default, the generator would spell these alike, or as a number. */
const AWKWARD_NAMES = ['2024', 'Name', 'unit price', 'unit_price', 'unitPrice', 'x.y_z', 'x_y.z', 'X.y'];

async function documentedConfig() {
  const [, source] = readFileSync('docs/generate-types.md', 'utf8').match(/```js\n(.*?)```/s);
  const { generates } = (await import(join(folderOf({ 'codegen.mjs': source }), 'codegen.mjs'))).default;
  return generates['src/generated/'].config;
}

test("types are generated from a repository's schema, and a wrong field or type fails to compile", async () => {
  await gateway.repository({ ...SHOP, fields: [...SHOP.fields, ...AWKWARD_NAMES.map((name) => keyword(name))] });
  const env = { PATH: process.env.PATH, GLOSSA_URL: gateway.url, GLOSSA_ADMIN_TOKEN: ADMIN_TOKEN };
  const printed = await execute(process.execPath, [resolve('dist/cli/main.js'), 'schema', 'shop'], { env });
  const right = program('price tags variants { color }');
  const config = { ...(await documentedConfig()), documentMode: 'string', strictScalars: true };
  const codegen = (documents) =>
    JSON.stringify({
      schema: 'shop.graphql',
      documents,
      emitLegacyCommonJSImports: false,
      generates: { 'generated/': { preset: 'client', config } },
    });
  const cwd = folderOf({
    'package.json': '{"type": "module"}',
    'shop.graphql': printed.stdout,
    'shop.ts': right + MISTAKES.join('\n'),
    'misspelled.ts': program('prize'),
    'shop.json': codegen('shop.ts'),
    'misspelled.json': codegen('misspelled.ts'),
    'tsconfig.json':
      '{"compilerOptions": {"module": "nodenext", "strict": true, "noEmit": true, "skipLibCheck": true}, "files": ["shop.ts"]}',
  });
  symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'));
  const tool = (name, ...args) => execute(resolve('node_modules/.bin', name), args, { cwd, env });

  const [generated, refused] = await Promise.all(
    ['shop.json', 'misspelled.json'].map((file) => tool('graphql-codegen', '--config', file)),
  );
  expect([generated.code, refused.code]).toEqual([0, 1]);
  expect(refused.stdout + refused.stderr).toContain('Cannot query field "prize"');
  const wrongLines = [...(await tool('tsc')).stdout.matchAll(/^(\S+)\((\d+),\d+\): error/gm)].map(
    ([, file, line]) => `${file}:${line}`,
  );
  expect(wrongLines).toEqual(MISTAKES.map((_, index) => `shop.ts:${right.split('\n').length + index}`));
});
