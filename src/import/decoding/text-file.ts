import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { badInput } from '../../errors.js';
import { checkImportLimit, type ImportLimits } from '../options.js';
import { note, quote, type Remark } from '../record.js';
import type { Source } from '../sources.js';
import { guessCodePage } from './code-page.js';

/** A file as text: decoded, with no byte-order mark, and with \n for every kind of line end. */
export interface TextFile {
  chunks(): AsyncGenerator<string>;
  /** The first 64,000 characters or so. */
  head: string;
  notes: Remark[];
}

const MARKS: [string, string][] = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];
const DECLARATION =
  /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)|^\s*<[\s\S]*?<meta\b[^>]*?charset\s*=\s*["']?([\w.:-]+)/i;
const SAMPLE_BYTES = 32_768;
const HEAD_LENGTH = 64_000;
/** UTF-8 in which a few letters were pasted from Windows-1252. */
const MIXED = 'mixed';
/** On bytes read as Latin-1. */
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

function unicodeEncoding(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 4);
  const marked = MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  const zeros = [0, 0];
  for (let at = 0; at < head.length; at++) if (head[at] === 0) zeros[at % 2]++;
  if (zeros[1] > head.length / 16 && zeros[0] < zeros[1] / 8) return 'utf-16le';
  if (zeros[0] > head.length / 16 && zeros[1] < zeros[0] / 8) return 'utf-16be';
  if (zeros[0] + zeros[1] > Math.max(4, head.length / 500) && !isUtf8(head.subarray(0, wholeLength(head)))) {
    throw badInput('The file is not text. Name its encoding with --encoding if it is.');
  }
}

/** The length without a last UTF-8 sequence that may go on in the next chunk. */
function wholeLength(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3) && bytes[at] >= 0x80; at--) {
    if (bytes[at] >= 0xc0) return at;
  }
  return bytes.length;
}

async function* wholeSequences(source: Source): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of source.bytes()) {
    const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    const length = wholeLength(bytes);
    rest = bytes.subarray(length);
    yield bytes.subarray(0, length);
  }
  yield rest;
}

/** Reads the whole file, since its only accent may be on the last line. */
async function survey(source: Source): Promise<{ ascii: boolean; utf8: boolean; sample: string }> {
  const found = { ascii: true, utf8: true, sample: '' };
  for await (const bytes of wholeSequences(source)) {
    if (isAscii(bytes)) continue;
    if (isUtf8(bytes)) {
      found.ascii = false;
      continue;
    }
    found.utf8 = false;
    const lines = bytes.toString('latin1').split(/[\r\n]/);
    found.sample += `${lines.filter((line) => /[\x80-\xff]/.test(line)).join('\n')}\n`;
    if (found.sample.length > SAMPLE_BYTES) break;
  }
  return found;
}

function declaredEncoding(head: Buffer): string | undefined {
  const match = DECLARATION.exec(head.toString('latin1', 0, 4096));
  const name = (match?.[1] ?? match?.[2])?.toLowerCase();
  // Bytes in which the declaration could be read as ASCII are not UTF-16, whatever it says.
  if (!name || /^(utf-?(8|16|32)|unicode|(us-)?ascii)/.test(name)) return undefined;
  if (!iconv.encodingExists(name))
    throw badInput(`The declared encoding ${quote(name)} is unknown. Name another with --encoding.`);
  return /^(iso-?8859-1|latin-?1)$/.test(name) ? 'windows-1252' : name;
}

/** Any code page makes some valid sequences by chance, but hardly those of Latin accents and curly quotes. */
function isMostlyUtf8(sample: string): boolean {
  const strays = sample.replace(UTF8_SEQUENCE, '').match(/[\x80-\xff]+/g) ?? [];
  const strayBytes = strays.join('').length;
  if ((sample.match(UTF8_SEQUENCE)?.length ?? 0) >= strayBytes * 2) return true;
  const latin = sample.match(/\xc3[\xa0-\xbf]|\xe2\x80[\x80-\xbf]/g)?.length ?? 0;
  return latin * 20 >= strayBytes && strayBytes < strays.length * 1.3;
}

async function detect(source: Source, notes: Remark[]): Promise<string> {
  const head = await source.head();
  const unicode = unicodeEncoding(head);
  if (unicode && unicode !== 'utf-8') return unicode;
  const declared = unicode ? undefined : declaredEncoding(head);
  const { ascii, utf8, sample } = await survey(source);
  if (utf8) {
    if (declared && ascii) return declared;
    if (declared)
      notes.push(note(`Read as UTF-8, which it is, though it declares ${declared}. --encoding overrides this.`));
    return 'utf-8';
  }
  if (declared) return declared;

  if (unicode || isMostlyUtf8(sample)) {
    notes.push(
      note(
        'The file is UTF-8 with some bytes that are not: those are read as windows-1252. --encoding overrides this.',
      ),
    );
    return MIXED;
  }
  const { encoding, example } = guessCodePage(Buffer.from(sample.slice(0, SAMPLE_BYTES * 2), 'latin1'));
  notes.push(
    note(`Not UTF-8: read as ${encoding}, which gives ${quote(example)}. If that is wrong, name the --encoding.`),
  );
  return encoding;
}

function decodeMixed(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString('latin1').replace(new RegExp(`${UTF8_SEQUENCE.source}|[\\x80-\\xff]`, 'g'), (piece) => {
    return iconv.decode(Buffer.from(piece, 'latin1'), piece.length > 1 ? 'utf-8' : 'windows-1252');
  });
}

async function* decode(source: Source, encoding: string): AsyncGenerator<string> {
  if (encoding === MIXED) {
    for await (const bytes of wholeSequences(source)) yield decodeMixed(bytes);
    return;
  }
  const decoder = iconv.getDecoder(encoding);
  for await (const bytes of source.bytes()) yield decoder.write(bytes);
  yield decoder.end() ?? '';
}

async function* withPlainLineEnds(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let afterReturn = false;
  for await (const chunk of chunks) {
    if (chunk === '') continue;
    const text = afterReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk;
    afterReturn = chunk.endsWith('\r');
    yield text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  }
}

/** A named or declared encoding can be wrong, and the decoder would only leave U+FFFD behind. */
async function checkDecodes(source: Source, encoding: string): Promise<void> {
  if (/^utf-?8$/i.test(encoding) ? (await survey(source)).utf8 : /^utf/i.test(encoding) || encoding === MIXED) return;
  let line = 1;
  for await (const chunk of withPlainLineEnds(decode(source, encoding))) {
    const at = chunk.indexOf('\ufffd');
    line += countLines(chunk, 0, at < 0 ? chunk.length : at);
    if (at >= 0) throw badInput(`These bytes are not ${encoding}. Name the right --encoding.`, { line });
  }
}

export async function openText(source: Source, named?: string): Promise<TextFile> {
  if (named && !iconv.encodingExists(named)) throw badInput(`The encoding ${quote(named)} is unknown.`);
  const notes: Remark[] = [];
  const encoding = named ?? (await detect(source, notes));
  if (named || encoding !== 'utf-8') await checkDecodes(source, encoding);
  const chunks = () => withPlainLineEnds(decode(source, encoding));
  let head = '';
  for await (const chunk of chunks()) {
    head += chunk;
    if (head.length >= HEAD_LENGTH) break;
  }
  return { chunks, head, notes };
}

export function countLines(text: string, from = 0, to = text.length): number {
  let count = 0;
  for (let at = text.indexOf('\n', from); at >= 0 && at < to; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export async function readWhole(file: TextFile, limits: ImportLimits): Promise<string> {
  let text = '';
  for await (const chunk of file.chunks()) {
    text += chunk;
    checkImportLimit(limits, 'recordLength', text.length);
  }
  return text;
}

/** The lines of a file, a chunk's worth at a time. */
export async function* readLines(file: Pick<TextFile, 'chunks'>, limits: ImportLimits): AsyncGenerator<string[]> {
  let rest = '';
  let count = 0;
  for await (const chunk of file.chunks()) {
    const lines = chunk.split('\n');
    lines[0] = rest + lines[0];
    checkImportLimit(limits, 'recordLength', lines[0].length, count + 1);
    rest = lines.pop() as string;
    count += lines.length;
    yield lines;
  }
  if (rest !== '') yield [rest];
}

/** The lines that surround text copied from a README or a chat. */
export function isCodeFence(line: string): boolean {
  return /^```\w*\s*$/.test(line);
}
