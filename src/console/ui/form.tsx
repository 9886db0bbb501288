// The controls of a form keep their own values, which are read from its FormData when it is sent.

import type { ComponentChildren, InputHTMLAttributes, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { parseJson } from '../../documents/json.js';
import { t } from '../messages/translate.js';

interface Captioned {
  label: string;
  hint?: string;
}

export function Labelled({ label, hint, children }: Captioned & { children: ComponentChildren }): VNode {
  return (
    <div class="control">
      {/* biome-ignore lint/a11y/noLabelWithoutControl: the control is among the children. */}
      <label>
        <span class="control-label">{label}</span>
        {children}
      </label>
      {hint && <small dir="auto">{hint}</small>}
    </div>
  );
}

interface InputProps extends Captioned, InputHTMLAttributes<HTMLInputElement> {
  initial?: string | number | null;
}

export function Input({ label, hint, initial, ...attributes }: InputProps): VNode {
  return (
    <Labelled label={label} hint={hint}>
      <input
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        defaultValue={String(initial ?? '')}
        {...attributes}
      />
    </Labelled>
  );
}

interface LinesProps extends Captioned {
  name: string;
  initial?: readonly string[] | null;
  placeholder?: string;
  required?: boolean;
}

export function Lines({ label, hint, initial, ...attributes }: LinesProps): VNode {
  return (
    <Labelled label={label} hint={hint}>
      <textarea
        class="code"
        rows={3}
        dir="auto"
        spellcheck={false}
        defaultValue={initial?.join('\n')}
        {...attributes}
      />
    </Labelled>
  );
}

interface ChoiceProps extends Captioned {
  name: string;
  initial?: string | null;
  disabled?: boolean;
  onChange?(value: string): void;
  children: ComponentChildren;
}

export function Choice({ label, hint, initial, onChange, ...attributes }: ChoiceProps): VNode {
  const [value, setValue] = useState(initial ?? '');
  return (
    <Labelled label={label} hint={hint}>
      <select
        {...attributes}
        value={value}
        onChange={({ currentTarget }) => {
          setValue(currentTarget.value);
          onChange?.(currentTarget.value);
        }}
      />
    </Labelled>
  );
}

export function Check({
  label,
  name,
  value,
  initial,
}: {
  label: string;
  name: string;
  value?: string;
  initial?: boolean;
}): VNode {
  return (
    <label class="check">
      <input type="checkbox" name={name} value={value ?? 'on'} defaultChecked={initial} />
      <bdi>{label}</bdi>
    </label>
  );
}

export const rawText = (form: FormData, name: string): string => String(form.get(name) ?? '');

/** Null where nothing was typed, which restores a setting's default. */
export const textOrNull = (form: FormData, name: string): string | null => rawText(form, name).trim() || null;

export function numberOrNull(form: FormData, name: string): number | null {
  const text = textOrNull(form, name);
  return text === null ? null : Number(text);
}

export const linesOf = (text: string): string[] => text.split(/\r?\n/).filter((line) => line.trim() !== '');

export function jsonOrNull<T>(form: FormData, name: string, label: string): T | null {
  try {
    return parseJson(textOrNull(form, name) ?? 'null') as T | null;
  } catch {
    throw new Error(t('badJson', { name: label }));
  }
}
