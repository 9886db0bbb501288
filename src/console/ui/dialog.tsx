import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { t } from '../messages/translate.js';
import { IconButton } from './icon.js';
import { Problem } from './states.js';

interface DialogProps {
  title: ComponentChildren;
  /** A sheet slides in from the side, and a click outside closes it. */
  kind?: 'sheet' | 'wide';
  onClose(): void;
  children: ComponentChildren;
}

/** Open for as long as it is rendered. The browser keeps the focus inside, and gives it back after. */
export function Dialog({ title, kind, onClose, children }: DialogProps): VNode {
  const element = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('input:not([type="hidden"]), select, textarea, [aria-pressed="true"]')?.focus();
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={element}
      class={kind}
      aria-labelledby={heading}
      onCancel={onClose}
      onMouseDown={({ target }) => kind === 'sheet' && target === element.current && onClose()}
    >
      <div class="dialog-frame">
        <header>
          <h2 id={heading}>{title}</h2>
          <IconButton icon="close" label={t('close')} onClick={onClose} />
        </header>
        {children}
      </div>
    </dialog>
  );
}

interface FormDialogProps extends DialogProps {
  action: string;
  danger?: boolean;
  /** If it fails the dialog stays, with the reason and all that was typed. */
  onSubmit(form: FormData): Promise<unknown>;
}

export function FormDialog({ action, danger, onSubmit, children, ...dialog }: FormDialogProps): VNode {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<Error>();

  async function submit(form: HTMLFormElement): Promise<void> {
    setBusy(true);
    try {
      await onSubmit(new FormData(form));
      dialog.onClose();
    } catch (failure) {
      setError(failure as Error);
      setBusy(false);
    }
  }

  return (
    <Dialog {...dialog}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!busy) submit(event.currentTarget);
        }}
      >
        <div class="dialog-body">{children}</div>
        <footer>
          <Problem error={error} />
          <button type="button" class="button" onClick={dialog.onClose}>
            {t('cancel')}
          </button>
          <button type="submit" class={danger ? 'button danger' : 'button primary'} aria-busy={busy}>
            {action}
          </button>
        </footer>
      </form>
    </Dialog>
  );
}

/** `open` shows a dialog, which the component renders as `dialog`. */
export function useDialog(): { dialog: VNode | undefined; open(make: (close: () => void) => VNode): void } {
  const [dialog, setDialog] = useState<VNode>();
  return {
    dialog,
    open(make) {
      // A dialog that opens the next one must not close it.
      const made: VNode = make(() => setDialog((shown) => (shown === made ? undefined : shown)));
      setDialog(made);
    },
  };
}
