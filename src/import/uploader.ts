import { type Client, RequestError } from '../client/client.js';
import { graphql } from '../client/generated/gql.js';
import type { Document } from './convert.js';

const UpsertDocuments = graphql(`
  mutation UpsertDocuments($repository: String!, $documents: [DocumentInput!]!) {
    upsertDocuments(repository: $repository, documents: $documents) { count }
  }
`);

const BATCH_SIZE = 1000;
const BATCH_LENGTH = 4_000_000;

interface Queued {
  document: Document;
  where: string;
}

/** About the length of the value as JSON, at a fraction of the cost. */
function lengthOf(value: unknown, depth = 0): number {
  if (typeof value === 'string') return value.length + 8;
  if (typeof value !== 'object' || value === null || depth > 100) return 16;
  return Object.values(value).reduce((sum: number, item) => sum + lengthOf(item, depth + 1), 16);
}

/** Writes documents in batches and in order. One batch is in flight while the next is gathered. */
export class Uploader {
  written = 0;
  private batch: Queued[] = [];
  private length = 0;
  private inFlight: Promise<void> = Promise.resolve();

  constructor(
    private readonly client: Client,
    private readonly repository: string,
    private readonly onRefused: (where: string, message: string) => void,
    private readonly batchSize = BATCH_SIZE,
  ) {}

  async add(document: Document, where: string): Promise<void> {
    this.batch.push({ document, where });
    this.length += lengthOf(document.fields);
    if (this.batch.length >= this.batchSize || this.length >= BATCH_LENGTH) await this.dispatch();
  }

  async finish(): Promise<void> {
    await this.dispatch();
    await this.inFlight;
  }

  private async dispatch(): Promise<void> {
    await this.inFlight;
    this.inFlight = this.send(this.batch);
    // The failure is thrown where the batch is next awaited.
    this.inFlight.catch(() => {});
    this.batch = [];
    this.length = 0;
  }

  /** A refused batch is halved until the documents at fault stand alone. */
  private async send(batch: Queued[]): Promise<void> {
    if (batch.length === 0) return;
    try {
      await this.client.persist(UpsertDocuments, {
        repository: this.repository,
        documents: batch.map(({ document }) => document),
      });
      this.written += batch.length;
    } catch (error) {
      const refused =
        error instanceof RequestError &&
        !error.passing &&
        ['BAD_USER_INPUT', 'LIMIT_EXCEEDED'].includes(String(error.code));
      if (!refused) throw error;
      if (batch.length === 1) return this.onRefused(batch[0].where, error.message);
      await this.send(batch.slice(0, batch.length >> 1));
      await this.send(batch.slice(batch.length >> 1));
    }
  }
}
