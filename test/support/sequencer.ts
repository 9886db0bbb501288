import { BaseSequencer } from 'vitest/node';

/** These start processes or wait on them, and take far longer than their size suggests. */
const SLOW = /\/test\/(faults|sources|console|cli|scale|package|docs|tutorial|platform\/process|search\/model)\b/;

/** On a first run Vitest knows only the files' sizes, and would leave a few slow ones to run alone at the end. */
export class SlowFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => Number(SLOW.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}
