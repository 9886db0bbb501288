import type { VNode } from 'preact';
import { FIELD_TYPES, type FieldChoice } from '../../import/options.js';
import type { PlannedField } from '../../import/plan.js';
import type { Outcome } from '../../import/upload/protocol.js';
import { t } from '../messages/translate.js';
import { opening } from '../search/passages.js';
import { Messages } from './parts.js';

/** The types that were chosen in a preview, by field. */
export type TypeChoices = Map<string, FieldChoice>;

interface Props {
  outcome: Outcome;
  /** Given in a preview, where the types of new fields can still be changed. */
  types?: { chosen: TypeChoices; choose(chosen: TypeChoices): void };
}

const nameOfType = (type: FieldChoice): string =>
  type === 'STORED' ? t('notIndexed') : type === 'SKIP' ? t('leftOut') : type;

function FieldType({ field: { name, type, isNew }, types }: Pick<Props, 'types'> & { field: PlannedField }): VNode {
  // A field such as `_rest` is the importer's own, and has no column to read otherwise.
  if (!types || !isNew || name.startsWith('_')) return <span class="badge code">{nameOfType(type)}</span>;
  return (
    <select
      aria-label={t('isCondition', { name: t('type'), value: name })}
      value={types.chosen.get(name) ?? type}
      onChange={({ currentTarget }) =>
        types.choose(new Map(types.chosen).set(name, currentTarget.value as FieldChoice))
      }
    >
      {([...FIELD_TYPES, 'STORED', 'SKIP'] as const).map((choice) => (
        <option key={choice} value={choice}>
          {nameOfType(choice)}
        </option>
      ))}
    </select>
  );
}

export function ImportReport({ outcome: { problems, problemCount, notes, choices }, types }: Props): VNode {
  return (
    <>
      <Messages title={t('skipped', { count: problemCount })} messages={problems} troubled />
      {problemCount > problems.length && <small>{t('firstShown', { count: problems.length })}</small>}
      <Messages title={t('notes')} messages={notes} />
      {choices && (
        <section class="messages">
          <h3>{t('fields')}</h3>
          <div class="scroller">
            <table class="compact">
              <thead>
                <tr>
                  <th>{t('name')}</th>
                  <th>{t('type')}</th>
                  <th>{t('example')}</th>
                </tr>
              </thead>
              <tbody>
                {choices.fields.map((field) => (
                  <tr key={field.name}>
                    <th scope="row">
                      <bdi>{field.name}</bdi>
                    </th>
                    <td>
                      <FieldType field={field} types={types} />
                    </td>
                    <td>
                      <bdi>{opening(field.example ?? '', 60)}</bdi>
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
          <small>{t('isCondition', { name: t('idsFrom'), value: choices.id.join('; ') })}</small>
        </section>
      )}
    </>
  );
}
