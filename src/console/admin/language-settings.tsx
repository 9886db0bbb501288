import type { VNode } from 'preact';
import { t } from '../messages/translate.js';
import { AnalyzerOptions } from '../ui/analyzer-options.js';
import { Choice, Input, textOrNull } from '../ui/form.js';

interface LanguageSettings {
  language?: string | null;
  variant?: string | null;
}

export function LanguageInputs({ of }: { of: LanguageSettings | undefined }): VNode {
  return (
    <div class="columns">
      <Input label={t('language')} name="language" dir="ltr" placeholder="fr-CA" initial={of?.language} />
      <Input label={t('variant')} name="variant" dir="auto" initial={of?.variant} />
    </div>
  );
}

export function languageOf(form: FormData): LanguageSettings {
  return { language: textOrNull(form, 'language'), variant: textOrNull(form, 'variant') };
}

export function AnalyzerChoice({
  name,
  initial,
}: {
  name: 'analyzer' | 'searchAnalyzer';
  initial: string | null | undefined;
}): VNode {
  return (
    <Choice label={t(name)} name={name} initial={initial}>
      <option value="">{t('notSet')}</option>
      <option value="auto">{t('byValueLanguage')}</option>
      <AnalyzerOptions />
    </Choice>
  );
}
