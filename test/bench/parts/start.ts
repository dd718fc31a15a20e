import { startPostgres } from '../../harness/postgres.ts';
import { createStack } from '../../harness/stack.ts';
import { cpuOf, median, memoryOf, printTable } from '../measure.ts';
import { BUILDS } from '../set-up.ts';

const RUNS = 9;

/** What a process costs from its launch until it says that it is ready, on stores that are running and migrated. */
export async function run() {
  const stack = await createStack('redis', { postgres: await startPostgres() });
  await stack.cli(['migrate']);
  const cases = ['server', 'recorder'].flatMap((role) => BUILDS.map((build) => ({ role, ...build, runs: [] })));
  for (let turn = 0; turn < RUNS; turn++) {
    for (const { role, command, runs } of cases) {
      const child = await stack[role]({}, [], command);
      runs.push({ cpuMs: cpuOf(child.pid), megabytes: memoryOf(child.pid) });
      await child.stop();
    }
  }
  printTable(
    cases.map(({ role, name, runs }) => ({
      'to be ready': `${name} ${role}`,
      'CPU ms': median(runs.map(({ cpuMs }) => cpuMs)),
      MB: median(runs.map(({ megabytes }) => megabytes)),
    })),
  );
}
