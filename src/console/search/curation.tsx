// Pinning and hiding from a search's hits. Each press changes the rule whose query is the one that was typed.
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { deleteRule, loadRules, type Rule, RuleForm, saveRule } from '../admin/rule-form.js';
import { formatNumber } from '../format.js';
import { useLoaded } from '../loading.js';
import { t } from '../messages/translate.js';
import { useSession } from '../session.js';
import { useDialog } from '../ui/dialog.js';
import { IconButton } from '../ui/icon.js';
import { Problem } from '../ui/states.js';
import type { Criteria } from './criteria.js';
import type { Hit } from './hits.js';
import { opening } from './passages.js';

/** A query with a phrase or an operator is never a rule's. */
const OPERATOR = /["*]|(?:^|\s)[+-]\S/;
const LONGEST_NAME = 100;

const wordsOf = (query: string): string => query.toLowerCase().split(/\s+/).sort().join(' ').trim();

const ruleOf = (rules: Rule[], query: string): Rule | undefined =>
  rules.find((rule) => !rule.language && wordsOf(rule.query) === wordsOf(query));

function newRule(rules: Rule[], query: string): Rule {
  const stem = opening(query, LONGEST_NAME);
  let name = stem;
  for (let number = 2; rules.some((rule) => rule.name === name); number++) name = `${stem} ${number}`;
  return { name, query, language: null, pin: [], hide: [] };
}

async function curate(repository: string, query: string, id: string, action: 'pin' | 'unpin' | 'hide'): Promise<void> {
  const rules = await loadRules(repository);
  // A rule for another form of the words may be the one that pins it, which only the server can tell.
  const pinning = rules.filter(({ pin }) => pin.includes(id));
  const rule =
    action === 'unpin'
      ? (ruleOf(pinning, query) ?? (pinning.length === 1 ? pinning[0] : undefined))
      : (ruleOf(rules, query) ?? newRule(rules, query));
  if (!rule) throw new Error(t('pinnedElsewhere'));
  const changed = (list: 'pin' | 'hide') => [
    ...rule[list].filter((other) => other !== id),
    ...(action === list ? [id] : []),
  ];
  const [pin, hide] = [changed('pin'), changed('hide')];
  await (pin.length + hide.length > 0
    ? saveRule(repository, { ...rule, pin, hide })
    : deleteRule(repository, rule.name));
}

export interface Curation {
  /** Says what the query's rule does, and opens it. */
  notice: VNode;
  buttonsFor(hit: Hit): VNode;
}

/** Undefined for anyone but an admin, and for a query that no rule can have. */
export function useCuration({ repository, query: typed, syntax }: Criteria): Curation | undefined {
  const isAdmin = useSession().me?.role === 'ADMIN';
  const rules = useLoaded(repository, async (signal) => (isAdmin ? loadRules(repository, signal) : [])).data ?? [];
  const { dialog, open } = useDialog();
  const [failure, setFailure] = useState<{ query: string; error: Error }>();
  /** One change waits for the last, or it would save the rule without it. */
  const changes = useRef(Promise.resolve());
  const query = typed.trim();
  if (!isAdmin || query === '' || syntax !== 'SIMPLE' || OPERATOR.test(query)) return undefined;

  function change(id: string, action: Parameters<typeof curate>[3]): void {
    setFailure(undefined);
    changes.current = changes.current
      .then(() => curate(repository, query, id, action))
      .catch((error) => setFailure({ query, error }));
  }
  const rule = ruleOf(rules, query);
  const counted = (name: string, { length }: string[]) => t('isCondition', { name, value: formatNumber(length) });
  return {
    notice: (
      <>
        <Problem error={failure?.query === query ? failure.error : undefined} />
        <div role="status">
          {rule && (
            <p class="note spread">
              {`${counted(t('pinned'), rule.pin)} · ${counted(t('hidden'), rule.hide)}`}
              <button
                type="button"
                class="text-button"
                onClick={() => open((close) => <RuleForm repository={repository} rule={rule} onClose={close} />)}
              >
                {t('editRule')}
              </button>
            </p>
          )}
        </div>
        {dialog}
      </>
    ),
    buttonsFor: ({ document: { id }, title: { text: name }, pinned }) => (
      <div class="actions">
        <IconButton
          icon={pinned ? 'unpin' : 'pin'}
          label={t(pinned ? 'unpinNamed' : 'pinNamed', { name })}
          onClick={() => change(id, pinned ? 'unpin' : 'pin')}
        />
        <IconButton icon="hide" label={t('hideNamed', { name })} onClick={() => change(id, 'hide')} />
      </div>
    ),
  };
}
