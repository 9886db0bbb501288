import type { ComponentChildren, VNode } from 'preact';
import { direction } from '../../languages/tags.js';

/** A stored text. It is only ever rendered as text nodes. */
export interface Passage {
  text: string;
  language?: string | null;
  matches?: readonly { start: number; end: number }[];
}

/** The attributes for an element that holds text of that language. Empty `lang` means unknown. */
export function written(language: string | null | undefined): { lang: string; dir: 'ltr' | 'rtl' | 'auto' } {
  if (!language || language === 'und') return { lang: '', dir: 'auto' };
  return { lang: language, dir: direction(language) === 'RTL' ? 'rtl' : 'ltr' };
}

export function Marked({ text, matches = [] }: Passage): VNode {
  const parts: ComponentChildren[] = [];
  let from = 0;
  for (const { start, end } of matches) {
    if (start < from) continue;
    parts.push(text.slice(from, start), <mark>{text.slice(start, end)}</mark>);
    from = end;
  }
  return (
    <>
      {parts}
      {text.slice(from)}
    </>
  );
}
