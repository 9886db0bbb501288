import type { Eventually } from '../eventually.js';
import { IntList } from '../format/bytes.js';
import { EMPTY_LIST } from './posting-list.js';
import { listKey, type StreamReader } from './stream-reader.js';
import type { TermSet } from './term-set.js';

/** The positions of `documents[i]` ascend from `positions[starts[i]]` to before `positions[starts[i + 1]]`. */
export interface PositionList {
  documents: Int32Array;
  starts: Int32Array;
  positions: Int32Array;
}

export const NO_POSITIONS: PositionList = {
  documents: EMPTY_LIST.documents,
  starts: new Int32Array(1),
  positions: new Int32Array(),
};

/** A counting sort by document. */
function regroup(documents: Int32Array, owners: IntList, positions: IntList): PositionList {
  const next = new Int32Array(documents[documents.length - 1] + 1);
  for (let index = 0; index < owners.length; index++) next[owners.values[index]]++;
  const starts = new Int32Array(documents.length + 1);
  for (let index = 0; index < documents.length; index++) {
    starts[index + 1] = starts[index] + next[documents[index]];
    next[documents[index]] = starts[index];
  }
  const grouped = new Int32Array(positions.length);
  for (let index = 0; index < owners.length; index++) grouped[next[owners.values[index]]++] = positions.values[index];
  for (let index = 0; index < documents.length; index++) {
    if (starts[index + 1] - starts[index] > 1) grouped.subarray(starts[index], starts[index + 1]).sort();
  }
  return { documents, starts, positions: grouped };
}

async function decode(stream: StreamReader, terms: TermSet): Promise<PositionList> {
  const { documents } = await stream.list(listKey(terms), terms);
  if (documents.length === 0) return NO_POSITIONS;
  const owners = new IntList();
  const positions = new IntList();
  const starts = new IntList();
  let inOrder = true;
  let lastDocument = -1;
  let lastPosition = 0;
  (await stream.occurrences(terms))((document, position) => {
    if (document > lastDocument) starts.push(positions.length);
    else if (document < lastDocument || position < lastPosition) inOrder = false;
    owners.push(document);
    positions.push(position);
    lastDocument = document;
    lastPosition = position;
  });
  if (!inOrder) return regroup(documents, owners, positions);
  starts.push(positions.length);
  return { documents, starts: starts.toArray(), positions: positions.toArray() };
}

export function positionsOf(stream: StreamReader, terms: TermSet): Eventually<PositionList> {
  return stream.derive(`positions/${terms.key}`, async () => {
    const value = await decode(stream, terms);
    return { value, bytes: 600 + value.starts.byteLength * 2 + value.positions.byteLength };
  });
}
