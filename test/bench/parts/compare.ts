import { startToolServer } from '@aibridge/stand-in';
import { cleanUp } from '../../harness/processes.ts';
import { agentTurn, smallRequest } from '../loads.ts';
import { cpuOf, drive, median, memoryOf, percentile, printTable } from '../measure.ts';
import { startNginx, startPortkey } from '../peers.ts';
import { BUILDS, startBench, startScript } from '../set-up.ts';

const RUNS = 3;
const CLIENTS = 32;
/** In runs. V8 is still compiling after one. */
const WARM_UP = 3;

const LOADS = [
  { name: 'agent turn', answer: 'turn', body: agentTurn(), count: 1500, lightCount: 60 },
  { name: 'small blocking request', answer: 'small', body: smallRequest(), count: 8000, lightCount: 300 },
];

async function startTools() {
  const inputSchema = { type: 'object', properties: { query: { type: 'string' }, limit: { type: 'integer' } } };
  const tools = Array.from({ length: 40 }, (_, at) => ({
    name: `search_${at}`,
    description: 'Finds things. '.repeat(20),
    inputSchema,
  }));
  const server = await startToolServer({ list: () => ({ tools }) });
  cleanUp(server.close);
  return server;
}

/** CPU and throughput under load; latency with one client, as added to calling the provider directly. */
export async function run() {
  const { stack, provider, replica, drained, countStored } = await startBench();
  const recorder = await stack.recorder();
  const targets = {
    'bare Node relay': await startScript('bare-relay.ts', provider.port),
    nginx: await startNginx(provider),
    Portkey: await startPortkey(provider),
  };
  const tools = { MCP_0_ID: 'docs', MCP_0_URL: (await startTools()).url };
  for (const { name, command } of BUILDS) targets[name] = await replica({}, command);
  for (const { name, command } of BUILDS) targets[`${name}, 40 tools`] = await replica(tools, command);

  async function measure(target, load) {
    const helpers = [stack.redis.process.pid, recorder.pid];
    const count = target === targets.Portkey ? load.count / 4 : load.count;
    const before = helpers.map(cpuOf);
    const loaded = await drive(target, load, count, CLIENTS);
    await drained(targets.aibridge);
    const [redisMs, recorderMs] = helpers.map((pid, at) => (cpuOf(pid) - before[at]) / count);
    const [light, direct] = [
      await drive(target, load, load.lightCount, 1),
      await drive(provider, load, load.lightCount, 1),
    ];
    const added = (name, share) => percentile(light[name], share) - percentile(direct[name], share);
    return {
      ...loaded,
      redisMs,
      recorderMs,
      p50: added('latencies', 0.5),
      p99: added('latencies', 0.99),
      firstByte: added('firstBytes', 0.5),
    };
  }

  for (const load of LOADS) {
    const entries = Object.entries(targets).filter(([name]) => load.answer === 'turn' || !name.includes('tools'));
    for (const [name, target] of entries)
      await drive(target, load, load.count * (name === 'Portkey' ? 1 / 4 : WARM_UP), CLIENTS);
    await drained(targets.aibridge);
    const runs = [];
    while (runs.length < RUNS) {
      const results = [];
      for (const [, target] of entries) results.push(await measure(target, load));
      runs.push(results.map((result) => ({ ...result, ratio: result.cpuMs / results[0].cpuMs })));
    }
    printTable(
      entries.map(([name, target], at) => {
        const of = (figure) => median(runs.map((results) => results[at][figure]));
        return {
          [load.name]: name,
          'CPU ratio': of('ratio'),
          'CPU ms': of('cpuMs'),
          'per second': of('perSecond'),
          'added p50 ms': of('p50'),
          'added p99 ms': of('p99'),
          'added first byte ms': of('firstByte'),
          'peak MB': memoryOf(target.pid, 'VmHWM'),
          'Redis ms': target.server ? of('redisMs') : '',
          'recorder ms': target.server ? of('recorderMs') : '',
        };
      }),
    );
  }
  for (const target of Object.values(targets)) if (target.server) await countStored(target);
}
