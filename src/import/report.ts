import type { PlannedField } from './plan.js';

export const MOST_NOTES = 100;
const MOST_PROBLEMS = 1000;

export interface Message {
  /** A file, with its sheet and line. */
  where?: string;
  message: string;
}

/** What the import chose, once it has read everything and before it writes. */
export interface Choices {
  repository: string;
  created: boolean;
  files: number;
  records: number;
  /** Where ids come from. Files may differ in this. */
  id: string[];
  languageColumn?: string;
  fields: PlannedField[];
}

export interface Observer {
  progress?(stage: 'reading' | 'writing', share: number, records: number): void;
  chose?(choices: Choices): void;
  note?(note: Message): void;
  problem?(problem: Message): void;
}

/** The outcome of an import or a restore. The observer hears of every problem, and the first are kept. */
export class Report {
  imported = 0;
  /** How many more documents there are than before. Absent in a dry run. */
  added?: number;
  /** Documents that the files call deleted, or that were pruned. */
  deleted = 0;
  problemCount = 0;
  readonly problems: Message[] = [];
  readonly notes: Message[] = [];
  choices?: Choices;
  readonly #observer: Observer;

  constructor(observer: Observer) {
    this.#observer = observer;
  }

  /** How many of the imported documents took the place of one with their id. Zero where that cannot be told. */
  get replaced(): number {
    const replaced = this.added === undefined ? 0 : this.imported - this.added - this.deleted;
    return replaced > 0 && replaced <= this.imported ? replaced : 0;
  }

  chose(choices: Choices): void {
    this.choices = choices;
    this.#observer.chose?.(choices);
  }

  progress(stage: 'reading' | 'writing', share: number, records: number): void {
    this.#observer.progress?.(stage, share, records);
  }

  /** What holds for many files is said once. */
  note(message: string, where?: string): void {
    if (this.notes.length > MOST_NOTES || this.notes.some((known) => known.message === message)) return;
    const note = this.notes.length < MOST_NOTES ? { where, message } : { message: 'Further notes are not shown.' };
    this.notes.push(note);
    this.#observer.note?.(note);
  }

  /** The files in folders that `findSources` has skipped. */
  leftOut(paths: string[]): void {
    if (paths.length === 0) return;
    const files = `${paths.length.toLocaleString('en')} ${paths.length === 1 ? 'file' : 'files'}`;
    const some = paths.slice(0, 5).join(', ') + (paths.length > 5 ? ' and more' : '');
    this.note(`Left out, as of no known format: ${files} (${some}).`);
  }

  problem(where: string, message: string): void {
    if (this.problemCount++ < MOST_PROBLEMS) this.problems.push({ where, message });
    this.#observer.problem?.({ where, message });
  }
}
