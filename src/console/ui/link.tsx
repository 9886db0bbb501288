import type { AnchorHTMLAttributes, VNode } from 'preact';
import { navigate } from '../address.js';

interface LinkProps extends AnchorHTMLAttributes<HTMLAnchorElement> {
  href: string;
  keepScroll?: boolean;
}

export function Link({ href, keepScroll, ...attributes }: LinkProps): VNode {
  function follow(event: MouseEvent): void {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    navigate(href);
    if (!keepScroll) scrollTo(0, 0);
  }
  return <a {...attributes} href={href} onClick={follow} />;
}
