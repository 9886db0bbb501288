// What the machine, or the container, lets this process use.
import { readFileSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { join } from 'node:path';

function numbersIn(folder: string, ...files: string[]): number[] {
  try {
    return files.flatMap((file) => readFileSync(join(folder, file), 'utf8').trim().split(' ').map(Number));
  } catch {
    return [];
  }
}

/** Node 20 counts the host's cores even under a quota of processor time, which is how containers are limited. */
export function usableCores(controlGroups = '/sys/fs/cgroup'): number {
  const [quota, period] = [
    ...numbersIn(controlGroups, 'cpu.max'),
    ...numbersIn(controlGroups, 'cpu/cpu.cfs_quota_us', 'cpu/cpu.cfs_period_us'),
  ];
  return Math.min(
    availableParallelism(),
    quota > 0 ? Math.max(1, Math.round(quota / period)) : Number.POSITIVE_INFINITY,
  );
}

export function usableMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
}
