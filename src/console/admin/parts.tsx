import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { LabelInput } from '../generated/graphql.js';
import { t } from '../messages/translate.js';
import { FormDialog } from '../ui/dialog.js';
import { Input, rawText } from '../ui/form.js';
import { Icon, IconButton } from '../ui/icon.js';

export function PageHead({
  title,
  lead,
  children,
}: {
  title: string;
  lead: ComponentChildren;
  children?: ComponentChildren;
}): VNode {
  return (
    <header class="page-head">
      <div>
        <h1>
          <bdi>{title}</bdi>
        </h1>
        <p>{lead}</p>
      </div>
      {children && <div class="buttons">{children}</div>}
    </header>
  );
}

export function AddButton({ label, onClick }: { label: string; onClick(): void }): VNode {
  return (
    <button type="button" class="button primary" onClick={onClick}>
      <Icon name="plus" />
      {label}
    </button>
  );
}

/** The last column holds each row's actions. */
export function Table({ columns, children }: { columns: string[]; children: ComponentChildren }): VNode {
  return (
    <div class="card flush scroller">
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column}>{column}</th>
            ))}
            <th>
              <span class="visually-hidden">{t('actions')}</span>
            </th>
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

export function RowActions({ name, onEdit, onDelete }: { name: string; onEdit?(): void; onDelete(): void }): VNode {
  return (
    <td>
      <div class="actions">
        {onEdit && <IconButton icon="edit" label={t('editNamed', { name })} onClick={onEdit} />}
        <IconButton icon="remove" label={t('deleteNamed', { name })} onClick={onDelete} />
      </div>
    </td>
  );
}

interface ConfirmProps {
  name: string;
  consequence: string;
  /** For what cannot be made again: the name must be typed. */
  guarded?: boolean;
  onConfirm(): Promise<unknown>;
  onClose(): void;
}

export function ConfirmDeletion({ name, consequence, guarded, onConfirm, onClose }: ConfirmProps): VNode {
  async function confirm(form: FormData): Promise<void> {
    if (guarded && rawText(form, 'name').trim() !== name.trim()) throw new Error(t('typeName', { name }));
    await onConfirm();
  }
  return (
    <FormDialog title={t('deleteNamed', { name })} action={t('delete')} danger onSubmit={confirm} onClose={onClose}>
      <p>{consequence}</p>
      {guarded && <Input label={t('typeName', { name })} name="name" dir="auto" required />}
    </FormDialog>
  );
}

export function LabelsEditor({ initial = [] }: { initial?: LabelInput[] }): VNode {
  const [rows, setRows] = useState(initial.map((label, key) => ({ ...label, key })));
  return (
    <fieldset class="labels">
      <legend>{t('labels')}</legend>
      {rows.map(({ language, text, key }) => (
        <div key={key} class="row">
          <input
            class="code tag"
            name="labelLanguage"
            aria-label={t('language')}
            placeholder="fr"
            dir="ltr"
            defaultValue={language}
            required
          />
          <input name="labelText" aria-label={t('text')} lang={language} dir="auto" defaultValue={text} required />
          <IconButton icon="close" label={t('remove')} onClick={() => setRows(rows.filter((row) => row.key !== key))} />
        </div>
      ))}
      <button
        type="button"
        class="text-button"
        onClick={() => setRows([...rows, { language: '', text: '', key: (rows.at(-1)?.key ?? 0) + 1 }])}
      >
        {t('addLabel')}
      </button>
    </fieldset>
  );
}

export function labelsOf(form: FormData): LabelInput[] {
  const texts = form.getAll('labelText');
  return form
    .getAll('labelLanguage')
    .map((language, index) => ({ language: String(language).trim(), text: String(texts[index]) }));
}
