#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { explainOptions } from './arguments.js';
import { analyzeCommand } from './commands/analyze.js';
import { analyzersCommand } from './commands/analyzers.js';
import { applyCommand } from './commands/apply.js';
import { checkCommand } from './commands/check.js';
import { dictionariesCommand } from './commands/dictionaries.js';
import { distributeCommand } from './commands/distribute.js';
import { exportCommand } from './commands/export.js';
import { followCommand, sourcesCommand, unfollowCommand } from './commands/follow.js';
import { importCommand } from './commands/import.js';
import { repositoriesCommand } from './commands/repositories.js';
import { restoreCommand } from './commands/restore.js';
import { schemaCommand } from './commands/schema.js';
import { searchCommand } from './commands/search.js';
import { serveCommand } from './commands/serve.js';
import { tokensCommand } from './commands/tokens.js';
import { usersCommand } from './commands/users.js';
import { explainFailure } from './connection.js';
import { EXIT, printable } from './output.js';

const SETTINGS_HINT = 'Settings are environment variables, as in: PORT=5000 HOST=0.0.0.0 glossa serve';

// A command imports its heavy modules inside its action, so that every other command starts fast.
const COMMANDS = [
  () => explainOptions(serveCommand(), [[/^(-p|--port|--host|--database)/, SETTINGS_HINT]]),
  importCommand,
  followCommand,
  unfollowCommand,
  sourcesCommand,
  searchCommand,
  analyzeCommand,
  applyCommand,
  exportCommand,
  restoreCommand,
  repositoriesCommand,
  schemaCommand,
  analyzersCommand,
  dictionariesCommand,
  usersCommand,
  tokensCommand,
  checkCommand,
  distributeCommand,
];

const EPILOGUE = `
Commands find a server that runs from this folder, and its token, by themselves.
For any other, set GLOSSA_URL and GLOSSA_ADMIN_TOKEN.

Exit codes: 0 done, 1 failed, 2 wrong usage, 3 imported in part, 4 damage found.`;

function throwOnExit(command: Command): void {
  command.exitOverride().showHelpAfterError('Add --help to see the usage.');
  command.commands.forEach(throwOnExit);
}

function fail(error: unknown): void {
  const { code = 'FAILED' } = error as { code?: string };
  if (code === 'EPIPE') return;
  const message = explainFailure(error as Error);
  if (process.argv.includes('--json')) console.log(JSON.stringify({ error: { code, message } }, null, 2));
  console.error(printable(`glossa: ${message}`));
  process.exitCode = EXIT.failed;
}

const manifest = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const program = new Command('glossa').description(manifest.description).version(manifest.version);
for (const command of COMMANDS) program.addCommand(command());
throwOnExit(program.enablePositionalOptions().addHelpText('after', EPILOGUE));

try {
  if (existsSync('.env')) process.loadEnvFile();
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) fail(error);
  else if (error.exitCode !== 0) process.exitCode = EXIT.usage;
}
