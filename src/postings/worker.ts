// The entry point of the threads that analyze large batches and merge segments.
import { move, transferableSymbol, valueSymbol, workerData } from 'piscina';
import type { Catalog, Repository } from '../catalog/model.js';
import { GlossaError } from '../errors.js';
import { AnalyzerLibrary } from '../languages/library.js';
import type { Limits } from '../limits.js';
import { parseStored, type StoredDocument } from './document.js';
import type { Segment } from './format/head.js';
import { type MergeSource, mergeSegments } from './format/merge-segments.js';
import { IndexPlan } from './indexing/index-plan.js';
import { type Batch, type BuiltSegment, buildSegment } from './indexing/segment-builder.js';

export interface WorkerSettings {
  limits: Limits;
  plugins: string[];
}

export interface BuildTask extends Omit<Batch, 'documents'> {
  repository: Repository;
  analyzers: Catalog['analyzers'];
  documents: StoredDocument[];
}

/** An error's class does not cross threads, so a refusal travels as data. */
export type BuildOutcome = BuiltSegment | { refusal: Pick<GlossaError, 'code' | 'message' | 'details'> };

let library: Promise<AnalyzerLibrary> | undefined;

/** Hands the body over instead of copying it. */
function moved<T extends Segment>(segment: T): T {
  return move({ [transferableSymbol]: [segment.body.buffer], [valueSymbol]: segment }) as unknown as T;
}

export async function build({ repository, analyzers, documents, ...batch }: BuildTask): Promise<BuildOutcome> {
  library ??= AnalyzerLibrary.load(workerData as WorkerSettings);
  try {
    const plan = new IndexPlan(repository, analyzers, await library);
    return moved(await buildSegment(plan, { ...batch, documents: documents.map(parseStored) }));
  } catch (error) {
    if (!(error instanceof GlossaError)) throw error;
    return { refusal: { code: error.code, message: error.message, details: error.details } };
  }
}

export function merge(sources: MergeSource[]): Segment {
  return moved(mergeSegments(sources));
}
