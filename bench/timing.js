export function percentile(values, rank) {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil((values.length * rank) / 100) - 1)];
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export const geometricMean = (values) => Math.exp(sum(values.map(Math.log)) / values.length);

/** Milliseconds. */
export async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** A percentile of one series over that of another, on the queries that both reached. */
export function ratioAt(rank, times, otherTimes) {
  if (!times || !otherTimes) return undefined;
  const shared = Math.min(times.length, otherTimes.length);
  return percentile(times.slice(0, shared), rank) / percentile(otherTimes.slice(0, shared), rank);
}
