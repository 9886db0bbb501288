import type { Message, Observer, Report } from '../import/report.js';
import { count, EXIT, printable } from './output.js';

const BAR_WIDTH = 24;
const REDRAW_MILLISECONDS = 100;

/** One line on standard error, drawn only where that is a terminal. */
export class ProgressLine {
  private drawnAt = 0;

  draw(text: string, share?: number): void {
    if (!process.stderr.isTTY || Date.now() - this.drawnAt < REDRAW_MILLISECONDS) return;
    this.drawnAt = Date.now();
    const done = Math.min(1, share ?? 0);
    const bar =
      share === undefined
        ? ''
        : `${'█'.repeat(Math.round(done * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')} ${String(Math.floor(done * 100)).padStart(3)}%  `;
    process.stderr.write(`\r${(bar + text).slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }

  clear(): void {
    if (this.drawnAt > 0) process.stderr.write('\r\x1b[K');
    this.drawnAt = 0;
  }
}

/** Problems go to standard error as they are found. Notes go to standard output, unless that is for JSON. */
export function terminalObserver(line: ProgressLine, json: boolean | undefined): Observer {
  const worded = (kind: string, { where, message }: Message) =>
    printable(`${where ? `${where}: ` : ''}${kind}: ${message}`);
  return {
    progress: (stage, share, records) => line.draw(`${stage} ${count(records, 'record')}`, share),
    note(note) {
      line.clear();
      if (!json) console.log(worded('note', note));
    },
    problem(problem) {
      line.clear();
      console.error(worded('error', problem));
    },
  };
}

/** The last line of an import or a restore, which also sets the exit code. */
export function conclude({ imported, replaced, deleted, problemCount }: Report, dryRun: boolean | undefined): string {
  if (problemCount > 0) process.exitCode = imported > 0 ? EXIT.partial : EXIT.failed;
  return [
    dryRun ? `Dry run: ${count(imported, 'document')} would be imported` : `Imported ${count(imported, 'document')}`,
    replaced > 0 ? `, of which ${replaced.toLocaleString('en')} replaced one of the same id.` : '.',
    deleted > 0 ? ` ${count(deleted, 'document')} ${dryRun ? 'would be ' : ''}deleted.` : '',
    problemCount > 0 ? ` ${count(problemCount, 'error')}, as reported above.` : '',
  ].join('');
}
