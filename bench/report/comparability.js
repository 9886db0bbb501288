import { percentile, sum } from '../timing.js';

const mean = (values) => sum(values) / values.length;

/**
 * How one engine's findings for a kind of query stand to another's. Analyzers and ranking differ, so the pages
 * need not agree; the work is comparable where both answer as often, and match about as many documents.
 */
export function compareFindings(ours, theirs) {
  if (!ours || !theirs) return undefined;
  const pairs = theirs.slice(0, ours.length).map((other, index) => [ours[index], other]);
  const answered = pairs.filter(([one, other]) => one.count > 0 && other.count > 0);
  const agreement = mean(pairs.map(([one, other]) => Number(one.count > 0 === other.count > 0)));
  const matches = percentile(
    answered.map(([one, other]) => one.count / other.count),
    50,
  );
  const overlap = mean(
    answered.map(
      ([one, other]) =>
        one.ids.filter((id) => other.ids.includes(id)).length / Math.max(one.ids.length, other.ids.length),
    ),
  );
  return { agreement, matches, overlap, comparable: agreement >= 0.85 && matches >= 2 / 3 && matches <= 1.5 };
}
