import { agentTurn } from '../loads.ts';
import { drive, finish, memoryOf, open, printTable } from '../measure.ts';
import { startBench } from '../set-up.ts';

const STREAMS = 5000;

/** Agent turns that have all begun to stream and are held open, and then all finish. */
export async function run() {
  const { stack, provider, replica, countStored } = await startBench();
  const [target, body] = [await replica(), agentTurn()];
  await stack.recorder();
  await drive(target, { answer: 'turn', body }, 1000, 32);
  const before = memoryOf(target.pid);
  const responses = [];
  while (responses.length < STREAMS)
    responses.push(...(await Promise.all(Array.from({ length: 50 }, () => open(target, 'held', body)))));
  const grown = memoryOf(target.pid) - before;
  const inflight = (await target.server.metrics()).value('interceptions_inflight');
  await Promise.all([open(provider, 'release'), ...responses.map(finish)]);
  target.sent += STREAMS;
  printTable([
    {
      'open streams': inflight,
      'MB before': before,
      'KB for each, in all': (grown * 1024) / STREAMS,
      'KB of its request': body.length / 1024,
    },
  ]);
  await countStored(target);
}
