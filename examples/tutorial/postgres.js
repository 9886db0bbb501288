// A practice database for docs/tutorial.md. It stands in for your application's Postgres, and runs until Ctrl+C.
import { appendFileSync } from 'node:fs';
import { EmbeddedPostgres } from '../../dist/db/embedded/server.js';

const postgres = await EmbeddedPostgres.start({ dataDir: '.glossa/practice', settings: { shared_buffers: '16MB' } });
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => postgres.stop());

// The port changes with each start. The last line for a name counts, so nothing in the file has to be removed.
appendFileSync('.env', `\nGLOSSA_SOURCE_URL=${postgres.url}\n`, { mode: 0o600 });
console.log('The practice database is running, and its address is in .env. Press Ctrl+C to stop it.');
