#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { serveCommand } from './commands/serve.js';

const manifest = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

// A command imports its heavy modules inside its action, so that every other command starts fast.
const program = new Command('glossa').description(manifest.description).version(manifest.version);
program.addCommand(serveCommand());

try {
  await program.parseAsync();
} catch (error) {
  console.error(`glossa: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
