import type { Norms } from './bounds.js';
import type { ByteWriter } from './bytes.js';
import { deflateIndex, LEAST_DEFLATED_BYTES, writeDeflated } from './deflate.js';
import { DictionaryWriter } from './dictionary.js';
import { free } from './free.js';
import type { Layout, Sections, SliceInfo } from './parts.js';
import { PostingWriter } from './postings.js';
import type { TermUnits } from './term-units.js';

/** Takes terms in order: for each, its positions and postings, then `endTerm`. */
export class SliceWriter {
  readonly list = new PostingWriter();
  readonly dictionary = new DictionaryWriter();

  /** A term with no postings is left out. */
  endTerm(term: TermUnits): void {
    const { list } = this;
    const documents = list.endTerm();
    if (documents === 0) return;
    this.dictionary.add(term, documents, list.postings.length, list.positions.length, list.soleDocument);
  }
}

/** Fresh memory costs a page fault for every 4 KB, so one slice's buffers serve the next, unless they grew large. */
let scratch = new SliceWriter();
const MOST_KEPT_BYTES = 12 * 1024 * 1024;

export type WrittenSlice = Omit<SliceInfo, 'first'>;

/** Appends a slice to the body, unless `write` gives it no postings. */
export function writeSlice(
  body: ByteWriter,
  layout: Layout,
  norms: Norms | undefined,
  write: (slice: SliceWriter) => void,
): WrittenSlice | undefined {
  const { list, dictionary } = scratch;
  list.clear();
  dictionary.clear();
  list.isCompact = layout === 'compact';
  list.lengths = norms;
  write(scratch);
  list.lengths = undefined;
  if (dictionary.count === 0) return undefined;
  const sections = [list.postings, list.positions, dictionary.entries, dictionary.blockIndex];
  const at = [body.length];
  const deflates = list.isCompact && dictionary.entries.length >= LEAST_DEFLATED_BYTES;
  let deflated: SliceInfo['deflated'];
  for (const section of sections) {
    if (deflates && section === dictionary.entries) deflated = writeDeflated(body, section.view());
    else if (deflates && section === dictionary.blockIndex) body.copy(deflateIndex(section.view()));
    else body.copy(section.buffer, 0, section.length);
    at.push(body.length);
  }
  if (sections.reduce((bytes, { length }) => bytes + length, 0) > MOST_KEPT_BYTES) {
    for (const section of sections) free(section.buffer);
    scratch = new SliceWriter();
  }
  return { terms: dictionary.count, at: at as Sections, isCompact: list.isCompact || undefined, deflated };
}
