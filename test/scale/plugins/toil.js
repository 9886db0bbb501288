// A token filter that keeps its thread busy on the word `toil`. Outside the main thread, `stalls` holds the thread up for a
// while, `exits` ends it and `throws` throws.
import { isMainThread } from 'node:worker_threads';

const block = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

function run(stream) {
  for (const { term } of stream.tokens) {
    if (term === 'toil') block(2);
    if (isMainThread) continue;
    if (term === 'stalls') block(40);
    if (term === 'exits') process.exit(1);
    if (term === 'throws') throw new TypeError('A bug in a plug-in.');
  }
  return stream;
}

export default {
  steps: [{ kind: 'TOKEN_FILTER', type: 'toil', description: 'Takes time.', options: {}, create: () => ({ run }) }],
};
