import type { ComponentChildren, VNode } from 'preact';
import { ApiError, refresh } from '../api.js';
import type { Loaded } from '../loading.js';
import { t } from '../messages/translate.js';
import { Icon, type IconName } from './icon.js';

export function Problem({ error }: { error: Error | undefined }): VNode | null {
  if (!error) return null;
  return (
    <div class="problem" role="alert">
      <span dir="auto">{error.message}</span>
      {error instanceof ApiError && error.code === 'UNAVAILABLE' && (
        <button type="button" class="button" onClick={refresh}>
          {t('retry')}
        </button>
      )}
    </div>
  );
}

/** Stands in for data that has not come. */
export function Pending({ of }: { of: Loaded<unknown> }): VNode {
  if (of.error) return <Problem error={of.error} />;
  return (
    <div class="skeleton" role="status" aria-label={t('loading')}>
      <span />
      <span />
      <span />
    </div>
  );
}

export function Empty({
  icon,
  title,
  children,
}: {
  icon: IconName;
  title: string;
  children?: ComponentChildren;
}): VNode {
  return (
    <section class="empty">
      <Icon name={icon} />
      <h2>{title}</h2>
      {children}
    </section>
  );
}
