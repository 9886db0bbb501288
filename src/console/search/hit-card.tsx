import type { VNode } from 'preact';
import { hrefWith } from '../address.js';
import { nameOfLanguage } from '../format.js';
import { t } from '../messages/translate.js';
import { Link } from '../ui/link.js';
import { Marked, written } from '../ui/text.js';
import type { Hit } from './hits.js';
import type { Layout } from './layout.js';
import { opening, passagesOf } from './passages.js';

const MOST_FACTS = 5;

interface Props {
  hit: Hit;
  layout: Layout;
  repository: string;
  actions?: VNode;
}

export function HitCard({ hit, layout, repository, actions }: Props): VNode {
  const { document, title, snippet } = hit;
  const language = snippet?.language ?? title.language;
  const facts = [...layout.facets, ...layout.ranges]
    .map((field) => ({ field, values: passagesOf(document, field).slice(0, 3) }))
    .filter(({ values }) => values.length > 0)
    .slice(0, MOST_FACTS);
  return (
    <li class="hit">
      <h2 {...written(title.language)}>
        <Link href={hrefWith({ repository, document: document.id })} keepScroll>
          <Marked {...title} />
        </Link>
      </h2>
      {snippet && (
        <p {...written(snippet.language)}>
          <Marked {...snippet} />
        </p>
      )}
      <div class="facts">
        {hit.pinned && <span class="badge accent">{t('pinned')}</span>}
        {hit.lacksWords && <span class="badge accent">{t('lacksWords')}</span>}
        {layout.multilingual && language && <span class="badge">{nameOfLanguage(language)}</span>}
        {facts.map(({ field, values }) => (
          <span key={field.name} class="fact">
            <bdi class="muted">{field.label}</bdi>
            {values.map(({ text, language }) => (
              <span key={text} class="fact-value" {...written(language)}>
                {opening(text, 40)}
              </span>
            ))}
          </span>
        ))}
      </div>
      {actions}
    </li>
  );
}
