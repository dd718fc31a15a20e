import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { agentTurn, smallRequest } from '../loads.ts';
import { cpuOf, drive, memoryOf, open, printTable } from '../measure.ts';
import { startBench } from '../set-up.ts';

const CAP_MB = 1024;

async function hugeBodies(target) {
  const body = agentTurn(100e6);
  const outcomes = [];
  const send = async () => {
    const response = await open(target, 'turn', body);
    const answer = await text(response);
    return response.statusCode === 200 ? 'served' : `${response.statusCode} ${JSON.parse(answer).error.message}`;
  };
  for (let wave = 0; wave < 4; wave++)
    outcomes.push(...(await Promise.all(Array.from({ length: 30 }, () => send().catch(({ code }) => code)))));
  return [...new Set(outcomes)]
    .map((outcome) => `${outcomes.filter((one) => one === outcome).length} × ${outcome}`)
    .join('; ');
}

/** Each is sent a stream of 60 MB. */
async function deafClients(target) {
  const responses = await Promise.all(Array.from({ length: 300 }, () => open(target, 'endless', agentTurn())));
  // Until the sockets' buffers are full, and the replica has nothing left to do.
  for (let cpu = 0; cpuOf(target.pid) - cpu > 50; await sleep(1000)) cpu = cpuOf(target.pid);
  for (const response of responses) response.destroy();
  return `${responses.filter(({ statusCode }) => statusCode === 200).length} held back`;
}

/** The replica is told its cap, as a container would tell it, and its peak is compared with that. */
export async function run() {
  const { stack, replica } = await startBench();
  await stack.recorder();
  const rows = [];
  for (const [load, overload] of [
    ['100 MB bodies, 30 at once', hugeBodies],
    ['clients that never read', deafClients],
  ]) {
    const target = await replica({ MEMORY_LIMIT: `${CAP_MB}MB` });
    const outcome = await overload(target);
    await drive(target, { answer: 'small', body: smallRequest() }, 10, 1);
    const peak = memoryOf(target.pid, 'VmHWM');
    rows.push({ load, outcome, 'peak MB': peak, 'within its cap, and serving': String(peak < CAP_MB) });
  }
  printTable(rows);
}
