import type { DocumentHandle } from '../index/read/document-handles.js';
import { after, type Eventually } from '../util/eventually.js';
import type { Found } from './collect/driver.js';
import type { Scope } from './scope.js';

interface Batch {
  sequences: number[];
  documents?: Eventually<DocumentHandle[]>;
}

/** Reads the documents of hits. All of a batch, such as a page, are read when the first is asked for. */
export class HitDocuments {
  readonly #places = new Map<number, { batch: Batch; index: number }>();

  constructor(private readonly scope: Scope) {}

  expect(hits: readonly Found[]): void {
    const batch: Batch = { sequences: [] };
    for (const { sequence } of hits) {
      if (!this.#places.has(sequence)) this.#places.set(sequence, { batch, index: batch.sequences.push(sequence) - 1 });
    }
  }

  of({ sequence }: Found): Eventually<DocumentHandle> {
    const { snapshot, index, budget } = this.scope;
    const place = this.#places.get(sequence);
    if (!place) throw new Error('The hit is not one of this search.');
    const { batch } = place;
    // Once they are read, whoever asks gets one at once.
    batch.documents ??= after(index.documents.read(snapshot, batch.sequences, budget), (read) => {
      batch.documents = read;
      return read;
    });
    return after(batch.documents, (read) => read[place.index]);
  }
}
