import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AnalyzeQuery, TokenDetailsFragment as Token } from '../generated/graphql.js';
import { t } from '../messages/translate.js';

type Stage = AnalyzeQuery['analyze']['stages'][number];

const MOST_TOKENS = 300;

const identity = ({ term, start, end }: Token): string => `${start} ${end} ${term}`;
const stretch = ({ start, end }: Token): string => `${start} ${end}`;

interface Shown {
  token: Token;
  change: 'kept' | 'changed' | 'removed';
}

/** A stage's tokens, and among them those that it removed. */
function compare(tokens: Token[], before: Token[] | null | undefined): Shown[] {
  const earlier = new Set((before ?? tokens).map(identity));
  const shown = tokens
    .slice(0, MOST_TOKENS)
    .map((token): Shown => ({ token, change: earlier.has(identity(token)) ? 'kept' : 'changed' }));
  for (const token of before?.slice(0, MOST_TOKENS) ?? []) {
    if (
      tokens.some((other) => stretch(other) === stretch(token) || (other.start < token.end && token.start < other.end))
    )
      continue;
    const next = shown.findIndex((other) => other.token.start > token.start);
    shown.splice(next < 0 ? shown.length : next, 0, { token, change: 'removed' });
  }
  return shown;
}

function TokenTable({ tokens, text }: { tokens: Token[]; text: string }): VNode {
  return (
    <div class="scroller">
      <table class="compact">
        <thead>
          <tr>
            {(['term', 'original', 'position', 'offsets', 'type', 'attributes'] as const).map((key) => (
              <th key={key}>{t(key)}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {tokens
            .slice(0, MOST_TOKENS)
            .map(({ term, start, end, position, positionLength, type, keyword, payload, attributes }, index) => (
              <tr key={index}>
                <td>
                  <bdi>{term}</bdi>
                </td>
                <td>
                  <bdi>{text.slice(start, end)}</bdi>
                </td>
                <td>
                  <bdi dir="ltr">{positionLength > 1 ? `${position}–${position + positionLength - 1}` : position}</bdi>
                </td>
                <td>
                  <bdi dir="ltr">{`${start}–${end}`}</bdi>
                </td>
                <td>
                  <code>{type}</code>
                </td>
                <td>
                  <code>
                    {Object.entries({ keyword, payload, ...(attributes as object | null) })
                      .filter(([, value]) => value)
                      .map(([name, value]) => `${name}: ${JSON.stringify(value)}`)
                      .join(', ')}
                  </code>
                </td>
              </tr>
            ))}
        </tbody>
      </table>
    </div>
  );
}

interface StagesProps {
  stages: Stage[];
  text: string;
  /** The attributes for the text's language. */
  writing: { lang: string; dir: 'ltr' | 'rtl' | 'auto' };
}

function StageRow({
  stage,
  before,
  text,
  writing,
}: Omit<StagesProps, 'stages'> & { stage: Stage; before: Stage | undefined }): VNode {
  const [open, setOpen] = useState(false);
  const tokens = stage.tokens ?? [];
  const unchanged = stage.tokens
    ? JSON.stringify(tokens) === JSON.stringify(before?.tokens)
    : stage.text === (before?.text ?? text);
  return (
    <details
      class={unchanged ? 'stage unchanged' : 'stage'}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        <code>{stage.type}</code>
        {unchanged ? (
          <span>{t('noChange')}</span>
        ) : (
          <span class="tokens" {...writing}>
            {stage.text}
            {compare(tokens, before?.tokens).map(({ token, change }, index) =>
              change === 'removed' ? (
                <del key={index} class="token" dir="auto">
                  {token.term}
                </del>
              ) : (
                <bdi key={index} class={`token ${change}${token.positionIncrement === 0 ? ' stacked' : ''}`}>
                  {token.term}
                </bdi>
              ),
            )}
            {tokens.length > MOST_TOKENS && '…'}
          </span>
        )}
      </summary>
      {open && (stage.tokens ? <TokenTable tokens={tokens} text={text} /> : <pre {...writing}>{stage.text}</pre>)}
    </details>
  );
}

export function Stages({ stages, ...rest }: StagesProps): VNode {
  return (
    <div>
      {stages.map((stage, index) => (
        <StageRow key={`${index} ${stage.type}`} stage={stage} before={stages[index - 1]} {...rest} />
      ))}
    </div>
  );
}
