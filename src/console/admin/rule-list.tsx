import type { VNode } from 'preact';
import { hrefOf } from '../address.js';
import { formatNumber, nameOfLanguage } from '../format.js';
import { useLoaded } from '../loading.js';
import { t } from '../messages/translate.js';
import { useDialog } from '../ui/dialog.js';
import { Link } from '../ui/link.js';
import { Empty, Pending } from '../ui/states.js';
import { ConfirmDeletion, RowActions, Table } from './parts.js';
import { deleteRule, loadRules, type Rule, RuleForm } from './rule-form.js';

export function RuleList({ repository }: { repository: string }): VNode {
  const loaded = useLoaded(repository, (signal) => loadRules(repository, signal));
  const { dialog, open } = useDialog();
  const edit = (rule: Rule) => open((close) => <RuleForm repository={repository} rule={rule} onClose={close} />);
  const remove = ({ name }: Rule) =>
    open((close) => (
      <ConfirmDeletion
        name={name}
        consequence={t('deleteRuleWarning')}
        onConfirm={() => deleteRule(repository, name)}
        onClose={close}
      />
    ));
  if (!loaded.data) return <Pending of={loaded} />;
  return (
    <>
      {loaded.data.length === 0 ? (
        <Empty icon="pin" title={t('noRules')}>
          <p>{t('rulesHint')}</p>
        </Empty>
      ) : (
        <Table columns={[t('name'), t('purposeSEARCH'), t('pinned'), t('hidden')]}>
          {loaded.data.map((rule) => (
            <tr key={rule.name}>
              <th scope="row">
                <bdi>{rule.name}</bdi>
              </th>
              <td>
                <Link href={hrefOf({ repository, q: rule.query })}>
                  <bdi>{rule.query || t('noQuery')}</bdi>
                </Link>{' '}
                {rule.language && <span class="badge">{nameOfLanguage(rule.language)}</span>}
              </td>
              <td data-label={t('pinned')}>{formatNumber(rule.pin.length)}</td>
              <td data-label={t('hidden')}>{formatNumber(rule.hide.length)}</td>
              <RowActions name={rule.name} onEdit={() => edit(rule)} onDelete={() => remove(rule)} />
            </tr>
          ))}
        </Table>
      )}
      {dialog}
    </>
  );
}
