import type { VNode } from 'preact';
import { languageName, parseTag, primaryLanguage } from '../../languages/tags.js';
import { amend } from '../address.js';
import { chooseLanguage } from '../api.js';
import { nameOfLanguage } from '../format.js';
import { PAGE_LANGUAGES, pageLanguage, t } from '../messages/translate.js';
import { useSession } from '../session.js';
import { Dialog, useDialog } from '../ui/dialog.js';
import { Labelled } from '../ui/form.js';
import { Icon } from '../ui/icon.js';
import { written } from '../ui/text.js';

function ownName(tag: string): string {
  const [first, ...rest] = languageName(tag, tag);
  return first.toLocaleUpperCase(tag) + rest.join('');
}

function LanguageDialog({ onClose }: { onClose(): void }): VNode {
  const { displayLanguage, analyzers } = useSession();
  const { tag: current, source } = displayLanguage;
  const others = [...new Set(analyzers.flatMap(({ language }) => parseTag(language ?? '') ?? []))]
    .filter((tag) => !PAGE_LANGUAGES.includes(tag))
    .map((tag) => ({ tag, name: nameOfLanguage(tag) }))
    .sort((a, b) => a.name.localeCompare(b.name, current));

  function choose(tag: string): void {
    amend({ lang: null });
    chooseLanguage(tag);
    onClose();
  }

  return (
    <Dialog title={t('displayLanguage')} onClose={onClose}>
      <div class="dialog-body">
        <p class="note">
          <bdi>{nameOfLanguage(current)}</bdi> <code>{current}</code> · {t(`source${source}`)}
          {primaryLanguage(current) !== pageLanguage() && <small>{t('untranslated')}</small>}
        </p>
        <div class="languages">
          {PAGE_LANGUAGES.map((tag) => (
            <button key={tag} type="button" class="button" aria-pressed={tag === current} onClick={() => choose(tag)}>
              <span {...written(tag)}>{ownName(tag)}</span>
            </button>
          ))}
          <button type="button" class="button" onClick={() => choose('auto')}>
            {t('automatic')}
          </button>
        </div>
        <form
          class="row"
          onSubmit={(event) => {
            event.preventDefault();
            choose(String(new FormData(event.currentTarget).get('tag')));
          }}
        >
          <Labelled label={t('otherLanguage')}>
            <select name="tag">
              {others.map(({ tag, name }) => (
                <option key={tag} value={tag}>
                  {name}
                </option>
              ))}
            </select>
          </Labelled>
          <button type="submit" class="button">
            {t('apply')}
          </button>
        </form>
      </div>
    </Dialog>
  );
}

export function LanguageSwitcher(): VNode {
  const { tag, source } = useSession().displayLanguage;
  const { dialog, open } = useDialog();
  return (
    <>
      <button
        type="button"
        class="language-switcher"
        title={t('displayLanguage')}
        aria-haspopup="dialog"
        onClick={() => open((close) => <LanguageDialog onClose={close} />)}
      >
        <Icon name="globe" />
        <span class="two-lines">
          <bdi {...written(tag)}>{ownName(tag)}</bdi>
          <small>{t(`source${source}`)}</small>
        </span>
      </button>
      {dialog}
    </>
  );
}
