// The flags of `glossa import`. Each control shows its flag, as that is what the importers' messages name.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { DateOrder, DecimalMark } from '../../import/options.js';
import type { UploadOptions } from '../../import/upload/protocol.js';
import { t } from '../messages/translate.js';
import { Choice, Input, numberOrNull, rawText, textOrNull } from '../ui/form.js';

const TEXTS = ['language', 'encoding', 'sheet', 'records', 'date-order', 'decimal'] as const;

export function optionsOf(form: FormData): UploadOptions {
  const [language, encoding, sheet, records, dateOrder, decimal] = TEXTS.map(
    (name) => textOrNull(form, name) ?? undefined,
  );
  const delimiter = rawText(form, 'delimiter');
  const addFields = textOrNull(form, 'add-fields');
  return {
    language,
    encoding,
    sheet,
    records,
    dateOrder: dateOrder as DateOrder | undefined,
    decimal: decimal as DecimalMark | undefined,
    id: form.has('no-id') ? [] : commaList(form, 'id'),
    delimiter: /^(tab|\\t)$/.test(delimiter) ? '\t' : delimiter || undefined,
    header: numberOrNull(form, 'header') ?? undefined,
    addFields: addFields === null ? undefined : addFields === 'true',
    plain: form.has('plain') || undefined,
  };
}

export const commaList = (form: FormData, name: string): string[] | undefined =>
  textOrNull(form, name)?.match(/[^,\s](?:[^,]*[^,\s])?/g) ?? undefined;

function Flag({ name, label }: { name: string; label: string }): VNode {
  return (
    <label class="check">
      <input type="checkbox" name={name} />
      {label} <code class="muted">{`--${name}`}</code>
    </label>
  );
}

function Either({ name, label, choices }: { name: string; label: string; choices: Record<string, string> }): VNode {
  return (
    <Choice label={label} name={name} hint={`--${name}`}>
      <option value="">{t('automatic')}</option>
      {Object.entries(choices).map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </Choice>
  );
}

/** `complaint` is why the last attempt failed. The control whose flag it names is opened and gets the focus. */
export function ImportOptions({ complaint }: { complaint: string | undefined }): VNode {
  const details = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => {
    const flag = complaint?.match(/ --([a-z-]+)/)?.[1];
    const control = details.current?.querySelector<HTMLElement>(`[name="${flag}"]`);
    if (!control || !details.current) return;
    details.current.open = true;
    control.focus();
  }, [complaint]);
  const text = (name: string, label: string) => ({ name, label, hint: `--${name}`, placeholder: t('automatic') });
  return (
    <details class="advanced" ref={details}>
      <summary>{t('readingOptions')}</summary>
      <div class="stack">
        <div class="columns">
          <Input {...text('id', t('idColumns'))} />
          <Input {...text('language', t('language'))} />
          <Either name="date-order" label={t('dateOrder')} choices={{ dmy: t('dayFirst'), mdy: t('monthFirst') }} />
          <Either name="decimal" label={t('decimalMark')} choices={{ point: '1,234.5', comma: '1.234,5' }} />
          <Input {...text('encoding', t('encoding'))} />
          <Input {...text('delimiter', t('delimiter'))} />
          <Input {...text('header', t('headerLine'))} type="number" min={0} />
          <Input {...text('sheet', t('sheet'))} />
          <Input {...text('records', t('recordsPath'))} />
          <Either name="add-fields" label={t('addFields')} choices={{ true: t('yes'), false: t('no') }} />
        </div>
        <div>
          <Flag name="no-id" label={t('derivedIds')} />
          <Flag name="plain" label={t('plainReading')} />
        </div>
      </div>
    </details>
  );
}
