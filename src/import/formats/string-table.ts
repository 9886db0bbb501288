import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A workbook lists strings in the order of their first use, so those that repeat most come early. */
const MEMORY_LENGTH = 4_000_000;
const WRITE_LENGTH = 250_000;

/** The shared strings of a workbook, which are nearly all of its text. Those beyond the first go to a file. */
export class StringTable {
  private readonly first: string[] = [];
  private length = 0;
  /** Where each later string ends in the file. */
  private readonly ends = [0];
  private unwritten = '';
  private file?: number;

  add(text: string): void {
    this.length += text.length + 16;
    if (this.length < MEMORY_LENGTH) this.first.push(text);
    else {
      this.ends.push(this.ends[this.ends.length - 1] + Buffer.byteLength(text));
      this.unwritten += text.toWellFormed();
      if (this.unwritten.length > WRITE_LENGTH) this.flush();
    }
  }

  get(index: number): string | undefined {
    if (index < this.first.length) return this.first[index];
    const [start, end] = [this.ends[index - this.first.length], this.ends[index - this.first.length + 1]];
    if (end === undefined) return undefined;
    const bytes = Buffer.allocUnsafe(end - start);
    readSync(this.flush(), bytes, 0, bytes.length, start);
    return bytes.toString();
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
  }

  private flush(): number {
    if (this.file === undefined) {
      const path = join(tmpdir(), `glossa-${randomUUID()}`);
      this.file = openSync(path, 'wx+', 0o600);
      // With no name, it is gone however the process ends.
      rmSync(path);
    }
    if (this.unwritten !== '') writeFileSync(this.file, this.unwritten);
    this.unwritten = '';
    return this.file;
  }
}
