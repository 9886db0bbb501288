import { Command, InvalidArgumentError } from 'commander';

/** Citus's own bound. */
const MOST_SHARDS = 64_000;

function shardCount(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MOST_SHARDS) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MOST_SHARDS}.`);
}

async function run({ shards }: { shards: number }): Promise<void> {
  const { readSettings } = await import('../../server/settings.js');
  const { databaseUrl } = readSettings(process.env);
  if (!databaseUrl) throw new Error('Set DATABASE_URL to the coordinator of a Citus cluster.');
  const { distribute } = await import('../../db/distribute.js');
  for (const placement of await distribute(databaseUrl, shards)) {
    console.log(`${placement.table}: ${placement.shards} of its shards on ${placement.node}`);
  }
}

export function distributeCommand(): Command {
  return new Command('distribute')
    .description('spread the large tables over the workers of the Citus cluster at DATABASE_URL')
    .option('--shards <count>', 'shards for each table, and so the most workers that can share it', shardCount, 16)
    .action(run);
}
