// `npm run fixture`: freezes this release's database and schema beside the earlier ones, named by the version in
// package.json. `npm version` runs it.
import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { EmbeddedPostgres } from '../../src/db/embedded/server.js';
import { startServer } from '../../src/server/serve.js';
import { readSettings } from '../../src/server/settings.js';
import { ADMIN_TOKEN, Client } from '../support/client.js';
import { fill } from './contents.js';
import { dump, dumpQueues } from './dump.js';
import { APPLICATION, fillShop, LATER_CHANGES } from './shop-contents.js';

async function makeFixture(databaseUrl) {
  const { url, gateway, stop } = await startServer(
    readSettings({
      PORT: '0',
      DATABASE_URL: databaseUrl,
      GLOSSA_SOURCE_URL: databaseUrl,
      GLOSSA_ADMIN_TOKEN: ADMIN_TOKEN,
      GLOSSA_LOG_LEVEL: 'error',
    }),
  );
  try {
    const { services, database } = gateway;
    // A merge would leave one segment and no deletions.
    await services.engine.maintenance.stop();
    for (const statement of APPLICATION) await database.sql.unsafe(statement);
    const client = Object.assign(new Client(), { url, services });
    const checks = [...(await fill(client)), ...(await fillShop(client))];
    await services.sources.stop();
    const stored = [...(await dump(database.sql)), ...APPLICATION, ...(await dumpQueues(database.sql))];
    return { statements: [...stored, ...LATER_CHANGES], checks };
  } finally {
    await stop();
  }
}

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const target = new URL(`fixtures/${version}.json.gz`, import.meta.url);
if (existsSync(target)) {
  console.error(`Release ${version} is frozen already. "npm version minor" raises the version and freezes the next.`);
  process.exit(1);
}
const dataDir = mkdtempSync(join(tmpdir(), 'glossa-fixture-'));
const postgres = await EmbeddedPostgres.start({ dataDir });
try {
  writeFileSync(target, gzipSync(JSON.stringify(await makeFixture(postgres.url), null, 1), { level: 9 }));
  copyFileSync(
    new URL('../../schema.graphql', import.meta.url),
    new URL(`schemas/${version}.graphql`, import.meta.url),
  );
  console.log(`Wrote fixtures/${version}.json.gz and schemas/${version}.graphql in test/compatibility.`);
} finally {
  await postgres.stop();
  rmSync(dataDir, { recursive: true, force: true });
}
