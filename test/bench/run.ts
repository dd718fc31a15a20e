// `npm run bench` runs every part; `npm run bench -- compare soak` runs those. Linux only, since it reads /proc.
import os from 'node:os';
import { cleanUpAll } from '../harness/clean-up.ts';

const PARTS = ['start', 'compare', 'streams', 'sizes', 'overload', 'recorder', 'reports', 'masking', 'soak'];

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !PARTS.includes(name));
if (unknown) {
  console.error(`There is no part "${unknown}". Choose from: ${PARTS.join(', ')}.`);
  process.exit(2);
}
process.once('SIGINT', () => cleanUpAll().finally(() => process.exit(130)));

console.log(`Node ${process.versions.node} on ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
for (const name of asked.length > 0 ? asked : PARTS) {
  console.log(`\n## ${name}`);
  await (await import(`./parts/${name}.ts`)).run().finally(cleanUpAll);
}
process.exit();
