import type { VNode } from 'preact';
import { amend, hrefWith, navigate, useAddress } from '../address.js';
import { AnalyzerForm } from '../admin/analyzer-form.js';
import { nameOfLanguage } from '../format.js';
import { graphql } from '../generated/gql.js';
import type { AnalysisPurpose, AnalyzeInput, AnalyzeQuery } from '../generated/graphql.js';
import { useQuery, useSettled } from '../loading.js';
import { t } from '../messages/translate.js';
import { useSession } from '../session.js';
import { AnalyzerOptions } from '../ui/analyzer-options.js';
import { useDialog } from '../ui/dialog.js';
import { Labelled } from '../ui/form.js';
import { Icon } from '../ui/icon.js';
import { Pending, Problem } from '../ui/states.js';
import { written } from '../ui/text.js';
import { type Chain, chainOf, parseChain, STARTING_CHAIN } from './chain.js';
import { ChainEditor } from './chain-editor.js';
import { Stages } from './stages.js';
import { TokenGraph } from './token-graph.js';

const ANALYZE = graphql(`
  query Analyze($input: AnalyzeInput!) {
    analyze(input: $input) {
      chain
      analyzer { name language }
      stages { type text tokens { ...TokenDetails } }
      automaton { stateCount readings(first: 5) transitions { from to kind term } }
    }
  }

  fragment TokenDetails on Token {
    term start end position positionIncrement positionLength type keyword payload attributes
  }
`);

const PURPOSES: AnalysisPurpose[] = ['INDEX', 'SEARCH', 'NORMALIZE'];
const TYPING_PAUSE = 150;
const STARTS_RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

/** The parameters `chain`, `analyzer`, or `repository` with `field` say what to run. */
function subjectOf(
  address: URLSearchParams,
): Pick<AnalyzeInput, 'analyzer' | 'repository' | 'field'> & { chain?: Chain } {
  const chain = parseChain(address.get('chain'));
  const [analyzer, repository, field] = ['analyzer', 'repository', 'field'].map((name) => address.get(name));
  if (chain) return { chain };
  return analyzer ? { analyzer } : field ? { repository, field } : {};
}

const NO_SUBJECT = { chain: null, analyzer: null, repository: null, field: null };

function SubjectPicker({ subject }: { subject: ReturnType<typeof subjectOf> }): VNode {
  const { repositories } = useSession();
  const { chain, analyzer, repository, field } = subject;
  const value = chain ? 'chain' : analyzer ? `=${analyzer}` : field ? JSON.stringify({ repository, field }) : '';

  function choose(choice: string): void {
    if (choice === 'chain') navigate(hrefWith({ ...NO_SUBJECT, chain: JSON.stringify(STARTING_CHAIN) }));
    else
      navigate(
        hrefWith({ ...NO_SUBJECT, ...(choice.startsWith('{') ? JSON.parse(choice) : { analyzer: choice.slice(1) }) }),
      );
  }

  return (
    <Labelled label={t('analyzer')}>
      <select value={value} onChange={({ currentTarget }) => choose(currentTarget.value)}>
        <option value="">{t('detectLanguage')}</option>
        <option value="chain">{t('customChain')}</option>
        {repositories.map(({ name, label, fields }) => (
          <optgroup key={name} label={label}>
            {fields.map((field) => (
              <option
                key={field.name}
                value={JSON.stringify({ repository: name, field: field.name })}
              >{`${label} · ${field.label}`}</option>
            ))}
          </optgroup>
        ))}
        <AnalyzerOptions prefix="=" />
      </select>
    </Labelled>
  );
}

function Outcome({
  analysis: { analyzer, stages, automaton },
  text,
}: {
  analysis: AnalyzeQuery['analyze'];
  text: string;
}): VNode {
  const rightToLeft = STARTS_RIGHT_TO_LEFT.test(text);
  const writing = { ...written(analyzer?.language), dir: rightToLeft ? ('rtl' as const) : ('ltr' as const) };
  return (
    <>
      <section class="card">
        <header>
          <h2>{t('tokenGraph')}</h2>
          {analyzer && (
            <span class="badge">
              <bdi>{analyzer.name}</bdi>
              {analyzer.language && ` · ${nameOfLanguage(analyzer.language)}`}
            </span>
          )}
        </header>
        {automaton.transitions.length > 0 ? (
          <TokenGraph automaton={automaton} rightToLeft={rightToLeft} />
        ) : (
          <p class="muted">{t('noTokens')}</p>
        )}
      </section>
      <section class="card">
        <header>
          <h2>{t('stages')}</h2>
        </header>
        <Stages stages={stages} text={text} writing={writing} />
      </section>
    </>
  );
}

export function InspectorPage(): VNode {
  const { me } = useSession();
  const address = useAddress();
  const { dialog, open } = useDialog();
  const subject = subjectOf(address);
  const { chain } = subject;
  const text = address.has('blank') ? '' : (address.get('text') ?? t('exampleText'));
  const purpose = PURPOSES.find((name) => name.toLowerCase() === address.get('purpose')) ?? 'INDEX';
  const input = useSettled({ ...subject, text, purpose }, TYPING_PAUSE);
  const loaded = useQuery(ANALYZE, { input });
  const analysis = loaded.data?.analyze;
  const ran = chainOf(analysis?.chain);

  return (
    <div class="page">
      <header class="page-head">
        <div>
          <h1>{t('analysis')}</h1>
          <p>{t('analysisLead')}</p>
        </div>
      </header>
      <div class="inspector">
        <div class="card stack">
          <Labelled label={t('text')}>
            <textarea
              rows={4}
              dir="auto"
              lang=""
              spellcheck={false}
              value={text}
              onInput={({ currentTarget: { value } }) => amend({ text: value, blank: value ? null : '1' })}
            />
          </Labelled>
          <div class="segmented">
            {PURPOSES.map((name) => (
              <button
                key={name}
                type="button"
                aria-pressed={name === purpose}
                onClick={() => amend({ purpose: name === 'INDEX' ? null : name.toLowerCase() })}
              >
                {t(`purpose${name}`)}
              </button>
            ))}
          </div>
          <SubjectPicker subject={subject} />
          {chain ? (
            <ChainEditor chain={chain} onChange={(changed) => amend({ chain: JSON.stringify(changed) })} />
          ) : (
            <button
              type="button"
              class="button"
              disabled={!ran || loaded.loading}
              onClick={() => navigate(hrefWith({ ...NO_SUBJECT, chain: JSON.stringify(ran) }))}
            >
              <Icon name="edit" />
              {t('editChain')}
            </button>
          )}
          {chain && me?.role === 'ADMIN' && (
            <button
              type="button"
              class="button primary"
              onClick={() => open((close) => <AnalyzerForm chain={chain} onClose={close} />)}
            >
              {t('saveAsAnalyzer')}
            </button>
          )}
        </div>
        <div class="stack">
          {analysis ? <Problem error={loaded.error} /> : <Pending of={loaded} />}
          {analysis && !loaded.error && <Outcome analysis={analysis} text={input.text} />}
        </div>
      </div>
      {dialog}
    </div>
  );
}
