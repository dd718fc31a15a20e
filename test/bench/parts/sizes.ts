import { agentTurn } from '../loads.ts';
import { drive, memoryOf, printTable } from '../measure.ts';
import { startBench } from '../set-up.ts';

const CASES = [
  ['agent turn', 186_000, 'turn', 1000],
  ['2 MB request', 2e6, 'turn', 200],
  ['20 MB request', 20e6, 'turn', 40],
  ['stream ten times as long', 186_000, 'long', 300],
];

/** Each on a fresh replica, so that its peak memory is its own. */
export async function run() {
  const { stack, replica } = await startBench();
  await stack.recorder();
  const rows = [];
  for (const [name, bytes, answer, count] of CASES) {
    const target = await replica();
    await drive(target, { answer: 'turn', body: agentTurn() }, 1000, 32);
    const before = memoryOf(target.pid);
    const { cpuMs } = await drive(target, { answer, body: agentTurn(bytes) }, count, bytes > 1e6 ? 4 : 32);
    rows.push({
      load: name,
      'CPU ms': cpuMs,
      'CPU ms for each MB in': cpuMs / (bytes / 1e6),
      'MB more at the peak': memoryOf(target.pid, 'VmHWM') - before,
    });
    await target.server.stop();
  }
  printTable(rows);
}
