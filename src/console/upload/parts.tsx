import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Message } from '../../import/report.js';
import { formatBytes, formatNumber } from '../format.js';
import { t } from '../messages/translate.js';
import { useStore } from '../store.js';
import { Icon } from '../ui/icon.js';
import { chosenFiles, namesOf, sizeOf } from './files.js';
import type { Upload } from './upload.js';

const MOST_NAMES = 3;

function ChooseButton({ upload, folder }: { upload: Upload; folder?: boolean }): VNode {
  const input = useRef<HTMLInputElement>(null);
  const { progress } = useStore(upload);
  return (
    <>
      <button type="button" class="button" disabled={progress !== undefined} onClick={() => input.current?.click()}>
        {t(folder ? 'chooseFolder' : 'chooseFiles')}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        multiple
        {...{ webkitdirectory: folder }}
        onChange={({ currentTarget }) => {
          upload.pick(chosenFiles(currentTarget));
          // So that the same file can be chosen again, once it is mended.
          currentTarget.value = '';
        }}
      />
    </>
  );
}

export function FilePicker({ upload, hint, folders }: { upload: Upload; hint: string; folders?: boolean }): VNode {
  const { files } = useStore(upload);
  const names = namesOf(files);
  return (
    <div class={files.length > 0 ? 'file-picker filled' : 'file-picker'}>
      <Icon name="upload" />
      <div role="status">
        {files.length > 0 ? (
          <>
            <bdi>{names.slice(0, MOST_NAMES).join(', ') + (names.length > MOST_NAMES ? ' …' : '')}</bdi>
            <small>{`${t('files', { count: files.length })} · ${formatBytes(sizeOf(files))}`}</small>
          </>
        ) : (
          <>
            {t('dropFiles')}
            <small>{hint}</small>
          </>
        )}
      </div>
      <div class="buttons">
        <ChooseButton upload={upload} />
        {folders && <ChooseButton upload={upload} folder />}
      </div>
    </div>
  );
}

const reveal = (element: HTMLElement | null): void => void element?.scrollIntoView({ block: 'nearest' });

/** Only the stage is announced, since the count changes several times a second. */
export function UploadProgress({ upload }: { upload: Upload }): VNode | null {
  const { progress } = useStore(upload);
  if (!progress) return null;
  const { stage, share, records } = progress;
  return (
    <div class="upload-progress" ref={reveal}>
      <div class="spread">
        <strong role="status">{t(stage)}</strong>
        {records > 0 && <span class="muted">{formatNumber(records)}</span>}
        <button type="button" class="button" onClick={() => upload.stop()}>
          {t('stop')}
        </button>
      </div>
      <progress aria-label={t(stage)} value={share} />
    </div>
  );
}

/** The importers speak English, as the command does. */
export function Messages({
  title,
  messages,
  troubled,
}: {
  title: string;
  messages: Message[];
  troubled?: boolean;
}): VNode | null {
  if (messages.length === 0) return null;
  return (
    <section class={troubled ? 'messages troubled' : 'messages'}>
      <h3>{title}</h3>
      <ul lang="en" dir="ltr">
        {messages.map(({ where, message }, index) => (
          <li key={index}>
            {where && <bdi class="code">{where}</bdi>} {message}
          </li>
        ))}
      </ul>
    </section>
  );
}

/** For an element that takes the focus when it appears, and whenever `cause` changes. */
export function useFocus<Element extends HTMLElement>(cause?: unknown) {
  const element = useRef<Element>(null);
  useLayoutEffect(
    () => (element.current?.querySelector<HTMLElement>('input, select') ?? element.current)?.focus(),
    [cause],
  );
  return element;
}
