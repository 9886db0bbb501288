import type { VNode } from 'preact';
import { hrefOf, navigate } from '../address.js';
import { mutate } from '../api.js';
import { graphql } from '../generated/gql.js';
import { t } from '../messages/translate.js';
import type { Repository } from '../session.js';
import { FormDialog } from '../ui/dialog.js';
import { Check, Input, rawText } from '../ui/form.js';
import { AnalyzerChoice, LanguageInputs, languageOf } from './language-settings.js';
import { LabelsEditor, labelsOf } from './parts.js';

const CREATE = graphql(
  `mutation CreateRepository($input: CreateRepositoryInput!) { createRepository(input: $input) { name } }`,
);

const UPDATE = graphql(`
  mutation UpdateRepository($name: String!, $input: UpdateRepositoryInput!) {
    updateRepository(name: $name, input: $input) { name }
  }
`);

export function RepositoryForm({ repository, onClose }: { repository?: Repository; onClose(): void }): VNode {
  async function save(form: FormData): Promise<void> {
    const input = {
      ...languageOf(form),
      analyzer: rawText(form, 'analyzer') || null,
      public: form.has('public'),
      labels: labelsOf(form),
    };
    if (repository) return void (await mutate(UPDATE, { name: repository.name, input }));
    const { createRepository } = await mutate(CREATE, { input: { ...input, name: rawText(form, 'name').trim() } });
    navigate(hrefOf({ view: 'repositories', repository: createRepository.name }));
  }
  return (
    <FormDialog
      title={repository ? t('editNamed', { name: repository.name }) : t('newRepository')}
      action={t('save')}
      onSubmit={save}
      onClose={onClose}
    >
      {!repository && <Input label={t('name')} name="name" dir="auto" required />}
      <Check label={t('publicHint')} name="public" initial={repository?.public} />
      <LanguageInputs of={repository} />
      <AnalyzerChoice name="analyzer" initial={repository?.analyzerName} />
      <LabelsEditor initial={repository?.labels} />
    </FormDialog>
  );
}
