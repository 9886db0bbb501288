// What the console and the gateway say to each other about an upload. They come in one release, so this is no API.
// The request's body is a manifest in one line of JSON, and then the bytes of its files. The reply has an event a line.
import type { ErrorCode } from '../../errors.js';
import type { DictionarySummary } from '../dictionaries/upload.js';
import type { FieldChoice, ImportOptions } from '../options.js';
import type { Report } from '../report.js';

export const UPLOAD_PATH = 'console/upload';
/** A form on another site cannot send this type. */
export const UPLOAD_TYPE = 'application/octet-stream';

/** The answer to a GET. */
export interface UploadTerms {
  uploadBytes: number;
}

type SharedOption = 'public' | 'dryRun' | 'plain' | 'id' | 'language' | 'encoding' | 'delimiter' | 'header';

export interface UploadOptions
  extends Pick<ImportOptions, SharedOption | 'sheet' | 'records' | 'dateOrder' | 'decimal' | 'addFields'> {
  fields?: [name: string, type: FieldChoice][];
  /** Of a dictionary. */
  languages?: string[];
}

export interface Manifest {
  into: 'repository' | 'dictionary';
  /** Without one, each dictionary is named after its file. */
  name?: string;
  /** A path has slashes, and starts with the name of what was dropped. */
  files: { path: string; size: number }[];
  options: UploadOptions;
}

export interface Progress {
  stage: 'reading' | 'writing';
  share: number;
  records: number;
}

/** Beside an `error`, it says how far the import came. */
export interface Outcome
  extends Pick<Report, 'imported' | 'replaced' | 'deleted' | 'problemCount' | 'problems' | 'notes' | 'choices'> {
  dictionaries: DictionarySummary[];
}

export interface UploadEvent {
  progress?: Progress;
  outcome?: Outcome;
  error?: { message: string; code?: ErrorCode };
}

/** From the importing process to its gateway. A request is GraphQL, and gets an `Answer` with its number. */
export type ImporterMessage = { event: UploadEvent } | { request: number; body: string };

export interface Answer {
  request: number;
  status: number;
  body: string | Uint8Array | undefined;
}
