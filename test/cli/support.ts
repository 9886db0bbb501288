import { execFile } from 'node:child_process';
import { tmpdir } from 'node:os';
import { ADMIN_TOKEN } from '../support/client.js';
import { MAIN } from '../support/process.js';

/** Runs a program to its end, and gives its exit code and output. */
export function execute(program, args, { input = '', ...options } = {}) {
  return new Promise((resolve) => {
    const child = execFile(program, args, options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
    child.stdin.on('error', () => {}).end(input);
  });
}

/** Runs `glossa` against a gateway, or against none. */
export function glossa(gateway, args, { env = {}, cwd = tmpdir(), input } = {}) {
  const connection = gateway && { GLOSSA_URL: gateway.url, GLOSSA_ADMIN_TOKEN: ADMIN_TOKEN };
  return execute(process.execPath, [MAIN, ...args], { cwd, input, env: { ...connection, ...env } });
}

/** What a command that must succeed prints with --json. */
export async function glossaJson(gateway, args, options = {}) {
  const { code, stdout, stderr } = await glossa(gateway, [...args, '--json'], options);
  if (code !== 0) throw new Error(`glossa ${args.join(' ')} ended with ${code}: ${stderr}`);
  return JSON.parse(stdout);
}
