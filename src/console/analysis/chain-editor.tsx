import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { graphql } from '../generated/gql.js';
import { useQuery } from '../loading.js';
import { t } from '../messages/translate.js';
import { Icon, IconButton } from '../ui/icon.js';
import { Pending } from '../ui/states.js';
import type { Chain, OptionSchema, Step, StepType } from './chain.js';
import { OptionEditor } from './option-editor.js';

const STEP_TYPES = graphql(`query StepTypes { analysisSteps { type kind description options } }`);

function StepOptions({ step, types, onChange }: { step: Step; types: StepType[]; onChange(step: Step): void }): VNode {
  const known = types.find(({ type }) => type === step.type);
  const { properties = {}, required = [] } = (known?.options ?? {}) as OptionSchema;
  return (
    <div class="step-options" lang="en">
      <p class="muted" dir="ltr">
        {known?.description}
      </p>
      {Object.entries(properties).map(([name, schema]) => (
        <OptionEditor
          key={`${step.type} ${name}`}
          name={name}
          schema={schema}
          required={required.includes(name)}
          value={step.options?.[name]}
          onChange={(value) => onChange({ ...step, options: { ...step.options, [name]: value } })}
        />
      ))}
    </div>
  );
}

function StepCard({
  name,
  open,
  onToggle,
  actions,
  children,
}: {
  name: string;
  open: boolean;
  onToggle(): void;
  actions?: ComponentChildren;
  children: ComponentChildren;
}): VNode {
  return (
    <li class="step">
      <div class="step-head">
        <button type="button" class="step-name" aria-expanded={open} onClick={onToggle}>
          <Icon name={open ? 'down' : 'forward'} />
          <code>{name}</code>
        </button>
        {actions}
      </div>
      {open && children}
    </li>
  );
}

const optionsFor = (types: StepType[]): VNode[] =>
  types
    .map(({ type }) => type)
    .sort()
    .map((type) => (
      <option key={type} value={type}>
        {type}
      </option>
    ));

function StepList({
  label,
  steps,
  types,
  onChange,
}: {
  label: string;
  steps: Step[];
  types: StepType[];
  onChange(steps: Step[]): void;
}): VNode {
  const [opened, setOpened] = useState(-1);
  const [toAdd, setToAdd] = useState('');

  function change(next: Step[], open: number): void {
    setOpened(open);
    onChange(next);
  }

  function move(from: number, to: number, button: Element | null): void {
    const list = button?.closest('ol');
    const place = [...(button?.parentElement?.children ?? [])].indexOf(button as Element);
    change(steps.with(from, steps[to]).with(to, steps[from]), -1);
    // The focus follows the step, so that pressing again moves it further.
    const head = list?.children[to].firstElementChild;
    (
      (to > 0 && to < steps.length - 1 ? head?.children[place] : head?.firstElementChild) as HTMLElement | undefined
    )?.focus();
  }

  return (
    <fieldset class="steps">
      <legend>{label}</legend>
      <ol>
        {steps.map((step, index) => (
          <StepCard
            key={index}
            name={step.type}
            open={index === opened}
            onToggle={() => setOpened(index === opened ? -1 : index)}
            actions={
              <>
                <IconButton
                  icon="up"
                  label={t('moveUp')}
                  disabled={index === 0}
                  onClick={() => move(index, index - 1, document.activeElement)}
                />
                <IconButton
                  icon="down"
                  label={t('moveDown')}
                  disabled={index === steps.length - 1}
                  onClick={() => move(index, index + 1, document.activeElement)}
                />
                <IconButton icon="close" label={t('remove')} onClick={() => change(steps.toSpliced(index, 1), -1)} />
              </>
            }
          >
            <StepOptions step={step} types={types} onChange={(changed) => onChange(steps.with(index, changed))} />
          </StepCard>
        ))}
      </ol>
      <div class="row">
        <select
          aria-label={t('chooseStep')}
          value={toAdd}
          onChange={({ currentTarget }) => setToAdd(currentTarget.value)}
        >
          <option value="">{t('chooseStep')}</option>
          {optionsFor(types)}
        </select>
        <button
          type="button"
          class="button"
          disabled={toAdd === ''}
          onClick={() => {
            change([...steps, { type: toAdd }], steps.length);
            setToAdd('');
          }}
        >
          {t('add')}
        </button>
      </div>
    </fieldset>
  );
}

export function ChainEditor({ chain, onChange }: { chain: Chain; onChange(chain: Chain): void }): VNode {
  const loaded = useQuery(STEP_TYPES, {});
  const [tokenizerOpen, setTokenizerOpen] = useState(false);
  if (!loaded.data) return <Pending of={loaded} />;
  const { analysisSteps } = loaded.data;
  const [charFilters, tokenizers, filters] = ['CHAR_FILTER', 'TOKENIZER', 'TOKEN_FILTER'].map((kind) =>
    analysisSteps.filter((step) => step.kind === kind),
  );
  return (
    <div class="chain-editor">
      <StepList
        label={t('charFilters')}
        steps={chain.charFilters}
        types={charFilters}
        onChange={(steps) => onChange({ ...chain, charFilters: steps })}
      />
      <fieldset class="steps">
        <legend>{t('tokenizer')}</legend>
        <ol>
          <StepCard name={chain.tokenizer.type} open={tokenizerOpen} onToggle={() => setTokenizerOpen(!tokenizerOpen)}>
            <select
              aria-label={t('tokenizer')}
              value={chain.tokenizer.type}
              onChange={({ currentTarget }) => onChange({ ...chain, tokenizer: { type: currentTarget.value } })}
            >
              {optionsFor(tokenizers)}
            </select>
            <StepOptions
              step={chain.tokenizer}
              types={tokenizers}
              onChange={(tokenizer) => onChange({ ...chain, tokenizer })}
            />
          </StepCard>
        </ol>
      </fieldset>
      <StepList
        label={t('tokenFilters')}
        steps={chain.filters}
        types={filters}
        onChange={(steps) => onChange({ ...chain, filters: steps })}
      />
    </div>
  );
}
