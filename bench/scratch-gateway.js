import { randomBytes } from 'node:crypto';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ServerProcess } from './engines/server-process.js';
import { HttpClient } from './http-client.js';

const MAIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));

export const CREATE = 'mutation($input: CreateRepositoryInput!) { createRepository(input: $input) { name } }';
export const UPSERT = `mutation($name: String!, $documents: [DocumentInput!]!) {
  upsertDocuments(repository: $name, documents: $documents) { count } }`;

/** Runs `work(ask, server)` against `glossa serve` with default settings and an empty database. */
export async function withGateway(work) {
  const folder = mkdtempSync(join(tmpdir(), 'glossa-bench-'));
  // Under root, Postgres runs as another user.
  chmodSync(folder, 0o755);
  const token = randomBytes(24).toString('hex');
  const server = new ServerProcess();
  let client;
  try {
    const env = { GLOSSA_DATA_DIR: folder, GLOSSA_ADMIN_TOKEN: token };
    await server.start({ command: process.execPath, args: [MAIN, 'serve'], env, folder });
    client = new HttpClient(server.port, { authorization: `Bearer ${token}` });
    const ask = async (query, variables) => {
      const { data, errors } = await client.post('/graphql', JSON.stringify({ query, variables }));
      if (errors) throw new Error(errors[0].message);
      return data;
    };
    return await work(ask, server);
  } finally {
    client?.close();
    await server.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}
