import type { VNode } from 'preact';
import type { AnalyzeQuery } from '../generated/graphql.js';
import { t } from '../messages/translate.js';
import { opening } from '../search/passages.js';
import { layOut } from './graph-layout.js';

const ROW_HEIGHT = 44;
const LABEL_HEIGHT = 28;
const GAP = 26;
const MARGIN = 20;
const RADIUS = 10;
/** A graph that is still too wide scrolls. */
const SMALLEST_SCALE = 0.75;
const MOST_EDGES = 500;

function measurer(): (text: string) => number {
  const context = document.createElement('canvas').getContext('2d');
  if (!context) return (text) => text.length * 14;
  context.font = `14px ${getComputedStyle(document.body).fontFamily}`;
  return (text) => context.measureText(text).width;
}

export function TokenGraph({
  automaton,
  rightToLeft,
}: {
  automaton: AnalyzeQuery['analyze']['automaton'];
  rightToLeft: boolean;
}): VNode {
  const { stateCount, transitions, readings } = automaton;
  if (transitions.length > MOST_EDGES) return <p class="muted">{t('graphTooLarge')}</p>;
  const measure = measurer();
  const edges = transitions.map((transition) => {
    const label = opening(transition.term ?? '∗', 40);
    return { ...transition, label, width: measure(label) + 22 };
  });
  const { states, rows } = layOut(stateCount, edges, GAP);
  const width = Math.max(...states.map(({ x }) => x)) + 2 * MARGIN;
  const height = Math.max(0, ...rows) * ROW_HEIGHT + 2 * MARGIN;
  const xOf = (x: number) => (rightToLeft ? width - MARGIN - x : MARGIN + x);
  const yOf = (row: number) => MARGIN + row * ROW_HEIGHT;

  function track(from: number, to: number, row: number): string {
    const [start, end, y] = [states[from], states[to], yOf(row)];
    const leave = `M${xOf(start.x)} ${yOf(start.row)}C${xOf(start.x + GAP * 0.7)} ${yOf(start.row)} ${xOf(start.x + GAP * 0.3)} ${y} ${xOf(start.x + GAP)} ${y}`;
    return `${leave}H${xOf(end.x - GAP)}C${xOf(end.x - GAP * 0.3)} ${y} ${xOf(end.x - GAP * 0.7)} ${yOf(end.row)} ${xOf(end.x)} ${yOf(end.row)}`;
  }

  return (
    <div class="scroller" dir={rightToLeft ? 'rtl' : 'ltr'}>
      <svg
        class="graph"
        viewBox={`0 0 ${width} ${height}`}
        style={{ maxWidth: `${width}px`, minWidth: `${width * SMALLEST_SCALE}px` }}
        role="img"
        aria-label={`${t('tokenGraph')}: ${readings.join(' | ')}`}
      >
        {edges.map(({ from, to, kind }, index) => (
          <path key={index} class={kind} d={track(from, to, rows[index])} />
        ))}
        {edges.map(({ from, to, kind, label, width }, index) => (
          <g
            key={index}
            class={`edge ${kind}`}
            transform={`translate(${xOf((states[from].x + states[to].x) / 2)} ${yOf(rows[index])})`}
          >
            {kind !== 'TERM' && <title>{t(kind === 'HOLE' ? 'hole' : 'stopWord')}</title>}
            <rect x={-width / 2} y={-LABEL_HEIGHT / 2} width={width} height={LABEL_HEIGHT} rx="7" />
            <text>{label}</text>
          </g>
        ))}
        {states.map(({ x, row }, state) => (
          <g
            key={state}
            class={state === stateCount - 1 ? 'state last' : 'state'}
            transform={`translate(${xOf(x)} ${yOf(row)})`}
          >
            <circle r={RADIUS} />
            <text>{state}</text>
          </g>
        ))}
      </svg>
    </div>
  );
}
