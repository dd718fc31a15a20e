import fs from 'node:fs';
import http from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { agentTurn } from '../loads.ts';
import { finish, memoryOf, open, printTable } from '../measure.ts';
import { startBench } from '../set-up.ts';

const MINUTES = 10;

/** Steady agent turns, of which a third are left in mid-stream or while they are sent. */
export async function run() {
  const { stack, replica, drained } = await startBench();
  const [target, body] = [await replica(), agentTurn()];
  await stack.recorder();
  const redis = new Redis(stack.redis.url);
  const agent = new http.Agent({ keepAlive: true });
  let [sent, running] = [0, true];

  async function client() {
    while (running) {
      const turn = sent++ % 6;
      if (turn === 0) {
        const request = http.request(target.url, { method: 'POST', headers: target.headers }).on('error', () => {});
        await new Promise((written) => request.write(body.subarray(0, 50_000), written));
        request.destroy();
      } else {
        const response = await open(target, 'turn', body, agent);
        await (turn === 1 ? response.on('error', () => {}).destroy() : finish(response));
      }
      await sleep(50);
    }
  }

  async function sample(when) {
    const { text, value } = await target.server.metrics();
    const held = await Promise.all((await redis.keys('*:limits:[sh][lo][ol][td]s:*')).map((key) => redis.zcard(key)));
    return {
      when,
      requests: sent,
      MB: memoryOf(target.pid),
      'heap MB': Number(/^nodejs_heap_size_used_bytes (\S+)/m.exec(text)[1]) / 2 ** 20,
      'in flight': value('interceptions_inflight') ?? 0,
      'slots and holds': held.reduce((sum, count) => sum + count, 0),
      descriptors: fs.readdirSync(`/proc/${target.pid}/fd`).length,
      timers: Number(/^nodejs_active_resources\{type="Timeout"\} (\d+)/m.exec(text)?.[1] ?? 0),
    };
  }

  const rows = [await sample('before')];
  const clients = Array.from({ length: 12 }, client);
  for (let minute = 2; minute <= MINUTES; minute += 2) {
    await sleep(120_000);
    rows.push(await sample(`minute ${minute}`));
  }
  running = false;
  await Promise.all(clients);
  agent.destroy();
  await drained(target);
  await sleep(3000);
  printTable([...rows, await sample('after')]);
  printTable(await stack.sql('select status, count(*)::text from aibridge_interceptions group by 1 order by 1'));
  redis.disconnect();
}
