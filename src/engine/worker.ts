// The entry point of the threads that analyze large batches and texts, and merge segments.
import { getPriority, setPriority } from 'node:os';
import { move, transferableSymbol, valueSymbol, workerData } from 'piscina';
import type { Catalog, Repository } from '../catalog/model.js';
import { parseStored, type StoredDocument } from '../documents/document.js';
import { GlossaError } from '../errors.js';
import { free } from '../index/codec/free.js';
import { type MergedSlices, type MergeTask, mergeSlices } from '../index/merge/merge-slices.js';
import type { Batch, BuiltSegment } from '../index/write/segment-builder.js';
import type { AnalyzerLibrary } from '../languages/library.js';
import type { Limits } from '../limits.js';
import type { InspectionPart, InspectionTask } from './inspection-task.js';

export interface WorkerSettings {
  limits: Limits;
  plugins: string[];
}

export interface BuildTask extends Omit<Batch, 'documents'> {
  repository: Repository;
  analyzers: Catalog['analyzers'];
  documents: StoredDocument[];
}

/** Errors travel as data, since their class does not cross threads. So a task is rejected only if its thread dies. */
export type Outcome<T> =
  T | { refusal: Pick<GlossaError, 'code' | 'message' | 'details' | 'key'> } | { failure: unknown };

// Linux gives each thread its own priority, so that where cores are few, searches go first.
if (process.platform === 'linux') setPriority(Math.min(19, getPriority() + workerData.niceness));

let loaded: AnalyzerLibrary | undefined;

/** Analysis is imported on first use, since a thread that only merges is half the size without it. */
async function loadLibrary(): Promise<AnalyzerLibrary> {
  const { AnalyzerLibrary } = await import('../languages/library.js');
  loaded ??= await AnalyzerLibrary.load(workerData as WorkerSettings);
  return loaded;
}

async function outcomeOf<T extends object>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    const result = await work();
    if (!('body' in result && result.body instanceof Uint8Array)) return result;
    // Hands the body over instead of copying it.
    return move({ [transferableSymbol]: [result.body.buffer], [valueSymbol]: result }) as unknown as T;
  } catch (error) {
    if (!(error instanceof GlossaError)) return { failure: error };
    const { code, message, details, key } = error;
    return { refusal: { code, message, details, key } };
  }
}

export function build({ repository, analyzers, documents, ...batch }: BuildTask): Promise<Outcome<BuiltSegment>> {
  return outcomeOf(async () => {
    const { IndexPlan } = await import('../index/write/index-plan.js');
    const { buildSegment } = await import('../index/write/segment-builder.js');
    const plan = new IndexPlan(repository, analyzers, await loadLibrary());
    return buildSegment(plan, { ...batch, documents: documents.map(parseStored) });
  });
}

export function merge(task: MergeTask): Promise<Outcome<MergedSlices>> {
  return outcomeOf(() => mergeSlices(task)).finally(() => free(task.bytes));
}

export function inspect({ task, part }: { task: InspectionTask; part: InspectionPart }): Promise<Outcome<object>> {
  return outcomeOf(async () => {
    const { prepareInspection } = await import('./inspection-task.js');
    return (await prepareInspection(task, part, await loadLibrary(), workerData.limits))();
  });
}

export function rest(): void {}
