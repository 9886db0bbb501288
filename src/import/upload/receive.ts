// Reads an upload's body, and saves its files under their own names.
import { createWriteStream } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { z } from 'zod';
import { badInput } from '../../errors.js';
import { parseTag } from '../../languages/tags.js';
import { dictionaryLanguage } from '../../translation/entry.js';
import { FIELD_TYPES } from '../options.js';
import { quote } from '../record.js';
import type { Manifest } from './protocol.js';

const MANIFEST_BYTES = 4_000_000;
const MOST_FILES = 20_000;
const NEWLINE = 0x0a;

/** On Windows, a backslash also parts folders. */
const staysInside = (path: string): boolean =>
  !path.includes('\0') && path.split(/[/\\]/).every((step) => !/^\.{0,2}$/.test(step));

const language = (parse: (tag: string) => string | null | undefined) =>
  z.string().transform((tag, { addIssue }) => {
    const parsed = parse(tag);
    if (!parsed) addIssue(`${quote(tag)} is not a language tag, such as fr or pt-BR`);
    return parsed ?? z.NEVER;
  });

const text = z.string().min(1);

const MANIFEST: z.ZodType<Manifest> = z.strictObject({
  into: z.enum(['repository', 'dictionary']),
  name: text.optional(),
  files: z
    .array(z.strictObject({ path: text.refine(staysInside, 'It must stay inside the upload'), size: z.int().min(0) }))
    .min(1)
    .max(MOST_FILES),
  options: z
    .strictObject({
      public: z.boolean(),
      dryRun: z.boolean(),
      plain: z.boolean(),
      addFields: z.boolean(),
      id: z.array(text),
      language: language(parseTag),
      languages: z.array(language(dictionaryLanguage)),
      encoding: text,
      delimiter: text,
      header: z.int().min(0),
      sheet: text,
      records: text,
      dateOrder: z.enum(['dmy', 'mdy']),
      decimal: z.enum(['point', 'comma']),
      fields: z.array(z.tuple([text, z.enum([...FIELD_TYPES, 'STORED', 'SKIP'])])),
    })
    .partial(),
});

function parseManifest(line: string): Manifest {
  let given: unknown;
  try {
    given = JSON.parse(line);
  } catch {
    throw badInput('The upload does not start with a line of JSON.');
  }
  const { data, error } = MANIFEST.safeParse(given);
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw badInput(`${path.filter((step) => step !== 'options').join('.')}: ${message}.`);
}

/** Hands out a stream's bytes in pieces whose ends the reader chooses. */
class Pieces {
  #held: Buffer = Buffer.alloc(0);

  constructor(private readonly chunks: AsyncIterator<Buffer>) {}

  /** `cut` says how much of the next bytes to take. */
  async next(cut: (bytes: Buffer) => number): Promise<Buffer> {
    const bytes: Buffer | undefined = this.#held.length > 0 ? this.#held : (await this.chunks.next()).value;
    if (!bytes) throw badInput('The upload is cut short.');
    const end = cut(bytes);
    this.#held = bytes.subarray(end);
    return bytes.subarray(0, end);
  }

  async line(): Promise<string> {
    const pieces: Buffer[] = [];
    for (let length = 0; pieces.at(-1)?.at(-1) !== NEWLINE; length += pieces[pieces.length - 1].length) {
      if (length > MANIFEST_BYTES) throw badInput('The upload names too many files.');
      pieces.push(await this.next((bytes) => bytes.indexOf(NEWLINE) + 1 || bytes.length));
    }
    return Buffer.concat(pieces).toString();
  }

  async *take(size: number): AsyncGenerator<Buffer> {
    for (let left = size; left > 0; ) {
      const piece = await this.next(() => left);
      left -= piece.length;
      yield piece;
    }
  }
}

/** The files go into the working directory. */
export async function receive(body: AsyncIterable<Buffer>): Promise<Manifest> {
  const pieces = new Pieces(body[Symbol.asyncIterator]());
  const manifest = parseManifest(await pieces.line());
  for (const { path, size } of manifest.files) {
    try {
      await mkdir(dirname(path), { recursive: true });
      await pipeline(pieces.take(size), createWriteStream(path, { flags: 'wx' }));
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      if (!syscall) throw error;
      const reason = code === 'EEXIST' ? 'another file has its name' : code;
      throw badInput(`The server cannot keep ${quote(path)} to read it (${reason}).`);
    }
  }
  return manifest;
}
