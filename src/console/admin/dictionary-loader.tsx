import type { VNode } from 'preact';
import { t } from '../messages/translate.js';
import { useStore } from '../store.js';
import { Input, textOrNull } from '../ui/form.js';
import { Problem } from '../ui/states.js';
import { commaList } from '../upload/import-options.js';
import { FilePicker, Messages, UploadProgress, useFocus } from '../upload/parts.js';
import { dictionaryUpload as upload } from '../upload/upload.js';

function LoadForm(): VNode {
  const { files, progress } = useStore(upload);
  const element = useFocus<HTMLFormElement>(files);
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget as HTMLFormElement);
    const options = { languages: commaList(form, 'languages'), encoding: textOrNull(form, 'encoding') ?? undefined };
    upload.start({ into: 'dictionary', name: textOrNull(form, 'name') ?? undefined, options });
  }
  const placeholder = t('automatic');
  return (
    <form ref={element} class="card stack" onSubmit={submit}>
      <div class="columns">
        <Input label={t('name')} name="name" placeholder={placeholder} hint={t('dictionaryNameHint')} />
        <Input label={t('languages')} name="languages" placeholder={placeholder} hint="--languages de,en" />
        <Input label={t('encoding')} name="encoding" placeholder={placeholder} hint="--encoding" />
      </div>
      <div class="buttons">
        <button type="submit" class="button primary" aria-busy={progress !== undefined}>
          {t('loadDictionary')}
        </button>
      </div>
      <UploadProgress upload={upload} />
    </form>
  );
}

export function DictionaryLoader(): VNode {
  const { files, outcome, error } = useStore(upload);
  return (
    <>
      <FilePicker upload={upload} hint={t('dictionaryFormats')} />
      {files.length > 0 && (error || !outcome) && <LoadForm key={files[0].path} />}
      <Problem error={error} />
      <div role="status" class="stack">
        {outcome?.dictionaries.map(({ name, entryCount }) => (
          <p key={name} class="note">
            {t('dictionaryLoaded', { name, count: entryCount })}
          </p>
        ))}
        {outcome && <Messages title={t('notes')} messages={outcome.notes} />}
      </div>
    </>
  );
}
