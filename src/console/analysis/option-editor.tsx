import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../messages/translate.js';
import { Labelled, linesOf } from '../ui/form.js';
import type { OptionSchema } from './chain.js';

interface OptionProps {
  name: string;
  schema: OptionSchema;
  required: boolean;
  value: unknown;
  /** Undefined leaves the option to its default. */
  onChange(value: unknown): void;
}

/** How an option is written as text, and read back. Reading may throw. */
interface Notation {
  write(value: unknown): string;
  read(text: string): unknown;
}

const NOTATIONS = {
  string: { write: String, read: String },
  number: { write: String, read: Number },
  lines: { write: (value) => [value].flat().join('\n'), read: linesOf },
  json: { write: (value) => JSON.stringify(value, null, 1), read: JSON.parse },
} satisfies Record<string, Notation>;

function notationOf(schema: OptionSchema): keyof typeof NOTATIONS {
  if ([schema, ...(schema.anyOf ?? [])].some(({ items }) => items?.type === 'string')) return 'lines';
  if (schema.type === 'integer' || schema.type === 'number') return 'number';
  return schema.type === 'string' ? 'string' : 'json';
}

function TypedOption({ name, schema, required, value, onChange }: OptionProps): VNode {
  const kind = notationOf(schema);
  const { write, read } = NOTATIONS[kind];
  // What was typed stays as it was typed, for as long as it stands for the option's value.
  const [draft, setDraft] = useState<{ text: string; json: string | undefined; invalid: boolean }>();
  const typed = draft?.json === JSON.stringify(value) ? draft : undefined;
  const text = typed?.text ?? (value === undefined ? '' : write(value));

  function onInput({ currentTarget }: { currentTarget: HTMLInputElement | HTMLTextAreaElement }): void {
    const text = currentTarget.value;
    try {
      const next = text === '' ? undefined : read(text);
      setDraft({ text, json: JSON.stringify(next), invalid: false });
      currentTarget.setCustomValidity('');
      onChange(next);
    } catch {
      setDraft({ text, json: JSON.stringify(value), invalid: true });
      currentTarget.setCustomValidity(t('badJson', { name }));
    }
  }

  const placeholder = schema.default === undefined ? '' : write(schema.default);
  const shared = { class: 'code', value: text, required, spellcheck: false, 'aria-invalid': typed?.invalid, onInput };
  return (
    <Labelled label={required ? `${name} *` : name} hint={typed?.invalid ? t('badJson', { name }) : schema.description}>
      {kind === 'lines' || kind === 'json' ? (
        <textarea
          {...shared}
          dir={kind === 'json' ? 'ltr' : 'auto'}
          rows={3}
          placeholder={kind === 'json' ? 'JSON' : t('onePerLine')}
        />
      ) : (
        <input
          {...shared}
          dir="auto"
          placeholder={placeholder}
          {...(kind === 'number' && {
            type: 'number',
            min: schema.minimum,
            max: schema.maximum,
            step: schema.type === 'integer' ? 1 : 'any',
          })}
        />
      )}
    </Labelled>
  );
}

/** The control that fits the option's JSON Schema. What no simpler one fits is written as JSON. */
export function OptionEditor(props: OptionProps): VNode {
  const { name, schema, required, value, onChange } = props;
  if (schema.type === 'boolean' && typeof schema.default === 'boolean') {
    return (
      <div class="control">
        <label class="check">
          <input
            type="checkbox"
            checked={String(value ?? schema.default) === 'true'}
            onChange={({ currentTarget: { checked } }) => onChange(checked === schema.default ? undefined : checked)}
          />
          {name}
        </label>
        {schema.description && <small dir="auto">{schema.description}</small>}
      </div>
    );
  }
  const choices = schema.type === 'boolean' ? [true, false] : schema.enum;
  if (!choices) return <TypedOption {...props} />;
  return (
    <Labelled label={required ? `${name} *` : name} hint={schema.description}>
      <select
        value={String(value ?? schema.default ?? '')}
        onChange={({ currentTarget }) => onChange(choices.find((choice) => String(choice) === currentTarget.value))}
      >
        {schema.default === undefined && <option value="">—</option>}
        {choices.map(String).map((choice) => (
          <option key={choice} value={choice}>
            {choice}
          </option>
        ))}
      </select>
    </Labelled>
  );
}
