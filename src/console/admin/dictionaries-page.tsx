import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { mutate, request } from '../api.js';
import { formatNumber, nameOfLanguage } from '../format.js';
import { graphql } from '../generated/gql.js';
import { useLoaded, useQuery, useSettled } from '../loading.js';
import { displayLanguage, t } from '../messages/translate.js';
import { useDialog } from '../ui/dialog.js';
import { Labelled } from '../ui/form.js';
import { Pending, Problem } from '../ui/states.js';
import { written } from '../ui/text.js';
import { dictionaryUpload } from '../upload/upload.js';
import { DictionaryLoader } from './dictionary-loader.js';
import { ConfirmDeletion, PageHead, RowActions, Table } from './parts.js';

const DICTIONARIES = graphql(`query Dictionaries { dictionaries { name languages entryCount } }`);
const DELETE = graphql(`mutation DeleteDictionary($name: String!) { deleteDictionary(name: $name) }`);
const TRANSLATIONS = graphql(`
  query Translations($text: String!, $language: LanguageTag!) { translations(text: $text, language: $language) { language text } }
`);

const TYPING_PAUSE = 200;

function TryWord({ languages }: { languages: string[] }): VNode {
  const [typed, setTyped] = useState('');
  const [chosen, setChosen] = useState(displayLanguage().split('-')[0]);
  const language = languages.includes(chosen) ? chosen : languages[0];
  const text = useSettled(typed.trim(), TYPING_PAUSE);
  const { data, error } = useLoaded(JSON.stringify([text, language]), async (signal) =>
    text ? (await request(TRANSLATIONS, { text, language }, { signal })).translations : undefined,
  );
  const targets = [...new Set(data?.map(({ language }) => language))];
  return (
    <section class="card stack">
      <div class="columns">
        <Labelled label={t('tryWord')}>
          <input dir="auto" value={typed} onInput={({ currentTarget }) => setTyped(currentTarget.value)} />
        </Labelled>
        <Labelled label={t('wordLanguage')}>
          <select value={language} onChange={({ currentTarget }) => setChosen(currentTarget.value)}>
            {languages.map((tag) => (
              <option key={tag} value={tag}>
                {nameOfLanguage(tag)}
              </option>
            ))}
          </select>
        </Labelled>
      </div>
      <Problem error={error} />
      <div role="status">
        {data?.length === 0 && <p class="muted">{t('noTranslation')}</p>}
        {targets.length > 0 && (
          <dl class="translations">
            {targets.map((target) => (
              <div key={target}>
                <dt>{nameOfLanguage(target)}</dt>
                {data
                  ?.filter(({ language }) => language === target)
                  .map(({ text }, index) => (
                    <dd key={index} {...written(target)}>
                      {text}
                    </dd>
                  ))}
              </div>
            ))}
          </dl>
        )}
      </div>
    </section>
  );
}

export function DictionariesPage(): VNode {
  const loaded = useQuery(DICTIONARIES, {});
  const { dialog, open } = useDialog();
  const dictionaries = loaded.data?.dictionaries;
  async function deleteDictionary(name: string): Promise<void> {
    await mutate(DELETE, { name });
    if (dictionaryUpload.value.outcome) dictionaryUpload.set({ files: [] });
  }
  const remove = (name: string) =>
    open((close) => (
      <ConfirmDeletion
        name={name}
        consequence={t('deleteDictionaryWarning')}
        onConfirm={() => deleteDictionary(name)}
        onClose={close}
      />
    ));
  return (
    <div class="page narrow">
      <PageHead title={t('dictionaries')} lead={t('dictionariesLead')} />
      <DictionaryLoader />
      {!dictionaries && <Pending of={loaded} />}
      {dictionaries && dictionaries.length > 0 && (
        <>
          <Table columns={[t('name'), t('languages'), t('entries')]}>
            {dictionaries.map(({ name, languages, entryCount }) => (
              <tr key={name}>
                <th scope="row">
                  <bdi>{name}</bdi>
                </th>
                <td>{new Intl.ListFormat(displayLanguage()).format(languages.map(nameOfLanguage))}</td>
                <td data-label={t('entries')}>{formatNumber(entryCount)}</td>
                <RowActions name={name} onDelete={() => remove(name)} />
              </tr>
            ))}
          </Table>
          <TryWord languages={[...new Set(dictionaries.flatMap(({ languages }) => languages))]} />
        </>
      )}
      {dialog}
    </div>
  );
}
