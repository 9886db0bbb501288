// A token filter that ends its worker thread on the word `exits`, for as long as the file that
// DEATHS names holds a number above zero. On `throws` it only throws.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { isMainThread, threadId } from 'node:worker_threads';

function die() {
  const deaths = Number(readFileSync(process.env.DEATHS, 'utf8'));
  if (deaths === 0) return;
  // In one step: another thread would read a file that is being written as zero.
  const draft = `${process.env.DEATHS}.${threadId}`;
  writeFileSync(draft, String(deaths - 1));
  renameSync(draft, process.env.DEATHS);
  process.exit(1);
}

function run(stream) {
  for (const { term } of isMainThread ? [] : stream.tokens) {
    if (term === 'throws') throw new TypeError('A bug in a plug-in.');
    if (term === 'exits') die();
  }
  return stream;
}

export default {
  steps: [
    { kind: 'TOKEN_FILTER', type: 'fatal', description: 'Ends its thread.', options: {}, create: () => ({ run }) },
  ],
};
