import { CLUTTER } from '../../import/clutter.js';

export interface PickedFile {
  /** From the folder that was dropped, if one was. */
  path: string;
  file: File;
}

async function* filesUnder(entry: FileSystemEntry): AsyncGenerator<PickedFile> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return yield { path: entry.fullPath.slice(1), file };
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // A folder's entries come a hundred at a time.
  const next = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
  for (let some = await next(); some.length > 0; some = await next()) {
    for (const inner of some) if (!CLUTTER.test(inner.name)) yield* filesUnder(inner);
  }
}

export async function droppedFiles({ items }: DataTransfer): Promise<PickedFile[]> {
  // The items can be read only while the event lasts.
  const dropped = Array.from(items, (item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const files: PickedFile[] = [];
  for (const { entry, file } of dropped) {
    if (entry?.isDirectory) for await (const inner of filesUnder(entry)) files.push(inner);
    else if (file) files.push({ path: file.name, file });
  }
  return files;
}

export function chosenFiles({ files }: HTMLInputElement): PickedFile[] {
  const isWanted = (path: string) => !path.split('/').some((step, depth) => depth > 0 && CLUTTER.test(step));
  return Array.from(files ?? [], (file) => ({ path: file.webkitRelativePath || file.name, file })).filter(({ path }) =>
    isWanted(path),
  );
}

export const sizeOf = (files: PickedFile[]): number => files.reduce((sum, { file }) => sum + file.size, 0);

/** The files and folders that were picked themselves. */
export const namesOf = (files: PickedFile[]): string[] => [...new Set(files.map(({ path }) => path.split('/')[0]))];
