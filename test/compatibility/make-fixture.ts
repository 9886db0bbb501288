// `npm run fixture`: freezes this release's database and schema beside the earlier ones, named by the version in
// package.json. `npm version` runs it.
import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { startServer } from '../../src/server/serve.js';
import { readSettings } from '../../src/server/settings.js';
import { ADMIN_TOKEN, Client } from '../support/client.js';
import { fill } from './contents.js';
import { dump } from './dump.js';

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const target = new URL(`fixtures/${version}.json.gz`, import.meta.url);
if (existsSync(target)) {
  console.error(`Release ${version} is frozen already. "npm version minor" raises the version and freezes the next.`);
  process.exit(1);
}
const dataDir = mkdtempSync(join(tmpdir(), 'glossa-fixture-'));
const environment = { PORT: '0', GLOSSA_DATA_DIR: dataDir, GLOSSA_ADMIN_TOKEN: ADMIN_TOKEN, GLOSSA_LOG_LEVEL: 'error' };
const { url, gateway, stop } = await startServer(readSettings(environment));
try {
  // A merge would leave one segment and no deletions.
  await gateway.services.engine.maintenance.stop();
  const checks = await fill(Object.assign(new Client(), { url }));
  const statements = await dump(gateway.database.sql);
  writeFileSync(target, gzipSync(JSON.stringify({ statements, checks }, null, 1), { level: 9 }));
  copyFileSync(
    new URL('../../schema.graphql', import.meta.url),
    new URL(`schemas/${version}.graphql`, import.meta.url),
  );
  console.log(`Wrote fixtures/${version}.json.gz and schemas/${version}.graphql in test/compatibility.`);
} finally {
  await stop();
  rmSync(dataDir, { recursive: true, force: true });
}
