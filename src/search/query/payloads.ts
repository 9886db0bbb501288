import { Derivation } from '../../index/read/open-segment.js';
import type { ImpactScale, PostingList } from '../../index/read/posting-list.js';
import type { StreamReader } from '../../index/read/stream-reader.js';
import type { TermSet } from '../../index/read/term-set.js';
import type { Eventually } from '../../util/eventually.js';

export interface PayloadScoring {
  function: 'SUM' | 'MIN' | 'MAX' | 'AVERAGE';
  encoding: 'FLOAT' | 'INTEGER';
}

/** Keeps sums of scores exact. */
const MOST_FACTOR = 1e6;

const FUNCTIONS: Record<PayloadScoring['function'], (values: number[]) => number> = {
  SUM: (values) => values.reduce((sum, value) => sum + value),
  MIN: (values) => values.reduce((least, value) => Math.min(least, value)),
  MAX: (values) => values.reduce((most, value) => Math.max(most, value)),
  AVERAGE: (values) => FUNCTIONS.SUM(values) / values.length,
};

/** As `delimitedPayload` writes them: four bytes, big-endian. */
export function payloadValue(payload: Uint8Array, encoding: PayloadScoring['encoding']): number | undefined {
  if (payload.length !== 4) return undefined;
  const view = new DataView(payload.buffer, payload.byteOffset, 4);
  const value = encoding === 'FLOAT' ? view.getFloat32(0) : view.getInt32(0);
  return Number.isFinite(value) ? value : undefined;
}

const WEIGHED_LISTS = new Derivation<PostingList>('passing');

/** The list with each impact multiplied by a function of the document's payloads, where it has any. */
export function weighByPayloads(
  stream: StreamReader,
  terms: TermSet,
  scale: ImpactScale,
  scoring: PayloadScoring,
): Eventually<PostingList> {
  return stream.derive(WEIGHED_LISTS, `${scoring.function}/${scoring.encoding}/${scale.key}/${terms.key}`, async () => {
    const values = new Map<number, number[]>();
    (await stream.occurrences(terms))((document, _position, { payload }) => {
      const value = payload && payloadValue(payload, scoring.encoding);
      if (value === undefined) return;
      if (!values.has(document)) values.set(document, []);
      values.get(document)?.push(value);
    });
    const list = await stream.decoded(await terms.select(stream), scale);
    for (const [index, document] of list.documents.entries()) {
      const own = values.get(document);
      const factor = own ? Math.min(MOST_FACTOR, Math.max(0, FUNCTIONS[scoring.function](own))) : 1;
      list.impacts[index] *= factor;
    }
    list.setBounds();
    return { value: list, bytes: list.bytes };
  });
}
