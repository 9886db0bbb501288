import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { soon, stateOf } from '../faults/workload.js';
import { createDatabase } from '../support/database.js';
import { GatewayProcess } from '../support/process.js';

test('a new release of a stemmer re-indexes what it analyzed, and nothing else, and says so meanwhile', async () => {
  const database = await createDatabase();
  const GLOSSA_PLUGINS = fileURLToPath(new URL('stemmer.js', import.meta.url));
  const gateway = new GatewayProcess({ DATABASE_URL: database.url, GLOSSA_PLUGINS, STEMMER_RELEASE: '4' });
  onTestFinished(() => gateway.dispose().then(database.drop));
  await gateway.start();
  const cut = await gateway.analyzer({ chain: { tokenizer: { type: 'standard' }, filters: [{ type: 'cut' }] } });
  const documents = [{ id: 'a', fields: { body: 'sea harbours' } }];
  const changed = await gateway.repository({ fields: [{ name: 'body', analyzer: cut }] }, documents);
  const unchanged = await gateway.repository({ fields: [{ name: 'body', analyzer: 'en' }] }, documents);
  const find = (query) => gateway.ids(changed, query, 'typos: false');
  expect([await find('harbouring'), await find('harbinger')]).toEqual([['a'], ['a']]);
  await gateway.stop();

  gateway.env.STEMMER_RELEASE = '6';
  await database.sql.begin(async (sql) => {
    // As if another gateway were at work on them.
    await sql`select from glossa.segments for update`;
    await gateway.start();
    expect((await stateOf(gateway, changed)).reindexing).toEqual({ done: 0, total: 1 });
    expect((await stateOf(gateway, unchanged)).reindexing).toBeNull();
    expect([await find('sea'), await find('harbours')]).toEqual([['a'], ['a']]);
  });
  await soon(async () => (await stateOf(gateway, changed)).reindexing).toBeNull();
  expect([await find('harbouring'), await find('harbinger')]).toEqual([['a'], []]);
});
