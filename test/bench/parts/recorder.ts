import { until } from '../../harness/processes.ts';
import { agentTurn, smallRequest } from '../loads.ts';
import { cpuOf, drive, printTable } from '../measure.ts';
import { startBench } from '../set-up.ts';

/** A replica fills the queue alone, and a recorder then drains it alone. A replica is saturated when it has a core to itself. */
export async function run() {
  const { stack, replica, drained, countStored } = await startBench();
  const target = await replica();
  const rows = [];
  const stored = async () => (await stack.sql('select pg_database_size(current_database()) bytes'))[0].bytes;
  for (const [name, answer, body, count] of [
    ['agent turn', 'turn', agentTurn(), 12_000],
    ['small blocking request', 'small', smallRequest(), 40_000],
  ]) {
    const before = await stored();
    const { cpuMs } = await drive(target, { answer, body }, count, 128);
    const recorder = await stack.recorder();
    const [startedAt, cpu] = [performance.now(), cpuOf(recorder.pid)];
    await drained(target);
    const rate = () => count / ((performance.now() - startedAt) / 1000);
    const written = rate();
    await until(
      'the roll-ups',
      async () => (await stack.sql('select from aibridge_unrolled limit 1')).length === 0,
      600_000,
    );
    rows.push({
      load: name,
      'a replica makes, per second': 1000 / cpuMs,
      'a recorder writes': written,
      ratio: written / (1000 / cpuMs),
      'and rolls up': rate(),
      'recorder CPU ms': (cpuOf(recorder.pid) - cpu) / count,
      'KB stored for each': ((await stored()) - before) / 1024 / count,
    });
    await recorder.stop();
  }
  printTable(rows);
  await countStored(target);
}
