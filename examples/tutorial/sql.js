// Runs the SQL on standard input in the database that GLOSSA_SOURCE_URL names, so that docs/tutorial.md needs no psql.
import { existsSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { openPool } from '../../dist/db/connect.js';

async function run(url, statements) {
  if (!url) throw new Error('GLOSSA_SOURCE_URL is not set. Put it into .env, and run this from the same folder.');
  const sql = openPool(url, { max: 1, prepare: false });
  try {
    await sql.unsafe(statements);
  } finally {
    await sql.end({ timeout: 1 });
  }
}

if (existsSync('.env')) process.loadEnvFile();
try {
  await run(process.env.GLOSSA_SOURCE_URL, await text(process.stdin));
  console.log('Done.');
} catch (error) {
  console.error(`Failed: ${error.message}`);
  process.exitCode = 1;
}
