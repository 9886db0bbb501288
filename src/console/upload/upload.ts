import type { Outcome, Progress } from '../../import/upload/protocol.js';
import { refresh, token } from '../api.js';
import { t } from '../messages/translate.js';
import { Store } from '../store.js';
import type { PickedFile } from './files.js';
import { type Destination, send } from './send.js';

export interface UploadState {
  files: PickedFile[];
  /** Of the latest attempt. */
  destination?: Destination;
  /** Set while it is under way. */
  progress?: Omit<Progress, 'stage'> & { stage: Progress['stage'] | 'sending' };
  outcome?: Outcome;
  error?: Error;
}

/** Picked files and what has become of them. It outlives its page, so that one can search while it runs. */
export class Upload extends Store<UploadState> {
  #stop = new AbortController();

  constructor() {
    super({ files: [] });
    // Files that were dropped before signing in stay, but a report is not for the next user.
    token.subscribe(() => {
      this.stop();
      if (this.value.destination) this.set({ files: [] });
    });
  }

  pick(files: PickedFile[]): void {
    if (!this.value.progress && files.length > 0) this.set({ files });
  }

  stop(): void {
    this.#stop.abort();
  }

  async start(destination: Destination): Promise<void> {
    const { files, progress } = this.value;
    if (progress) return;
    this.#stop = new AbortController();
    const { signal } = this.#stop;
    const update = (changes: Partial<UploadState>) =>
      this.value.destination === destination && this.set({ ...this.value, ...changes });
    const onSent = (share: number) => update({ progress: { stage: 'sending', share, records: 0 } });
    this.set({ files, destination });
    onSent(0);
    const askBeforeLeaving = (event: Event) => event.preventDefault();
    addEventListener('beforeunload', askBeforeLeaving);
    try {
      await send(files, destination, {
        signal,
        onSent,
        onEvent: ({ error, ...rest }) => update({ ...rest, error: error && new Error(error.message) }),
      });
      if (!this.value.outcome && !this.value.error) throw new Error(t(signal.aborted ? 'uploadStopped' : 'uploadCut'));
    } catch (error) {
      update({ error: error as Error });
    }
    removeEventListener('beforeunload', askBeforeLeaving);
    update({ progress: undefined });
    refresh();
  }
}

export const documentsUpload = new Upload();
export const dictionaryUpload = new Upload();
