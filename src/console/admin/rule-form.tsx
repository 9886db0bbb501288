import type { VNode } from 'preact';
import { mutate, request } from '../api.js';
import { graphql } from '../generated/gql.js';
import type { RulesQuery } from '../generated/graphql.js';
import { t } from '../messages/translate.js';
import { FormDialog } from '../ui/dialog.js';
import { Input, Lines, linesOf, rawText, textOrNull } from '../ui/form.js';

const RULES = graphql(`
  query Rules($repository: String!) { repository(name: $repository) { rules { name query language pin hide } } }
`);
const SAVE = graphql(`
  mutation SaveRule($repository: String!, $input: RuleInput!) { saveRule(repository: $repository, input: $input) { name } }
`);
const DELETE = graphql(`
  mutation DeleteRule($repository: String!, $name: String!) { deleteRule(repository: $repository, name: $name) }
`);

export type Rule = NonNullable<NonNullable<RulesQuery['repository']>['rules']>[number];

export const loadRules = async (repository: string, signal?: AbortSignal): Promise<Rule[]> =>
  (await request(RULES, { repository }, { signal })).repository?.rules ?? [];
export const saveRule = (repository: string, input: Rule): Promise<unknown> => mutate(SAVE, { repository, input });
export const deleteRule = (repository: string, name: string): Promise<unknown> => mutate(DELETE, { repository, name });

/** An id may hold a line break, so a list that was not touched is kept as it was. */
function idsOf(form: FormData, name: 'pin' | 'hide', before: string[] = []): string[] {
  const lines = linesOf(rawText(form, name));
  return lines.join('\n') === linesOf(before.join('\n')).join('\n') ? before : lines;
}

export function RuleForm({ repository, rule, onClose }: { repository: string; rule?: Rule; onClose(): void }): VNode {
  async function save(form: FormData): Promise<void> {
    const name = rule?.name ?? rawText(form, 'name').trim();
    if (!rule && (await loadRules(repository)).some((other) => other.name === name))
      throw new Error(t('nameTaken', { name }));
    await saveRule(repository, {
      name,
      query: rawText(form, 'query'),
      language: textOrNull(form, 'language'),
      pin: idsOf(form, 'pin', rule?.pin),
      hide: idsOf(form, 'hide', rule?.hide),
    });
  }
  return (
    <FormDialog
      title={rule ? t('editNamed', { name: rule.name }) : t('newRule')}
      action={t('save')}
      onSubmit={save}
      onClose={onClose}
    >
      {!rule && <Input label={t('name')} name="name" dir="auto" required />}
      <Input label={t('purposeSEARCH')} name="query" dir="auto" hint={t('ruleQueryHint')} initial={rule?.query} />
      <Lines label={t('pinned')} name="pin" hint={t('idsHint')} initial={rule?.pin} />
      <Lines label={t('hidden')} name="hide" hint={t('idsHint')} initial={rule?.hide} />
      <Input label={t('language')} name="language" dir="ltr" placeholder={t('anyLanguage')} initial={rule?.language} />
    </FormDialog>
  );
}
