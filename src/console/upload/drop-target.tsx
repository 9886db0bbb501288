import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { hrefOf, navigate, useAddress } from '../address.js';
import { t } from '../messages/translate.js';
import { Icon } from '../ui/icon.js';
import { droppedFiles } from './files.js';
import { dictionaryUpload, documentsUpload } from './upload.js';

/** Takes files anywhere on the page. The browser would otherwise leave the console to show them. */
export function DropTarget(): VNode | null {
  const address = useAddress();
  const view = address.get('view');
  const repository = view === 'repositories' ? address.get('repository') : null;
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    function onDrag(event: DragEvent): void {
      const { dataTransfer, type, relatedTarget } = event;
      if (!dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      // Going to another page would lose what is typed in a dialog.
      const isWelcome = document.querySelector('dialog[open]') === null;
      dataTransfer.dropEffect = isWelcome ? 'copy' : 'none';
      setIsOver(isWelcome && (type === 'dragover' || (type === 'dragleave' && relatedTarget !== null)));
      if (type !== 'drop' || !isWelcome) return;
      const upload = view === 'dictionaries' ? dictionaryUpload : documentsUpload;
      droppedFiles(dataTransfer).then(
        (files) => upload.pick(files),
        (error) => upload.set({ ...upload.value, error }),
      );
      if (view !== 'dictionaries' && view !== 'import') navigate(hrefOf({ view: 'import', repository }));
    }
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, listening);
    return () => listening.abort();
  }, [view, repository]);
  if (!isOver) return null;
  return (
    <div class="drop-cover" aria-hidden="true">
      <Icon name="upload" />
      {t(view === 'dictionaries' ? 'loadDictionary' : 'importFiles')}
    </div>
  );
}
