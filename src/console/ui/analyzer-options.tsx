import type { VNode } from 'preact';
import { nameOfLanguage } from '../format.js';
import { displayLanguage, t } from '../messages/translate.js';
import { type Session, useSession } from '../session.js';

/** In the order of their languages' names. */
export function builtInAnalyzers({ analyzers }: Session): { name: string; label: string }[] {
  const { compare } = new Intl.Collator(displayLanguage());
  return analyzers
    .filter(({ builtIn }) => builtIn)
    .map(({ name, language }) => ({ name, label: language ? nameOfLanguage(language) : t('anyLanguage') }))
    .sort((a, b) => compare(a.label, b.label));
}

/** The options of a select. Each value is the prefix and an analyzer's name. */
export function AnalyzerOptions({ prefix = '' }: { prefix?: string }): VNode {
  const session = useSession();
  const saved = session.analyzers.filter(({ builtIn }) => !builtIn);
  return (
    <>
      {saved.length > 0 && (
        <optgroup label={t('savedAnalyzers')}>
          {saved.map(({ name }) => (
            <option key={name} value={prefix + name}>
              {name}
            </option>
          ))}
        </optgroup>
      )}
      <optgroup label={t('builtInAnalyzers')}>
        {builtInAnalyzers(session).map(({ name, label }) => (
          <option key={name} value={prefix + name}>{`${label} · ${name}`}</option>
        ))}
      </optgroup>
    </>
  );
}
