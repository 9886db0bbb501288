import {
  type Manifest,
  UPLOAD_PATH,
  UPLOAD_TYPE,
  type UploadEvent,
  type UploadTerms,
} from '../../import/upload/protocol.js';
import { noticeStatus, token } from '../api.js';
import { formatBytes } from '../format.js';
import { t } from '../messages/translate.js';
import { type PickedFile, sizeOf } from './files.js';

export type Destination = Omit<Manifest, 'files'>;

interface Listener {
  signal: AbortSignal;
  onSent(share: number): void;
  onEvent(event: UploadEvent): void;
}

/** A browser would send all of a file that is too large before it read the refusal. */
async function checkSize(size: number, signal: AbortSignal): Promise<void> {
  const terms: UploadTerms | undefined = await fetch(UPLOAD_PATH, { signal })
    .then((response) => response.json())
    .catch(() => undefined);
  if (terms && size > terms.uploadBytes) throw new Error(t('uploadTooLarge', { size: formatBytes(terms.uploadBytes) }));
}

/** A file that was saved again or removed since it was picked would fail as if the server were down. */
async function checkReadable(files: PickedFile[]): Promise<void> {
  for (const { path, file } of files) {
    await file
      .slice(0, 1)
      .arrayBuffer()
      .catch(() => Promise.reject(new Error(t('fileChanged', { name: path }))));
  }
}

/** Resolves once the reply has ended, however it has. XMLHttpRequest, unlike fetch, tells how much is sent. */
export async function send(files: PickedFile[], destination: Destination, listener: Listener): Promise<void> {
  const { signal, onSent, onEvent } = listener;
  await Promise.all([checkSize(sizeOf(files), signal), checkReadable(files)]);
  if (signal.aborted) return;
  const manifest: Manifest = { ...destination, files: files.map(({ path, file }) => ({ path, size: file.size })) };
  const secret = token.value;
  const request = new XMLHttpRequest();
  const hasEvents = () => request.getResponseHeader('content-type')?.includes('ndjson');
  let read = 0;
  function readEvents(): void {
    const end = request.responseText.lastIndexOf('\n') + 1;
    if (!hasEvents() || end <= read) return;
    for (const line of request.responseText.slice(read, end - 1).split('\n')) onEvent(JSON.parse(line));
    read = end;
  }
  request.upload.onprogress = ({ loaded, total }) => onSent(loaded / total);
  request.onprogress = readEvents;
  signal.addEventListener('abort', () => request.abort());
  await new Promise((ended) => {
    request.onloadend = ended;
    request.open('POST', UPLOAD_PATH);
    request.setRequestHeader('content-type', UPLOAD_TYPE);
    if (secret) request.setRequestHeader('authorization', `Bearer ${secret}`);
    request.send(new Blob([JSON.stringify(manifest), '\n', ...files.map(({ file }) => file)]));
  });
  readEvents();
  noticeStatus(request.status, secret);
  if (request.status === 413 && !hasEvents()) throw new Error(t('proxyRefused'));
}
