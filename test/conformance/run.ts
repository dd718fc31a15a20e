// `npm run conformance -- HALF [REVISION…] [SCENARIO…]` runs the official MCP conformance suite on the built gateway.
// A half is a file here. Its `start()` gives a function that runs one scenario, and `MISSES` names those known to fail.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { cleanUpAll } from '../harness/clean-up.ts';
import { FOLDER, installSuite, REVISIONS, SUITE_VERSION, scoredScenarios } from './suite.ts';

const HALVES = ['client', 'server'];
const ISOLATED = ['--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];

const [half, ...asked] = process.argv.slice(2);
if (!HALVES.includes(half)) {
  console.error(`Usage: npm run conformance -- ${HALVES.join('|')} [${REVISIONS.join('|')}] [SCENARIO...]`);
  process.exit(2);
}
const { start, install, OPERAND, MISSES = {} } = await import(`./${half}.ts`);
const operand = OPERAND && asked.shift();
if (OPERAND && !fs.existsSync(operand ?? '')) {
  console.error(`Usage: npm run conformance -- ${half} ${OPERAND} [${REVISIONS.join('|')}] [SCENARIO...]`);
  process.exit(2);
}

if (!process.env.CONFORMANCE_ISOLATED) {
  installSuite();
  await install?.();
  // The suite's servers listen on every interface.
  if (spawnSync('unshare', [...ISOLATED, 'true']).status === 0) {
    const again = [...ISOLATED, process.execPath, ...process.execArgv, ...process.argv.slice(1)];
    const env = { ...process.env, CONFORMANCE_ISOLATED: 'true' };
    process.exit(spawnSync('unshare', again, { stdio: 'inherit', env }).status ?? 1);
  }
  console.warn("No network namespace is allowed here: other machines can reach the suite's servers while it runs.");
}
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => cleanUpAll().finally(() => process.exit(130)));

const revisions = asked.filter((word) => REVISIONS.includes(word));
const named = asked.filter((word) => !REVISIONS.includes(word));
let isAsKnown = true;
try {
  const runScenario = await start(operand);
  for (const revision of revisions.length > 0 ? revisions : REVISIONS) {
    console.log(`\n## ${half}, ${revision}, suite ${SUITE_VERSION}`);
    const scenarios = named.length > 0 ? named : scoredScenarios(half, revision);
    let passes = 0;
    for (const scenario of scenarios) {
      const { code, stdout, stderr } = await runScenario(scenario, revision);
      const log = path.join(FOLDER, 'results', `${half}-${revision}-${scenario.replaceAll('/', '-')}.log`);
      fs.mkdirSync(path.dirname(log), { recursive: true });
      fs.writeFileSync(log, stdout + stderr);
      const verdict = code !== 0 ? 'FAIL' : stdout.includes('SKIPPED: scenario') ? 'skip' : 'pass';
      const known = MISSES[revision]?.[scenario];
      if (verdict === 'pass') passes++;
      if (verdict === 'FAIL' && !known) isAsKnown = false;
      console.log(`${verdict}  ${scenario}${verdict === 'FAIL' ? `  ${known ?? path.relative('.', log)}` : ''}`);
    }
    console.log(`${passes} of ${scenarios.length} passed`);
  }
} finally {
  await cleanUpAll();
}
process.exit(isAsKnown ? 0 : 1);
