import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Outcome } from '../../import/upload/protocol.js';
import { hrefOf, navigate, useAddress } from '../address.js';
import { PageHead } from '../admin/parts.js';
import { t } from '../messages/translate.js';
import { useSession } from '../session.js';
import { useStore } from '../store.js';
import { Check, Labelled, rawText } from '../ui/form.js';
import { Problem } from '../ui/states.js';
import { namesOf } from './files.js';
import { ImportOptions, optionsOf } from './import-options.js';
import { ImportReport, type TypeChoices } from './import-report.js';
import { FilePicker, UploadProgress, useFocus } from './parts.js';
import { documentsUpload as upload } from './upload.js';

/** An admin names any repository. An editor picks one of those that take their writes. */
function RepositoryChoice(): VNode {
  const { me, repositories } = useSession();
  const { files, destination } = useStore(upload);
  const linked = useAddress().get('repository');
  const [typed, setTyped] = useState(destination?.name ?? linked ?? undefined);
  const element = useFocus<HTMLDivElement>(files);
  const name = typed ?? namesOf(files)[0].replace(/(?<=.)\.\w+(?:\.gz)?$/i, '');
  const existing = repositories.find((other) => other.name === name.trim());
  const writable = repositories.filter(({ writable }) => writable);
  const options = writable.map(({ name }) => (
    <option key={name} value={name}>
      {name}
    </option>
  ));
  const control = {
    name: 'name',
    value: name,
    required: true,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) => setTyped(currentTarget.value),
  };
  const isAdmin = me?.role === 'ADMIN';
  const hint = existing ? t(existing.writable ? 'importAdds' : 'fromTable') : isAdmin ? t('importCreates') : undefined;
  return (
    <div ref={element}>
      <Labelled label={t('repository')} hint={hint}>
        {isAdmin ? (
          <input {...control} list="writable" dir="auto" autocomplete="off" />
        ) : (
          <select {...control}>{options}</select>
        )}
      </Labelled>
      {isAdmin && <datalist id="writable">{options}</datalist>}
      {isAdmin && !existing && <Check label={t('publicHint')} name="public" />}
    </div>
  );
}

function Imported({ name, outcome }: { name: string; outcome: Outcome }): VNode {
  const search = useFocus<HTMLButtonElement>();
  return (
    <section class="card stack">
      <div class="spread">
        <div id="imported">
          <h2>{t('imported', { count: outcome.imported })}</h2>
          {outcome.replaced > 0 && <small>{t('replaced', { count: outcome.replaced })}</small>}
          {outcome.deleted > 0 && <small>{t('deleted', { count: outcome.deleted })}</small>}
          {outcome.problemCount > 0 && (
            <span class="visually-hidden">{t('skipped', { count: outcome.problemCount })}</span>
          )}
        </div>
        <div class="buttons">
          <button type="button" class="button" onClick={() => upload.pick([...upload.value.files])}>
            {t('readingOptions')}
          </button>
          <button
            ref={search}
            type="button"
            class="button primary"
            aria-describedby="imported"
            onClick={() => navigate(hrefOf({ repository: name }))}
          >
            {t('searchNamed', { name })}
          </button>
        </div>
      </div>
      <ImportReport outcome={outcome} />
    </section>
  );
}

function ImportForm(): VNode {
  const { files, destination, progress, outcome, error } = useStore(upload);
  const [chosen, choose] = useState<TypeChoices>(new Map());
  useEffect(() => choose(new Map()), [files[0]]);
  const isPreview = destination?.options.dryRun;
  const isDone = !progress && !error && !isPreview && outcome && outcome.imported + outcome.deleted > 0;

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget as HTMLFormElement, event.submitter);
    const choices = { fields: [...chosen], public: form.has('public') || undefined, dryRun: form.has('preview') };
    upload.start({
      into: 'repository',
      name: rawText(form, 'name').trim(),
      options: { ...optionsOf(form), ...choices },
    });
  }

  return (
    <>
      {/* It is only hidden, so that its options are still there for another attempt. */}
      <form class="card stack" hidden={isDone} onSubmit={submit}>
        <RepositoryChoice />
        <Problem error={error} />
        <ImportOptions complaint={progress ? undefined : error?.message} />
        <div class="buttons">
          <button type="submit" class="button primary" aria-busy={progress !== undefined}>
            {t('startImport')}
          </button>
          <button type="submit" class="button" name="preview" aria-busy={progress !== undefined}>
            {t('preview')}
          </button>
        </div>
        <UploadProgress upload={upload} />
        <div role="status">
          {outcome && (!error || outcome.imported > 0) && (
            <h2>{t(isPreview ? 'wouldImport' : 'imported', { count: outcome.imported })}</h2>
          )}
        </div>
        {outcome && !isDone && <ImportReport outcome={outcome} types={isPreview ? { chosen, choose } : undefined} />}
      </form>
      {isDone && <Imported name={destination?.name ?? ''} outcome={outcome} />}
    </>
  );
}

export function ImportPage(): VNode {
  const { files, error } = useStore(upload);
  return (
    <div class="page narrow">
      <PageHead title={t('import')} lead={t('importLead')} />
      <FilePicker upload={upload} hint={t('importFormats')} folders />
      {files.length > 0 ? <ImportForm key={namesOf(files).join('/')} /> : <Problem error={error} />}
    </div>
  );
}
