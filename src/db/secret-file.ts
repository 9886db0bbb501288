import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** The secret kept in a file that only its owner can read. It is generated on first use. */
export function keptSecret(path: string): string {
  if (!existsSync(path)) {
    const draft = `${path}.${process.pid}`;
    try {
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      writeFileSync(draft, `${randomBytes(32).toString('base64url')}\n`, { mode: 0o600, flush: true });
    } catch (cause) {
      throw new Error(
        `Cannot write to ${dirname(path)} (${(cause as NodeJS.ErrnoException).code}). Set GLOSSA_DATA_DIR to a folder ` +
          'that this user may write to. With DATABASE_URL and GLOSSA_ADMIN_TOKEN set, no folder is needed.',
        { cause },
      );
    }
    try {
      // Unlike renaming, linking fails where another process was first.
      linkSync(draft, path);
    } catch (error) {
      if (!existsSync(path)) throw error;
    } finally {
      rmSync(draft);
    }
  }
  const secret = readFileSync(path, 'utf8').trim();
  if (!secret) throw new Error(`${path} is empty.`);
  return secret;
}
