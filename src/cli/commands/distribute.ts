import { Command } from 'commander';
import { wholeNumber } from '../arguments.js';

/** Citus's own bound. */
const MOST_SHARDS = 64_000;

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
    .option(
      '--shards <count>',
      'shards for each table, and so the most workers that can share it',
      wholeNumber(1, MOST_SHARDS),
      16,
    )
    .action(run);
}
