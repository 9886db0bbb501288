// How commands find a server on this machine: by two files in its data folder.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export type Environment = Record<string, string | undefined>;

export const dataDirOf = (environment: Environment): string => resolve(environment.GLOSSA_DATA_DIR || '.glossa');
export const adminTokenPath = (dataDir: string): string => join(dataDir, 'admin-token');
const announcementPath = (dataDir: string): string => join(dataDir, 'server.json');

/** Gives a function that withdraws the announcement. */
export function announceLocalServer(dataDir: string, url: string, token: string): () => void {
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  writeFileSync(announcementPath(dataDir), JSON.stringify({ url, token, pid: process.pid }), { mode: 0o600 });
  return () => rmSync(announcementPath(dataDir), { force: true });
}

export function findLocalServer(environment: Environment): { url: string; token: string } | null {
  const path = announcementPath(dataDirOf(environment));
  if (!existsSync(path)) return null;
  const { url, token, pid } = JSON.parse(readFileSync(path, 'utf8'));
  try {
    process.kill(pid, 0);
  } catch (error) {
    // The server was killed, and whatever has its port now must not be sent the token.
    if ((error as NodeJS.ErrnoException).code === 'ESRCH') return null;
  }
  return { url, token };
}
