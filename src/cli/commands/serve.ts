import { constants } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { adminTokenPath } from '../../server/local.js';
import { sampleInvitation } from '../../server/sample/invitation.js';

const STOP_SIGNALS = ['SIGTERM', 'SIGINT', 'SIGHUP'] as const;

async function serve({ sample }: { sample?: boolean }): Promise<void> {
  // On a large machine V8 lets a heap grow to four times what is live before it collects.
  setFlagsFromString('--heap-growing-percent=50');
  // A search would wait for the collector's helper threads, which a busy machine may not be running.
  setFlagsFromString('--no-parallel-scavenge');
  // V8 would conclude from what outlives the start that like objects belong in the old generation. Each would then keep
  // its request's garbage alive, which makes the young generation's collections several times as long.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // Otherwise graphql-js checks, for each value that it reads, whether it has been loaded twice.
  process.env.NODE_ENV ??= 'production';
  // While starting there is nothing to drain. Exiting, unlike dying, also stops an embedded Postgres.
  let onSignal = (signal: NodeJS.Signals): void => process.exit(128 + constants.signals[signal]);
  // The listeners stay: npm passes on a signal that the terminal has already sent, and the second must not kill.
  for (const signal of STOP_SIGNALS) process.on(signal, () => onSignal(signal));

  const { readSettings } = await import('../../server/settings.js');
  const settings = readSettings(process.env);
  const { startServer } = await import('../../server/serve.js');
  const { loadSample } = await import('../../server/sample/load.js');
  const { createTerminalLogger } = await import('../../server/log.js');
  const { consolePages } = await import('../../console/pages.js');
  const { url, gateway, stop } = await startServer(settings, {
    pages: consolePages(),
    rehearses: true,
    prepare: sample ? loadSample : undefined,
    log: process.stderr.isTTY && !process.env.GLOSSA_LOG_LEVEL?.trim() ? createTerminalLogger() : undefined,
  });

  const lines = [`Glossa is listening on ${url}`, `  Console           ${url}/`, `  API and GraphiQL  ${url}/graphql`];
  if (!settings.adminToken) lines.push(`  Admin token       in ${adminTokenPath(settings.dataDir)}`);
  if (sample) lines.push(sampleInvitation(url));
  console.log(lines.join('\n'));
  gateway.log.info({ url }, 'listening');

  const signal = await new Promise((resolve) => {
    onSignal = resolve;
  });
  gateway.log.info({ signal }, 'stopping');
  await stop();
}

export function serveCommand(): Command {
  return new Command('serve')
    .description('start the server; its settings are environment variables, listed in .env.example')
    .option('--sample', 'load a small multilingual sample into the public repository "sample"')
    .action(serve);
}
