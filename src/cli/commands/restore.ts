import { Command } from 'commander';
import { badInput } from '../../errors.js';
import { IMPORT_LIMITS } from '../../import/options.js';
import { Report } from '../../import/report.js';
import { connect } from '../connection.js';
import { JSON_OPTION, show } from '../output.js';
import { conclude, ProgressLine, terminalObserver } from '../progress.js';

async function run(path: string, { dryRun, json }: { dryRun?: boolean; json?: boolean }): Promise<void> {
  const [{ isBackup, restore }, { openInputs }] = await Promise.all([
    import('../../import/backup.js'),
    import('../inputs.js'),
  ]);
  const { sources } = await openInputs([path]);
  if (sources.length !== 1 || !(await isBackup(sources[0]))) {
    throw badInput(`${path} is not an export of Glossa. Other files are loaded with "glossa import".`);
  }
  const line = new ProgressLine();
  const report = new Report(terminalObserver(line, json));
  await restore(connect(), sources[0], { limits: IMPORT_LIMITS, dryRun }, report).finally(() => line.clear());
  const conclusion = conclude(report, dryRun);
  show({ json }, report, () => conclusion);
}

export function restoreCommand(): Command {
  return new Command('restore')
    .summary('load a backup')
    .description('Brings back all that "glossa export" wrote. It deletes nothing that the server has besides.')
    .argument('<file>', 'or - for standard input')
    .option('-n, --dry-run', 'check the file and print the changes, but write nothing')
    .option(...JSON_OPTION)
    .action(run);
}
