import { Command } from 'commander';

const STOP_SIGNALS = ['SIGTERM', 'SIGINT', 'SIGHUP'] as const;

/** The listeners stay: npm passes on a signal that the terminal has already sent, and the second must not kill. */
function stopSignal(): Promise<string> {
  return new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, resolve);
  });
}

async function serve(): Promise<void> {
  const stopped = stopSignal();
  const { readSettings } = await import('../../server/settings.js');
  const settings = readSettings(process.env);
  const { startServer } = await import('../../server/serve.js');
  const { adminTokenPath } = await import('../../server/local.js');

  const { url, gateway, stop } = await startServer(settings);
  console.log(`Glossa is listening on ${url}`);
  console.log(`  API and GraphiQL  ${url}/graphql`);
  if (!settings.adminToken) console.log(`  Admin token       in ${adminTokenPath(settings.dataDir)}`);
  gateway.log.info({ url }, 'listening');

  gateway.log.info({ signal: await stopped }, 'stopping');
  await stop();
}

export function serveCommand(): Command {
  return new Command('serve')
    .description('start the server; its settings are environment variables, listed in .env.example')
    .action(serve);
}
