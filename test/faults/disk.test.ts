import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startProcess } from '../support/process.js';
import { ownPostgres } from './own-postgres.js';
import { PATIENT, readiness, soon, Workload } from './workload.js';

async function startBusy(folder) {
  const server = await ownPostgres(folder);
  onTestFinished(() => server.dispose());
  const gateway = await startProcess({ DATABASE_URL: server.url, ...PATIENT });
  onTestFinished(() => gateway.dispose());
  const workload = await Workload.create([gateway]);
  workload.start();
  onTestFinished(() => workload.stop());
  await workload.progress();
  return { server, gateway, workload };
}

async function expectOutage({ gateway, workload }, end) {
  await soon(() => workload.counts.unavailable).toBeGreaterThan(10);
  await soon(() => readiness(gateway)).toBe(503);
  await end();
  await soon(() => readiness(gateway)).toBe(200);
  await workload.progress();
  await workload.verify();
  expect(workload.counts.unreachable).toBe(0);
}

test('a disk that fills up loses nothing, and writes go on once there is room', async ({ skip }) => {
  const disk = mkdtempSync(join(tmpdir(), 'glossa-disk-'));
  onTestFinished(() => rmSync(disk, { recursive: true }));
  skip(
    spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=160m', 'tmpfs', disk]).status !== 0,
    'it needs the right to mount a tmpfs',
  );
  onTestFinished(() => void spawnSync('umount', ['--lazy', disk]));
  const busy = await startBusy(disk);
  const ballast = join(disk, 'ballast');
  expect(() => {
    for (;;) appendFileSync(ballast, Buffer.alloc(1 << 20));
  }).toThrow(/ENOSPC/);
  await expectOutage(busy, () => rmSync(ballast));
});

test('a database that turns read-only under load is still searched, and is written again', async () => {
  const busy = await startBusy();
  const freeze = async (value) => {
    await busy.server.sql.unsafe(`alter system set default_transaction_read_only = ${value}`);
    await busy.server.sql`select pg_reload_conf()`;
  };
  await freeze('on');
  await expectOutage(busy, async () => {
    await busy.workload
      .changeField(busy.gateway)
      .then(expect.unreachable, ({ code }) => expect(code).toBe('UNAVAILABLE'));
    await busy.workload.read(busy.gateway, 7);
    await freeze('off');
  });
});
